import { deflateSync } from "node:zlib";
import { pack } from "../core/formats/support/gltf_file.js";
import { fbxBinary, fbxRecords, fbxText } from "../support/fbx_files.js";
import { bvhText } from "../support/figures.js";
import { dotPng } from "../support/image_files.js";
import { vrmaDescription, vrmDescription } from "../support/vrm_files.js";
import { SAMPLE, xBinary, xCompressed, xText } from "../support/x_files.js";
import { zipFile } from "../support/zip_file.js";
import { damage, mutateBytes } from "./mutate/bytes.js";
import { mutateFields, writeFields } from "./mutate/fields.js";
import { mutateJson } from "./mutate/json.js";
import { mutateText } from "./mutate/text.js";
import { FLOATS, INTEGERS, NAMES } from "./mutate/values.js";
import { Random } from "./random.js";
import { binaryOf, glbOf, gltfSeed } from "./seeds/gltf.js";
import { IMAGE_SEEDS } from "./seeds/images.js";
import { pmdFields, pmxFields, vmdFields } from "./seeds/mmd.js";
import { MTL, OBJ, VPD } from "./seeds/text.js";

const utf8 = (text) => new TextEncoder().encode(text);
const PNG = dotPng(200);

function binaryCase(fields, random) {
  random.few(() => mutateFields(fields, random));
  return random.chance(0.15) ? mutateBytes(writeFields(fields), random) : writeFields(fields);
}

const textCase = (text, random) => random.chance(0.15) ? damage(utf8(text), random) : mutateText(text, random);

function gltfCase(random, { glb }) {
  const { json, arrays } = gltfSeed();
  if (glb) delete json.buffers[0].uri;
  random.few(() => {
    if (random.chance(0.7)) return mutateJson(json, random);
    const array = random.pick(arrays), start = random.below(array.length);
    array.fill(random.pick(array instanceof Float32Array ? FLOATS : INTEGERS), start, start + random.pick([1, 4, 16]));
  });
  const text = utf8(JSON.stringify(json)), binary = binaryOf(arrays);
  const bytes = glb ? glbOf(text, binary) : text;
  return [random.chance(glb ? 0.4 : 0.05) ? mutateBytes(bytes, random) : bytes, { "a.bin": binary }];
}

/** Half of the changes are to the extensions, which a glTF case never has. */
function vrmCase(description, random) {
  const { json, binary } = pack(description), { extensions, materials } = json;
  const own = [extensions, ...[...json.nodes, ...materials ?? []].flatMap(({ extensions }) => extensions ?? [])];
  random.few(() => {
    const part = random.pick([json, extensions, extensions, random.pick(own)]);
    if (Object.keys(part).length > 0) mutateJson(part, random);
  });
  return glbOf(utf8(JSON.stringify(json)), random.chance(0.2) ? damage(binary, random) : binary);
}

const BVH = bvhText({ frames: 4 });
const FBX = fbxRecords({ frames: 3, extra: (bone) => ({ RotationOrder: bone % 6, PreRotation: [0, bone % 3, 0] }) });
const FBX_TEXT = fbxText(FBX), FBX_BINARIES = [fbxBinary(FBX), fbxBinary(FBX, { wide: true, deflate: deflateSync })];

function zipCase(random) {
  const entries = [["m/a.pmx", writeFields(pmxFields(random)), {}], ["m/a.png", PNG, {}], ["m/", "", { method: 0 }]];
  const entry = random.pick(entries);
  random.pick([
    () => entry[0] = random.pick(NAMES) + random.pick(["", "/a.pmx"]),
    () => entry[0] = damage(utf8(entry[0]), random),
    () => entry[2][random.pick(["method", "flags", "size", "crc"])] = Math.abs(random.pick(INTEGERS)),
    () => entry[2].extra = damage(Uint8Array.of(0x75, 0x70, 6, 0, 1, 0, 0, 0, 0, 65), random),
    () => entry[2].method = 0,
  ])();
  const zip = zipFile(entries, { zip64: random.chance(0.3) });
  return random.chance(0.6) ? damage(zip, random) : zip;
}

/** Each gives a file's bytes, and perhaps the files beside it. */
const MAKERS = {
  pmx: (random) => [binaryCase(pmxFields(random), random)],
  pmd: (random) => [binaryCase(pmdFields(), random)],
  vmd: (random) => [binaryCase(vmdFields(), random)],
  vpd: (random) => [textCase(VPD, random)],
  obj: (random) => [textCase(OBJ, random), { "a.mtl": utf8(MTL) }],
  mtl: (random) => [utf8(OBJ), { "a.mtl": textCase(MTL, random) }],
  x: (random) => [textCase(xText(SAMPLE), random)],
  "x binary": (random) => [damage(xBinary(SAMPLE), random)],
  "x compressed": (
    random,
  ) => [
    random.chance(0.5) ? damage(xCompressed(xBinary(SAMPLE)), random) : xCompressed(damage(xBinary(SAMPLE), random)),
  ],
  gltf: (random) => gltfCase(random, { glb: false }),
  glb: (random) => gltfCase(random, { glb: true }),
  vrm0: (random) => [vrmCase(vrmDescription(0), random)],
  vrm1: (random) => [vrmCase(vrmDescription(1), random)],
  vrma: (random) => [vrmCase(vrmaDescription(), random)],
  bvh: (random) => [textCase(BVH, random)],
  fbx: (random) => [textCase(FBX_TEXT, random)],
  "fbx binary": (random) => [damage(random.pick(FBX_BINARIES), random)],
  zip: (random) => [zipCase(random)],
  ...Object.fromEntries(
    Object.entries(IMAGE_SEEDS).map(([name, seed]) => [name, (random) => [damage(seed(random), random)]]),
  ),
  "png rows": (random) => [IMAGE_SEEDS.png(random, (rows) => damage(rows, random))],
};

export const TARGETS = Object.keys(MAKERS);

/** The targets in turn, with more turns for those that have more structure. */
const TURNS = [...TARGETS, "pmx", "pmx", "pmx", "pmd", "vmd", "obj", "gltf", "gltf"];

/** The case with this number: the same on every run. `physics` and `draw` say how far to take it if it loads. */
export function makeCase(number) {
  const random = new Random(number), target = TURNS[number % TURNS.length];
  const [bytes, beside] = MAKERS[target](random);
  return {
    target,
    bytes,
    files: new Map(Object.entries({ "a.png": PNG, "b.sph": PNG, ...beside })),
    isImage: target.split(" ")[0] in IMAGE_SEEDS,
    physics: random.chance(0.5),
    draw: random.chance(0.05),
  };
}
