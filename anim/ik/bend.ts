import { clamp } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import type { Rig } from "../../core/model.ts";
import type { BendOptions } from "../controls.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { SkeletonPose } from "../posing/skeleton_pose.ts";
import { findJoints } from "./limbs.ts";
import { RotationLimits } from "./limits.ts";
import { locateFrom } from "./solver.ts";
import type { Solver } from "./solver.ts";

/** Radians that break the tie when a straight chain's goal lies on it. */
const NUDGE = 0.01;
/** The tip has arrived within this share of the chain's length. */
const TOLERANCE = 1e-5;

interface BendJoint {
  readonly bone: number;
  readonly limits?: RotationLimits;
  readonly hinge?: Hinge;
}

/** The only axis that a joint turns about, and its range: `middle`, give or take `play` radians. */
interface Hinge {
  readonly axis: Vector;
  readonly middle: number;
  readonly play: number;
}

const tip = new Vector(), goal = new Vector(), axis = new Vector(), end = new Vector();
const rotation = new Quaternion(), turn = new Quaternion();

/** CCD for programs. Unlike MMD's, it takes whole steps, turns a hinge only in its plane, and never bounces. */
export class Bend implements Solver {
  readonly bones: readonly number[];
  readonly #joints: readonly BendJoint[];
  readonly #tip: number;
  readonly #goal: Vector;
  readonly #iterations: number;

  constructor(rig: Rig, tip: number, { goal, links, iterations = 64 }: BendOptions) {
    this.bones = findJoints(rig, tip, links);
    this.#joints = this.bones.map((bone, index) => {
      const link = typeof links === "number" ? "" : links[index];
      return typeof link === "string" ? { bone } : limitedJoint(bone, link.min, link.max);
    });
    this.#tip = tip;
    this.#goal = Vector.of(goal);
    this.#iterations = iterations;
  }

  solve(skeletonPose: SkeletonPose): void {
    for (const joint of this.#joints) turnWithinLimits(skeletonPose, joint, turn.set(0, 0, 0, 1));
    const length = this.#length(skeletonPose), root = this.bones[this.bones.length - 1];
    const outOfRange = Math.max(this.#distanceToGoal(skeletonPose, root) - length, 0);
    for (let iteration = 0; iteration < this.#iterations; iteration++) {
      if (this.#distanceToGoal(skeletonPose, this.#tip) <= outOfRange + length * TOLERANCE) return;
      if (this.#isStuck(skeletonPose)) this.#nudge(skeletonPose);
      for (const joint of this.#joints) this.#aim(skeletonPose, joint);
    }
  }

  #length(skeletonPose: SkeletonPose): number {
    let length = 0;
    skeletonPose.getPosition(this.#tip, end);
    for (const bone of this.bones) {
      length += axis.subtract(end, skeletonPose.getPosition(bone, tip)).length();
      end.copy(tip);
    }
    return length;
  }

  #distanceToGoal(skeletonPose: SkeletonPose, bone: number): number {
    return skeletonPose.getPosition(bone, end).subtract(end, this.#goal).length();
  }

  /** Whether every joint already has the tip in line with the goal, and so sees no way to turn. */
  #isStuck(skeletonPose: SkeletonPose): boolean {
    for (const bone of this.bones) {
      locateFrom(skeletonPose, bone, this.#tip, tip).normalize();
      skeletonPose.toJointSpace(bone, this.#goal, goal).normalize();
      if (axis.cross(tip, goal).length() > TOLERANCE) return false;
    }
    return true;
  }

  #nudge(skeletonPose: SkeletonPose): void {
    for (const joint of this.#joints) {
      const { bone, hinge } = joint;
      if (hinge) turn.fromAxisAngle(hinge.axis, hingeAngle(skeletonPose, bone, hinge) > hinge.middle ? -NUDGE : NUDGE);
      else turn.fromAxisAngle(axis.perpendicular(locateFrom(skeletonPose, bone, this.#tip, tip)), NUDGE);
      turnWithinLimits(skeletonPose, joint, turn);
    }
    // With the tip back in line, each joint has the goal on the side that it has begun to bend to.
    this.#aim(skeletonPose, this.#joints[this.#joints.length - 1]);
  }

  #aim(skeletonPose: SkeletonPose, joint: BendJoint): void {
    const { bone, hinge } = joint;
    locateFrom(skeletonPose, bone, this.#tip, tip);
    skeletonPose.toJointSpace(bone, this.#goal, goal);
    if (!hinge) return turnWithinLimits(skeletonPose, joint, turn.fromTo(tip, goal));

    // An angle out of range stops at the end that is nearer round the circle.
    const step = Math.atan2(axis.cross(tip, goal).dot(hinge.axis), tip.flatten(hinge.axis).dot(goal));
    const fromMiddle = wrap(hingeAngle(skeletonPose, bone, hinge) + step - hinge.middle);
    skeletonPose.setRotation(
      bone,
      turn.fromAxisAngle(hinge.axis, hinge.middle + clamp(fromMiddle, -hinge.play, hinge.play)),
    );
  }
}

function hingeAngle(skeletonPose: SkeletonPose, bone: number, hinge: Hinge): number {
  const { x, y, z, w } = skeletonPose.getRotation(bone, rotation);
  return wrap(2 * Math.atan2(end.set(x, y, z).dot(hinge.axis), w));
}

/** The same angle, from -π to π. */
function wrap(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

function turnWithinLimits(skeletonPose: SkeletonPose, { bone, limits }: BendJoint, turn: Quaternion): void {
  skeletonPose.getRotation(bone, rotation).multiply(turn, rotation).normalize();
  limits?.apply(rotation, false);
  skeletonPose.setRotation(bone, rotation);
}

/** The middle Euler angle cannot pass 90°, so that place goes to the axis that turns least. */
function limitedJoint(bone: number, min: Vec3, max: Vec3): BendJoint {
  const extents = min.map((angle, axis) => Math.max(-angle, max[axis]));
  const order = (["YXZ", "ZYX", "XZY"] as const)[extents.indexOf(Math.min(...extents))];
  const limits = new RotationLimits(min, max, order);
  if (limits.hinge < 0) return { bone, limits };
  const [from, to] = [min[limits.hinge], max[limits.hinge]],
    axis = Vector.of([0, 0, 0].with(limits.hinge, 1));
  return { bone, limits, hinge: { axis, middle: (from + to) / 2, play: (to - from) / 2 } };
}
