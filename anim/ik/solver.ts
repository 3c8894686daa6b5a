import { Quaternion } from "../math/quaternion.ts";
import type { Vector } from "../math/vector.ts";
import type { Posture } from "../posing/posture.ts";

/** Anything that turns some bones towards a goal. */
export interface Solver {
  /** The bones that it turns. */
  readonly bones: readonly number[];
  solve(posture: Posture): void;
}

const before: Quaternion[] = [], rotation = new Quaternion();

/** Solves, and keeps a share `weight` of each bone's turn. */
export function solvePartly(solver: Solver, posture: Posture, weight: number): void {
  if (weight >= 1) return solver.solve(posture);
  const { bones } = solver;
  while (before.length < bones.length) before.push(new Quaternion());
  for (let i = 0; i < bones.length; i++) posture.getRotation(bones[i], before[i]);
  solver.solve(posture);
  for (let i = 0; i < bones.length; i++) {
    posture.setRotation(bones[i], before[i].slerp(posture.getRotation(bones[i], rotation), weight));
  }
}

/** Where `bone` is in the joint space of `joint`. */
export function locateFrom(posture: Posture, joint: number, bone: number, out: Vector): Vector {
  return posture.toJointSpace(joint, posture.getPosition(bone, out), out);
}

/** Puts `turn` in front of a bone's local rotation. */
export function turnBone(posture: Posture, bone: number, turn: Quaternion): void {
  posture.setRotation(bone, posture.getRotation(bone, rotation).multiply(turn, rotation).normalize());
}
