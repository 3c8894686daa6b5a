import { smoothNormals } from "../geometry/normals.ts";
import type { Material } from "../material.ts";
import { Skinning } from "../mesh.ts";
import type { Mesh } from "../mesh.ts";
import type { Faults } from "./faults.ts";
import { isSound, MAX_FACTOR, MAX_LENGTH, normalize, UNIT_TOLERANCE } from "./numbers.ts";
import { allBelow, passesScreen } from "./scans.ts";

export const CORNERS: Record<Material["topology"], number> = { "triangle-list": 3, "line-list": 2, "point-list": 1 };

/** The bounds of a sound vertex's weights, taken together. They need not sum to 1, and rounding leaves small negatives. */
const MIN_WEIGHT = 1e-3;
const MAX_WEIGHT = 4;

/** Mends the vertices and indices in place. The materials' runs must already lie inside the indices. */
export function mendMesh(mesh: Mesh, materials: readonly Material[], boneCount: number, faults: Faults): void {
  const zeroUnsound = (what: string, values: Float32Array | undefined, max = MAX_LENGTH): void => {
    if (!values || passesScreen(values, max)) return;
    for (let at = 0; at < values.length; at++) {
      if (isSound(values[at], max)) continue;
      values[at] = 0;
      faults.add(`Zeroed invalid ${what} of vertices`, Math.floor(at / (values.length / mesh.vertexCount)));
    }
  };
  zeroUnsound("positions", mesh.positions);
  for (const uvs of [mesh.uvs, ...mesh.extraUvs]) zeroUnsound("UVs", uvs);
  zeroUnsound("tangents", mesh.tangents, MAX_FACTOR);
  zeroUnsound("colours", mesh.colors, MAX_FACTOR);
  zeroUnsound("SDEF points", mesh.sdef);
  zeroUnsound("outline widths", mesh.edgeScales, MAX_FACTOR);
  if (!allBelow(mesh.indices, mesh.vertexCount)) mendIndices(mesh, materials, faults);
  mendNormals(mesh, faults);
  mendSkinning(mesh, boneCount, faults);
}

/** A face with a bad corner collapses to a point, so that the runs keep their places. */
function mendIndices({ indices, vertexCount }: Mesh, materials: readonly Material[], faults: Faults): void {
  materials.forEach(({ name, firstIndex, indexCount, topology }, material) => {
    const corners = CORNERS[topology];
    for (let at = firstIndex; at < firstIndex + indexCount; at++) {
      if (indices[at] < vertexCount) continue;
      const face = at - (at - firstIndex) % corners;
      indices.fill(0, face, face + corners);
      faults.add("Removed faces that name a missing vertex, in materials", name || material);
    }
  });
  for (let at = 0; at < indices.length; at++) if (indices[at] >= vertexCount) indices[at] = 0;
}

function mendNormals({ vertexCount, positions, normals, indices }: Mesh, faults: Faults): void {
  const lost = notOfUnitLength(normals).filter((vertex) => !normalize(normals, vertex * 3, 3));
  if (lost.length === 0) return;
  const isLost = new Uint8Array(vertexCount);
  for (const vertex of lost) {
    faults.add("Rebuilt zero or invalid normals of vertices", vertex);
    isLost[vertex] = 1;
  }
  const faces: number[] = [];
  for (let at = 0; at + 2 < indices.length; at += 3) {
    const a = indices[at], b = indices[at + 1], c = indices[at + 2];
    if (isLost[a] | isLost[b] | isLost[c]) faces.push(a, b, c);
  }
  const rebuilt = smoothNormals(positions, new Uint32Array(faces));
  for (const vertex of lost) normals.set(rebuilt.subarray(vertex * 3, vertex * 3 + 3), vertex * 3);
}

function notOfUnitLength(normals: Float32Array): number[] {
  const vertices: number[] = [];
  for (let at = 0; at < normals.length; at += 3) {
    const x = normals[at], y = normals[at + 1], z = normals[at + 2];
    if (!(Math.abs(x * x + y * y + z * z - 1) <= UNIT_TOLERANCE)) vertices.push(at / 3);
  }
  return vertices;
}

function mendSkinning(mesh: Mesh, boneCount: number, faults: Faults): void {
  const { boneIndices: bones, boneWeights: weights } = mesh;
  for (let row = 0; row < weights.length; row += 4) {
    const a = weights[row], b = weights[row + 1], c = weights[row + 2], d = weights[row + 3];
    const isWeighted = a + b + c + d > MIN_WEIGHT && a * a + b * b + c * c + d * d <= MAX_WEIGHT ** 2;
    const hasBones = bones[row] < boneCount && bones[row + 1] < boneCount && bones[row + 2] < boneCount &&
      bones[row + 3] < boneCount;
    if (isWeighted && (hasBones || clearUnusedSlots(mesh, row, boneCount))) continue;
    faults.add("Mended zero or invalid weights, or missing bones, of vertices", row / 4);
    reweigh(mesh, row / 4, boneCount);
  }
}

/** Files mark an unused slot with bone -1, which is no fault. False if a bone that does not exist has some weight. */
function clearUnusedSlots({ boneIndices, boneWeights }: Mesh, row: number, boneCount: number): boolean {
  for (let at = row; at < row + 4; at++) {
    if (boneIndices[at] < boneCount) continue;
    if (boneWeights[at] !== 0) return false;
    boneIndices[at] = 0;
  }
  return true;
}

/** Shares a vertex's whole weight among its bones that exist. If none has any weight, it follows its first. */
function reweigh({ boneIndices, boneWeights, skinning }: Mesh, vertex: number, boneCount: number): void {
  const bones = boneIndices.subarray(vertex * 4, vertex * 4 + 4);
  const weights = boneWeights.subarray(vertex * 4, vertex * 4 + 4);
  let total = 0;
  for (let slot = 0; slot < 4; slot++) {
    if (bones[slot] >= boneCount) bones[slot] = weights[slot] = 0;
    if (!(weights[slot] > 0 && weights[slot] < Infinity)) weights[slot] = 0;
    total += weights[slot];
  }
  if (total === 0) total = weights[0] = 1;
  for (let slot = 0; slot < 4; slot++) weights[slot] /= total;
  if (weights[0] === 1 && skinning[vertex] !== Skinning.SDEF) skinning[vertex] = Skinning.BDEF1;
}
