import { smoothNormals } from "../geometry/normals.ts";
import type { Material } from "../material.ts";
import { Skinning } from "../mesh.ts";
import type { Mesh } from "../mesh.ts";
import type { Faults } from "./faults.ts";
import { MAX_FACTOR, MAX_LENGTH, normalize } from "./numbers.ts";

export const CORNERS: Record<Material["topology"], number> = { "triangle-list": 3, "line-list": 2, "point-list": 1 };

/** No weight of a sound vertex is larger. Small excesses and negatives come from rounding, and do no harm. */
const MAX_WEIGHT = 4;

/** Mends the vertices and indices in place. The materials' runs must already lie inside the indices. */
export function mendMesh(mesh: Mesh, materials: readonly Material[], boneCount: number, faults: Faults): void {
  const zeroUnsound = (what: string, values: Float32Array | undefined, max = MAX_LENGTH): void => {
    if (!values) return;
    for (let at = nextUnsound(values, 0, max); at < values.length; at = nextUnsound(values, at + 1, max)) {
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

function nextUnsound(values: Float32Array, from: number, max: number): number {
  let at = from;
  while (at < values.length && Math.abs(values[at]) <= max) at++;
  return at;
}

export function allBelow(indices: Uint32Array, count: number): boolean {
  for (let at = 0; at < indices.length; at++) if (indices[at] >= count) return false;
  return true;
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
  const isLost = new Uint8Array(vertexCount);
  let anyLost = false;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (normalize(normals, vertex * 3, 3)) continue;
    faults.add("Rebuilt zero or invalid normals of vertices", vertex);
    isLost[vertex] = 1;
    anyLost = true;
  }
  if (!anyLost) return;
  const faces: number[] = [];
  for (let at = 0; at + 2 < indices.length; at += 3) {
    const a = indices[at], b = indices[at + 1], c = indices[at + 2];
    if (isLost[a] | isLost[b] | isLost[c]) faces.push(a, b, c);
  }
  const rebuilt = smoothNormals(positions, new Uint32Array(faces));
  for (let at = 0; at < normals.length; at++) if (isLost[Math.floor(at / 3)]) normals[at] = rebuilt[at];
}

function mendSkinning(mesh: Mesh, boneCount: number, faults: Faults): void {
  const { vertexCount, boneIndices, boneWeights } = mesh;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let total = 0, isSound = true;
    for (let at = vertex * 4; at < vertex * 4 + 4; at++) {
      const weight = boneWeights[at];
      total += weight;
      if (!(Math.abs(weight) <= MAX_WEIGHT)) isSound = false;
      if (boneIndices[at] < boneCount) continue;
      // Files mark an unused slot with bone -1, which is no fault.
      if (weight === 0) boneIndices[at] = 0;
      else isSound = false;
    }
    if (isSound && total > 1e-3) continue;
    faults.add("Mended zero or invalid weights, or missing bones, of vertices", vertex);
    reweigh(mesh, vertex, boneCount);
  }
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
