import type { Material } from "../../core/material.ts";
import type { Vec3 } from "../../core/math.ts";
import type { Mesh } from "../../core/mesh.ts";
import { runOf } from "../../core/geometry/runs.ts";
import { runsOf } from "./geometry.ts";
import type { Geometry, Run } from "./geometry.ts";

/** Each costs a draw call. Past this many, neighbours in the file are drawn together. */
const MOST_PATCHES = 64;

/** A stretch of a material's primitives that is sorted as one. */
export interface Sortable {
  readonly runs: readonly Run[];
  /** A point in the middle of it, in the mesh's space, and a bone that it follows. */
  readonly anchor: { readonly point: Vec3; readonly bone: number };
}

export function wholePatch(
  { indices, positions, boneIndices }: Mesh,
  geometry: Geometry,
  material: Material,
): Sortable {
  const { firstIndex, indexCount } = material;
  let x = 0, y = 0, z = 0;
  for (let at = firstIndex; at < firstIndex + indexCount; at++) {
    const vertex = indices[at] * 3;
    x += positions[vertex];
    y += positions[vertex + 1];
    z += positions[vertex + 2];
  }
  const point: Vec3 = [x / indexCount, y / indexCount, z / indexCount];
  return { runs: runsOf(geometry, material), anchor: { point, bone: boneIndices[indices[firstIndex] * 4] } };
}

/** Cuts a material's triangles wherever those before share no vertex with those after. */
export function patchesOf(mesh: Mesh, geometry: Geometry, material: Material): Sortable[] {
  const { firstIndex, indexCount, topology } = material, run = runOf(mesh, material);
  const lastUses = new Uint32Array(mesh.vertexCount), starts = [0];
  run.forEach((vertex, at) => lastUses[vertex] = at);
  for (let at = 0, reach = 0; topology === "triangle-list" && at < run.length; at++) {
    if (at > reach && at % 3 === 0) starts.push(at);
    reach = Math.max(reach, lastUses[run[at]]);
  }
  const every = Math.ceil(starts.length / MOST_PATCHES);
  return starts.filter((_, at) => at % every === 0).map((start, at, kept) => {
    const stretch = { firstIndex: firstIndex + start, indexCount: (kept[at + 1] ?? indexCount) - start };
    return wholePatch(mesh, geometry, { ...material, ...stretch });
  });
}
