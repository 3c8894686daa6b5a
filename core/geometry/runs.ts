import type { Material } from "../material.ts";
import type { Mesh } from "../mesh.ts";

/** A view of the indices that a material draws. */
export function runOf({ indices }: Mesh, { firstIndex, indexCount }: Material): Uint32Array {
  return indices.subarray(firstIndex, firstIndex + indexCount);
}

export function drawsTriangles({ topology }: Pick<Material, "topology">): boolean {
  return topology === "triangle-list";
}

/** Materials draw in order, and those that blend need the others behind them. */
export function blendedLast<Item extends Pick<Material, "alphaMode">>(materials: readonly Item[]): Item[] {
  return materials.toSorted((a, b) => Number(a.alphaMode === "blend") - Number(b.alphaMode === "blend"));
}
