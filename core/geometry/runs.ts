import type { Material } from "../material.ts";
import type { Mesh } from "../mesh.ts";

/** A view of the indices that a material draws. */
export function runOf({ indices }: Mesh, { firstIndex, indexCount }: Material): Uint32Array {
  return indices.subarray(firstIndex, firstIndex + indexCount);
}

export function drawsTriangles(material: Material): boolean {
  return material.topology === "triangle-list";
}
