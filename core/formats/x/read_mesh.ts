import { toLinear } from "../../geometry/color.ts";
import { normalizeRows, smoothNormals } from "../../geometry/normals.ts";
import { pickRows } from "../../geometry/rows.ts";
import { weld } from "../../geometry/weld.ts";
import type { ReadContext } from "../../load_context.ts";
import { mat3, mat4, vec3 } from "../../math.ts";
import { mirrorPoints, mirrorWinding } from "../mmd/mirror.ts";
import { ObjectReader } from "./objects.ts";
import type { XObject } from "./objects.ts";

/** One `Mesh` object in our space, with a vertex for each pair of position and normal. */
export interface XMesh {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly uvs: Float32Array;
  /** Linear RGBA. White where the file gives none. */
  readonly colors: Float32Array;
  /** The triangles of each material that has any. */
  readonly runs: { material: XObject | undefined; indices: Uint32Array }[];
}

/** `matrix` takes the mesh to the model's space, still left-handed. */
export function readMesh(object: XObject, matrix: Float32Array, context: ReadContext): XMesh {
  const reader = new ObjectReader(object, context.file), points = reader.rows(3), faces = reader.lists();
  const part = (wanted: string): ObjectReader | undefined => {
    const found = object.children.find(({ type }) => type === wanted);
    return found && new ObjectReader(found, context.file);
  };
  const count = points.length / 3, corners = triangulate(faces);
  if (!isWithin(faces, count)) reader.fail(`a face names a vertex that is not among the mesh's ${count}`);

  const placed = mapPoints(points, (point) => vec3.transformMat4(point, matrix, point));
  const given = readNormals(part("meshnormals"), faces, context), normalCorners = given?.normalCorners ?? corners;
  const { ids, firsts } = weld({ values: corners, width: 1 }, { values: normalCorners, width: 1 });
  const vertices = pickRows(corners, 1, firsts),
    positions = pickRows(placed, 3, vertices),
    indices = mirrorWinding(ids);

  const normalMatrix = mat3.transpose(mat3.inverse(mat3.fromMat4(matrix)));
  const allNormals = given
    ? normalizeRows(mapPoints(given.normals, (normal) => vec3.transformMat3(normal, normalMatrix, normal)))
    : smoothNormals(placed, mirrorWinding(corners.slice()));
  const normals = pickRows(allNormals, 3, pickRows(normalCorners, 1, firsts));
  // Only some exporters turn the faces over under a frame that mirrors. The normals tell which.
  if (mat4.determinant(matrix) < 0 && isInsideOut(positions, normals, indices)) mirrorWinding(indices);

  const uvs = new Float32Array(count * 2);
  uvs.set(part("meshtexturecoords")?.rows(2).subarray(0, uvs.length) ?? []);
  return {
    positions,
    normals,
    uvs: pickRows(uvs, 2, vertices),
    colors: pickRows(readColors(part("meshvertexcolors"), count), 4, vertices),
    runs: splitByMaterial(part("meshmateriallist"), faces, indices),
  };
}

function isInsideOut(positions: Float32Array, normals: Float32Array, indices: Uint32Array): boolean {
  return smoothNormals(positions, indices).reduce((agreement, value, at) => agreement + value * normals[at], 0) < 0;
}

/** Direct3D cuts every polygon as a fan. */
function triangulate(faces: number[][]): Uint32Array {
  const corners: number[] = [];
  for (const face of faces) for (let at = 2; at < face.length; at++) corners.push(face[0], face[at - 1], face[at]);
  return new Uint32Array(corners);
}

function isWithin(faces: number[][], count: number): boolean {
  return faces.every((face) => face.every((index) => Number.isInteger(index) && index >= 0 && index < count));
}

function mapPoints(points: Float32Array, change: (point: Float32Array) => void): Float32Array {
  for (let at = 0; at < points.length; at += 3) change(points.subarray(at, at + 3));
  return mirrorPoints(points);
}

function readNormals(
  reader: ObjectReader | undefined,
  faces: number[][],
  { warn }: ReadContext,
): { normals: Float32Array; normalCorners: Uint32Array } | undefined {
  if (!reader) return;
  const normals = reader.rows(3), normalFaces = reader.isDone ? faces : reader.lists();
  const fits = normalFaces.length === faces.length && faces.every((face, at) => face.length === normalFaces[at].length);
  if (fits && isWithin(normalFaces, normals.length / 3)) return { normals, normalCorners: triangulate(normalFaces) };
  warn("A mesh's normals do not fit its faces, so it is shaded smoothly");
}

function readColors(reader: ObjectReader | undefined, count: number): Float32Array {
  const colors = new Float32Array(count * 4).fill(1), rows = reader?.rows(5) ?? [];
  for (let at = 0; at < rows.length; at += 5) {
    const vertex = Math.floor(rows[at]);
    if (vertex >= 0 && vertex < count) colors.set(toLinear([...rows.slice(at + 1, at + 5)]), vertex * 4);
  }
  return colors;
}

/** A list that is shorter than the faces gives its last material to the rest. */
function splitByMaterial(reader: ObjectReader | undefined, faces: number[][], corners: Uint32Array): XMesh["runs"] {
  reader?.take(1);
  const slots = reader?.rows(1) ?? [], bySlot = new Map<number, number[]>();
  const materials = reader?.object.children.filter(({ type }) => type === "material" || type === "") ?? [];
  let corner = 0;
  faces.forEach((face, index) => {
    const given = slots[Math.min(index, slots.length - 1)] ?? 0, slot = given in materials ? given : materials.length;
    const run = bySlot.get(slot) ?? bySlot.set(slot, []).get(slot)!;
    for (let left = (face.length - 2) * 3; left > 0; left--) run.push(corners[corner++]);
  });
  return [...bySlot].filter(([, run]) => run.length > 0).sort(([a], [b]) => a - b)
    .map(([slot, run]) => ({ material: materials[slot], indices: new Uint32Array(run) }));
}
