import type { Bone } from "../skeleton.ts";
import type { HumanoidBones } from "./roles.ts";

/** A bone, its parent, and so on up to its root. */
export function lineageOf(bones: readonly Bone[], bone: number): number[] {
  const lineage = [];
  for (let next = bone; next >= 0; next = bones[next].parent) lineage.push(next);
  return lineage;
}

/** The deepest bone that all of `members` are or hang from, or -1. */
export function commonAncestor(bones: readonly Bone[], members: readonly number[]): number {
  const [first, ...others] = members.map((bone) => new Set(lineageOf(bones, bone)));
  return [...first].find((bone) => others.every((lineage) => lineage.has(bone))) ?? -1;
}

/** The bones that lead from `ancestor`, which is left out, down to `bone`. */
export function pathDown(bones: readonly Bone[], ancestor: number, bone: number): number[] {
  const above = new Set(lineageOf(bones, ancestor));
  return lineageOf(bones, bone).filter((each) => !above.has(each)).reverse();
}

/** The roles of the bones between the hips and the head, however many there are. The arms hang from `top`. */
export function spineRoles(between: readonly number[], top: number): HumanoidBones {
  const back = between.slice(0, between.indexOf(top) + 1), neck = between.at(back.length);
  return {
    ...back.length > 0 && { spine: back[0] },
    ...back.length > 1 && { chest: back[back.length >> 1] },
    ...back.length > 2 && { upperChest: top },
    ...neck !== undefined && { neck },
  };
}
