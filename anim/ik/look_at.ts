import type { Rig } from "../../core/model.ts";
import type { LookAtOptions } from "../controls.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { SkeletonPose } from "../posing/skeleton_pose.ts";
import { inBoneAxes } from "./limbs.ts";
import { turnBone } from "./solver.ts";
import type { Solver } from "./solver.ts";

const facing = new Vector(), goal = new Vector(), turn = new Quaternion();

/** Turns one bone by the shortest way to face a goal, or as far towards it as a limit allows. */
export class LookAt implements Solver {
  readonly bones: readonly number[];
  readonly #goal: Vector;
  readonly #forward: Vector;
  readonly #limit: number;

  constructor(rig: Rig, bone: number, { goal, forward = [0, 0, 1], limit = 1 }: LookAtOptions) {
    this.bones = [bone];
    this.#goal = Vector.of(goal);
    this.#forward = inBoneAxes(rig, bone, forward);
    this.#limit = limit;
  }

  solve(skeletonPose: SkeletonPose): void {
    const bone = this.bones[0];
    facing.rotate(this.#forward, skeletonPose.getRotation(bone, turn));
    const angle = turn.fromTo(facing, skeletonPose.toJointSpace(bone, this.#goal, goal)).angle();
    turnBone(skeletonPose, bone, angle > this.#limit ? turn.power(this.#limit / angle) : turn);
  }
}
