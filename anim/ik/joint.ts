import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import { isWithin } from "../skeleton.ts";
import type { Skeleton } from "../skeleton.ts";
import type { IkLink } from "./link.ts";

/** A bone on the way from a chain's effector up to its last link, and its state during one solve. */
export class IkJoint {
  readonly rotation = new Quaternion();
  /** Where it is in its parent's space. */
  readonly offset = new Vector();
  /** The goal, in its joint space. */
  readonly goal = new Vector();

  constructor(readonly bone: number, readonly link: IkLink | undefined) {}
}

/** The joints from the effector's parent upwards. There are none unless the links all lie on that way, in order. */
export function jointsAbove(skeleton: Skeleton, effector: number, links: readonly IkLink[]): IkJoint[] {
  const joints: IkJoint[] = [];
  let bone = effector;
  for (const link of links) {
    if (bone === link.bone || !isWithin(skeleton, bone, link.bone)) return [];
    while ((bone = skeleton.parents[bone]) !== link.bone) joints.push(new IkJoint(bone, undefined));
    joints.push(new IkJoint(bone, link));
  }
  return joints;
}
