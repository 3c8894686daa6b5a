import { Quaternion } from "../math/quaternion.ts";
import type { Vector } from "../math/vector.ts";
import type { SkeletonPose } from "../posing/skeleton_pose.ts";

/** Anything that turns some bones towards a goal. */
export interface Solver {
  /** The bones that it turns. */
  readonly bones: readonly number[];
  solve(skeletonPose: SkeletonPose): void;
}

const before: Quaternion[] = [], rotation = new Quaternion();

/** Solves, and keeps a share `weight` of each bone's turn. */
export function solvePartly(solver: Solver, skeletonPose: SkeletonPose, weight: number): void {
  if (weight >= 1) return solver.solve(skeletonPose);
  const { bones } = solver;
  while (before.length < bones.length) before.push(new Quaternion());
  for (let i = 0; i < bones.length; i++) skeletonPose.getRotation(bones[i], before[i]);
  solver.solve(skeletonPose);
  for (let i = 0; i < bones.length; i++) {
    skeletonPose.setRotation(bones[i], before[i].slerp(skeletonPose.getRotation(bones[i], rotation), weight));
  }
}

/** Where `bone` is in the joint space of `joint`. */
export function locateFrom(skeletonPose: SkeletonPose, joint: number, bone: number, out: Vector): Vector {
  return skeletonPose.toJointSpace(joint, skeletonPose.getPosition(bone, out), out);
}

/** Puts `turn` in front of a bone's local rotation. */
export function turnBone(skeletonPose: SkeletonPose, bone: number, turn: Quaternion): void {
  skeletonPose.setRotation(bone, skeletonPose.getRotation(bone, rotation).multiply(turn, rotation).normalize());
}
