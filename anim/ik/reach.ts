import { clamp } from "../../core/math.ts";
import type { Rig } from "../../core/model.ts";
import type { ReachOptions } from "../controls.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { SkeletonPose } from "../posing/skeleton_pose.ts";
import { findJoints, naturalSide } from "./limbs.ts";
import { locateFrom, turnBone } from "./solver.ts";
import type { Solver } from "./solver.ts";

/** The sine of a bend so slight that its side says little: a modeller's straight limb is seldom exactly straight. */
const SLIGHT_BEND = 0.25;

const upper = new Vector(), lower = new Vector(), side = new Vector(), lean = new Vector();
const goal = new Vector(), pole = new Vector(), bent = new Vector(), turn = new Quaternion();

/** Two-bone IK. Bones between the joints, such as twist bones, keep their local pose. */
export class Reach implements Solver {
  /** The middle joint, then the root. */
  readonly bones: readonly number[];
  readonly #tip: number;
  readonly #goal: Vector;
  readonly #pole: Vector | undefined;
  readonly #naturalSide: Vector;

  constructor(rig: Rig, tip: number, { goal, pole, joints }: ReachOptions) {
    this.bones = findJoints(rig, tip, joints ?? 2);
    this.#tip = tip;
    this.#goal = Vector.of(goal);
    this.#pole = pole && Vector.of(pole);
    this.#naturalSide = naturalSide(rig, this.bones[0]);
  }

  solve(skeletonPose: SkeletonPose): void {
    const middle = this.bones[0], root = this.bones[1];
    skeletonPose.toJointSpace(root, this.#goal, goal);
    this.#bend(skeletonPose, middle, root);
    turnBone(skeletonPose, root, turn.fromTo(locateFrom(skeletonPose, root, this.#tip, lower), goal));
    if (this.#pole) this.#swivel(skeletonPose, middle, root, this.#pole);
  }

  /** Turns the middle joint until the tip is as far from the root as the goal is, by the law of cosines. */
  #bend(skeletonPose: SkeletonPose, middle: number, root: number): void {
    const upperAtRoot = locateFrom(skeletonPose, root, middle, upper).length();
    const a = locateFrom(skeletonPose, middle, root, upper).length();
    const b = locateFrom(skeletonPose, middle, this.#tip, lower).length();
    if (upperAtRoot * a * b === 0) return;
    const distance = goal.length() * a / upperAtRoot;
    const cos = clamp((distance * distance - a * a - b * b) / (2 * a * b), -1, 1);

    upper.scale(-1 / a);
    lower.scale(1 / b);
    this.#chooseSide(skeletonPose, middle);
    bent.copy(upper).scale(cos).addScaled(side, -Math.sqrt(1 - cos * cos));
    turnBone(skeletonPose, middle, turn.fromTo(lower, bent));
  }

  /** Sets `side` to the way that the middle joint is to stick out, at right angles to the upper bone. */
  #chooseSide(skeletonPose: SkeletonPose, middle: number): void {
    const bend = side.copy(lower).scale(-1).flatten(upper).length();
    if (bend < SLIGHT_BEND && lower.dot(upper) > 0) {
      side.addScaled(lean.copy(this.#naturalSide).flatten(upper), 4 * (SLIGHT_BEND - bend));
    }
    if (side.length() < 1e-6 && this.#pole) skeletonPose.toJointSpace(middle, this.#pole, side).flatten(upper);
    if (side.length() < 1e-6) skeletonPose.toJointSpace(middle, this.#goal, side).flatten(upper).scale(-1);
    if (side.length() < 1e-6) side.perpendicular(upper);
    side.normalize();
  }

  /** Turns the limb about the line to the goal, until the middle joint is on the pole's side of it. */
  #swivel(skeletonPose: SkeletonPose, middle: number, root: number, towards: Vector): void {
    goal.normalize();
    const sticksOut = locateFrom(skeletonPose, root, middle, side).length() * 1e-6 < side.flatten(goal).length();
    const isOffLine = skeletonPose.toJointSpace(root, towards, pole).length() * 1e-6 < pole.flatten(goal).length();
    if (!sticksOut || !isOffLine || goal.length() === 0) return;
    turnBone(
      skeletonPose,
      root,
      turn.fromAxisAngle(goal, Math.atan2(bent.cross(side, pole).dot(goal), side.dot(pole))),
    );
  }
}
