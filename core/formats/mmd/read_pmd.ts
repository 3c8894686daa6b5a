import type { ReadContext } from "../../load_context.ts";
import { vec3 } from "../../math.ts";
import { Skinning } from "../../mesh.ts";
import type { Mesh } from "../../mesh.ts";
import { completeModel, MMD_METRES_PER_UNIT } from "../../model.ts";
import type { DisplayGroup, Model } from "../../model.ts";
import type { Morph } from "../../morph.ts";
import type { Bone } from "../../skeleton.ts";
import { BinaryReader } from "../binary_reader.ts";
import { STOCK_TOONS } from "./codes.ts";
import { mirrorPoints } from "./mirror.ts";
import { decodeName } from "./names.ts";
import { readBody, readJoint } from "./read_physics.ts";
import { readBoneIndex, readPmdBones } from "./read_pmd_bones.ts";
import { readPmdMaterials, resolveMaps } from "./read_pmd_materials.ts";
import { allocateVertices, readIndices, readSurface } from "./vertex_arrays.ts";

/** Out of range in every model, so mending finds it. */
const NO_VERTEX = 0xffffffff;

/** Reads PMD, which may end before any section from the English names on. The model still needs mending. */
export function readPmd(bytes: Uint8Array, context: ReadContext): Model {
  const reader = new BinaryReader(bytes, context);
  const text = (width: number): string => decodeName(reader.bytes(width));
  const begins = (section: string): boolean => {
    reader.section = section;
    return reader.remaining > 0;
  };
  if (text(3) !== "Pmd") reader.fail("this is not a PMD file", 0);
  reader.f32();
  const name = text(20), comment = text(256);
  const mesh = readMesh(reader);
  const materials = readPmdMaterials(reader);
  const { bones, ikChains } = readPmdBones(reader);
  const morphs = readMorphs(reader);
  const { expressions, boneGroups } = readDisplayGroups(reader);

  let englishName = "", englishComment = "";
  if (begins("English names") && reader.u8() !== 0) {
    englishName = text(20);
    englishComment = text(256);
    for (const part of [...bones, ...morphs]) part.englishName = text(20);
    for (const group of boneGroups) group.englishName = text(50).trim();
  }
  const toonNames = begins("toon names") ? Array.from({ length: STOCK_TOONS }, () => text(100).trim()) : [];
  const bodies = begins("rigid bodies") ? readBodies(reader, bones) : [];
  const joints = begins("joints") ? readJoints(reader) : [];

  const root = displayGroup("Root", "Root", bones.length > 0 ? [{ kind: "bone", index: 0 }] : []);
  return completeModel({
    format: "pmd",
    metresPerUnit: MMD_METRES_PER_UNIT,
    ...{ name, englishName, comment, englishComment, mesh, bones, ikChains, morphs, bodies, joints },
    ...resolveMaps(materials, toonNames),
    displayGroups: [root, expressions, ...boneGroups],
  });
}

function readMesh(reader: BinaryReader): Mesh {
  reader.section = "vertices";
  const vertices = allocateVertices(reader.count(38, { limit: "vertices" }));
  const { vertexCount, skinning, boneIndices, boneWeights, edgeScales } = vertices;
  skinning.fill(Skinning.BDEF2);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    readSurface(reader.view, reader.take(32), vertices, vertex);
    boneIndices[vertex * 4] = reader.u16();
    boneIndices[vertex * 4 + 1] = reader.u16();
    boneWeights[vertex * 4] = Math.min(reader.u8(), 100) / 100;
    boneWeights[vertex * 4 + 1] = 1 - boneWeights[vertex * 4];
    edgeScales[vertex] = reader.u8() === 0 ? 1 : 0;
  }
  return { ...vertices, indices: readIndices(reader, 2) };
}

/** The file's first morph is the base: a table of the vertices that the others move, which they index. */
function readMorphs(reader: BinaryReader): Morph[] {
  reader.section = "morphs";
  const [base, ...morphs] = reader.list(25, () => {
    const name = decodeName(reader.bytes(20)), count = reader.count(16), panel = reader.u8();
    const vertices = new Uint32Array(count), positions = new Float32Array(count * 3);
    for (let entry = 0; entry < count; entry++) {
      vertices[entry] = reader.u32();
      reader.floats(positions, entry * 3, 3);
    }
    return { name, englishName: "", panel, kind: "vertex" as const, vertices, positions: mirrorPoints(positions) };
  }, { width: 2 });
  for (const morph of morphs) morph.vertices = morph.vertices.map((entry) => base.vertices[entry] ?? NO_VERTEX);
  return morphs;
}

function displayGroup(name: string, englishName: string, items: DisplayGroup["items"]): DisplayGroup {
  return { name, englishName, special: true, items };
}

function readDisplayGroups(reader: BinaryReader): { expressions: DisplayGroup; boneGroups: DisplayGroup[] } {
  reader.section = "display groups";
  const morphs = reader.list(2, () => ({ kind: "morph" as const, index: reader.u16() - 1 }), { width: 1 });
  const boneGroups = reader.list(50, (): DisplayGroup => {
    return { name: decodeName(reader.bytes(50)).trim(), englishName: "", special: false, items: [] };
  }, { width: 1 });
  for (let left = reader.count(3); left > 0; left--) {
    const index = reader.u16();
    boneGroups[reader.u8() - 1]?.items.push({ kind: "bone", index });
  }
  return { expressions: displayGroup("表情", "Exp", morphs), boneGroups };
}

/** A PMD body's position is relative to its bone, or to the first bone if it has none. */
function readBodies(reader: BinaryReader, bones: Bone[]): Model["bodies"] {
  return reader.list(83, () => {
    const body = readBody(reader, { name: decodeName(reader.bytes(20)), englishName: "", bone: readBoneIndex(reader) });
    const anchor = bones[body.bone] ?? bones[0];
    if (anchor) vec3.add(body.position, anchor.position, body.position);
    return body;
  });
}

function readJoints(reader: BinaryReader): Model["joints"] {
  return reader.list(124, () => {
    const name = decodeName(reader.bytes(20));
    return readJoint(reader, { name, englishName: "", type: 0, bodies: [reader.i32(), reader.i32()] });
  });
}
