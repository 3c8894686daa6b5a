import { hasSignature } from "../../assets/signature.ts";
import { parsePath } from "../../assets/source.ts";
import { OdoriError } from "../../errors.ts";
import { concatenate } from "../../geometry/rows.ts";
import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import type { Material } from "../../material.ts";
import { mat4 } from "../../math.ts";
import { completeMesh } from "../../mesh.ts";
import { completeModel, MMD_METRES_PER_UNIT } from "../../model.ts";
import type { Model } from "../../model.ts";
import { completeBone } from "../../skeleton.ts";
import { decodeText } from "../text.ts";
import { readMaterial } from "./materials.ts";
import { unpackMszip } from "./mszip.ts";
import { ObjectReader } from "./objects.ts";
import type { XObject } from "./objects.ts";
import { parseBinary } from "./parse_binary.ts";
import { parseText, TEXT_HEADER } from "./parse_text.ts";
import { readMesh } from "./read_mesh.ts";
import type { XMesh } from "./read_mesh.ts";

/** MMD shows an accessory at this many times its own units. */
const ACCESSORY_SCALE = 10;

/** Reads a DirectX accessory as MMD does: one still mesh. Its textures are named, and not yet loaded. */
export function readX(bytes: Uint8Array, context: ReadContext): Model {
  const objects = parseObjects(bytes, context), everything = objects.flatMap(withDescendants);
  if (everything.some(({ type }) => type === "skinweights" || type === "animationset")) {
    context.warn("Its skin and animations are left out, as in MMD: it stands still");
  }
  const meshes = meshesUnder(objects, mat4.uniformScaling(ACCESSORY_SCALE), context);
  if (!everything.some(({ type }) => type === "mesh")) {
    throw new OdoriError("format", "has no mesh", { file: context.file, section: "body", offset: bytes.length });
  }
  const joined = (name: keyof Omit<XMesh, "runs">): Float32Array =>
    concatenate(Float32Array, meshes.map((mesh) => mesh[name]));
  const positions = joined("positions"), colors = joined("colors");
  checkLimit("vertices", positions.length / 3, { ...context, section: "mesh" });

  const named = new Map(everything.filter(({ type }) => type === "material").map((each) => [each.name, each]));
  const { materials, indices, paths } = joinRuns(meshes, named, context);
  const vertexColors = colors.some((value) => value !== 1);
  return completeModel({
    format: "x",
    name: parsePath(context.file).at(-1)?.replace(/\.x$/i, "") ?? "",
    metresPerUnit: MMD_METRES_PER_UNIT,
    mesh: completeMesh({
      positions,
      normals: joined("normals"),
      uvs: joined("uvs"),
      indices,
      ...vertexColors && { colors },
    }),
    materials: materials.map((material) => ({ ...material, vertexColors })),
    textures: paths.map((path) => ({ path })),
    bones: [completeBone({ name: "root" })],
  });
}

function parseObjects(bytes: Uint8Array, context: ReadContext): XObject[] {
  const isPacked = hasSignature(bytes, "zip", 9), plain = isPacked ? unpackMszip(bytes, context) : bytes;
  if (hasSignature(plain, "bin", 8)) return parseBinary(plain, context);
  if (TEXT_HEADER.test(decodeText(plain.subarray(0, 512)))) return parseText(plain, context.file);
  const problem = "is a .x file, but not in text, binary or compressed form";
  throw new OdoriError("format", problem, { file: context.file, section: "header", offset: 8 });
}

function withDescendants(object: XObject): XObject[] {
  return [object, ...object.children.flatMap(withDescendants)];
}

function meshesUnder(objects: XObject[], matrix: Float32Array, context: ReadContext): XMesh[] {
  return objects.flatMap((object) => {
    if (object.type === "mesh") {
      checkLimit("vertices", new ObjectReader(object, context.file).count(3), { ...context, section: "mesh" });
      return readMesh(object, matrix, context);
    }
    if (object.type !== "frame") return [];
    // Direct3D's rows, for its row vectors, are our columns.
    const own = object.children.find(({ type }) => type === "frametransformmatrix");
    const inner = own ? mat4.multiply(matrix, new ObjectReader(own, context.file).take(16)) : matrix;
    return meshesUnder(object.children, inner, context);
  });
}

function joinRuns(
  meshes: XMesh[],
  named: Map<string, XObject>,
  { file, warn }: ReadContext,
): { materials: Material[]; indices: Uint32Array; paths: string[] } {
  const materials: Material[] = [], runs: Uint32Array[] = [], paths = new Map<string, number>();
  const indexOf = (path: string): number => paths.get(path) ?? paths.set(path, paths.size).size - 1;
  let firstVertex = 0, firstIndex = 0;
  for (const mesh of meshes) {
    for (const { material: given, indices } of mesh.runs) {
      const object = given?.type === "" ? named.get(given.name) : given;
      if (given && !object) warn(`The material "${given.name}" is not in the file, so its faces are plain grey`);
      const material = readMaterial(object, file, indexOf), name = material.name || `材質${materials.length + 1}`;
      materials.push({ ...material, name, firstIndex, indexCount: indices.length });
      runs.push(indices.map((index) => index + firstVertex));
      firstIndex += indices.length;
    }
    firstVertex += mesh.positions.length / 3;
  }
  return { materials, indices: concatenate(Uint32Array, runs), paths: [...paths.keys()] };
}
