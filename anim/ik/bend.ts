import type { Vec3 } from "../../core/math.ts";
import type { Rig } from "../../core/model.ts";
import type { BendOptions } from "../controls.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { Posture } from "../posing/posture.ts";
import { findJoints } from "./limbs.ts";
import { RotationLimits } from "./limits.ts";
import { locateFrom } from "./solver.ts";
import type { Solver } from "./solver.ts";

/** Radians that break the tie when a straight chain's goal lies on it. */
const NUDGE = 0.01;
/** The tip has arrived within this share of the chain's length. */
const TOLERANCE = 1e-5;

interface Joint {
  readonly bone: number;
  readonly limits?: RotationLimits;
  /** The only axis that it turns about, pointing so that a positive turn has the more room. */
  readonly hinge?: Vector;
}

const tip = new Vector(), goal = new Vector(), axis = new Vector(), end = new Vector();
const rotation = new Quaternion(), turn = new Quaternion();

/** CCD for programs. Unlike MMD's, it takes whole steps, turns a hinge only in its plane, and never bounces. */
export class Bend implements Solver {
  readonly bones: readonly number[];
  readonly #joints: readonly Joint[];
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
    this.#goal = new Vector().load(goal, 0);
    this.#iterations = iterations;
  }

  solve(posture: Posture): void {
    for (const joint of this.#joints) turnWithinLimits(posture, joint, turn.set(0, 0, 0, 1));
    const length = this.#length(posture), tolerance = length * TOLERANCE;
    for (let iteration = 0; iteration < this.#iterations; iteration++) {
      if (posture.getPosition(this.#tip, tip).subtract(tip, this.#goal).length() <= tolerance) return;
      if (this.#isStuck(posture, length)) this.#nudge(posture);
      for (const joint of this.#joints) this.#aim(posture, joint);
    }
  }

  #length(posture: Posture): number {
    let length = 0;
    posture.getPosition(this.#tip, end);
    for (const bone of this.bones) {
      length += axis.subtract(end, posture.getPosition(bone, tip)).length();
      end.copy(tip);
    }
    return length;
  }

  /** Whether the goal is in range, and yet every joint already has the tip in line with it. */
  #isStuck(posture: Posture, length: number): boolean {
    const root = this.bones[this.bones.length - 1];
    if (posture.getPosition(root, end).subtract(end, this.#goal).length() >= length) return false;
    for (const bone of this.bones) {
      locateFrom(posture, bone, this.#tip, tip).normalize();
      posture.toJointSpace(bone, this.#goal, goal).normalize();
      if (axis.cross(tip, goal).length() > TOLERANCE) return false;
    }
    return true;
  }

  #nudge(posture: Posture): void {
    for (const joint of this.#joints) {
      const about = joint.hinge ?? axis.perpendicular(locateFrom(posture, joint.bone, this.#tip, tip));
      turnWithinLimits(posture, joint, turn.fromAxisAngle(about, NUDGE));
    }
  }

  #aim(posture: Posture, joint: Joint): void {
    const { bone, hinge } = joint;
    locateFrom(posture, bone, this.#tip, tip);
    posture.toJointSpace(bone, this.#goal, goal);
    if (hinge) turn.fromAxisAngle(hinge, Math.atan2(axis.cross(tip, goal).dot(hinge), tip.flatten(hinge).dot(goal)));
    else turn.fromTo(tip, goal);
    turnWithinLimits(posture, joint, turn);
  }
}

function turnWithinLimits(posture: Posture, { bone, limits }: Joint, turn: Quaternion): void {
  posture.getRotation(bone, rotation).multiply(turn, rotation).normalize();
  limits?.apply(rotation, false);
  posture.setRotation(bone, rotation);
}

/** The middle Euler angle cannot pass 90°, so that place goes to the axis that turns least. */
function limitedJoint(bone: number, min: Vec3, max: Vec3): Joint {
  const extents = min.map((angle, axis) => Math.max(-angle, max[axis]));
  const order = (["YXZ", "ZYX", "XZY"] as const)[extents.indexOf(Math.min(...extents))];
  const limits = new RotationLimits(min, max, order);
  if (limits.hinge < 0) return { bone, limits };
  const direction = [0, 0, 0].with(limits.hinge, min[limits.hinge] + max[limits.hinge] < 0 ? -1 : 1);
  return { bone, limits, hinge: new Vector().load(direction, 0) };
}
