import { parentsFirst } from "../skeleton.ts";
import type { Bone } from "../skeleton.ts";

/** A bone whose parents lead back to it, if there is one. */
export function findOwnAncestor(bones: readonly Bone[]): Bone | undefined {
  const placed = new Set([-1]);
  for (const index of parentsFirst(bones)) {
    if (!placed.has(bones[index].parent)) return bones[index];
    placed.add(index);
  }
}
