import { clamp } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import type { IkChain } from "../../core/skeleton.ts";
import { Angle } from "../math/angle.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import { RotationLimits } from "./limits.ts";

/** The squared distance at which the effector has arrived. */
export const ARRIVED = 1e-8;

/** Whether two vectors give no axis to turn about, from the squares of their cross product and of their lengths. */
export function isParallel(squaredCross: number, squaredLengths: number): boolean {
  return squaredCross < 1e-8 * squaredLengths + 1e-100;
}

const axis = new Vector(), turn = new Quaternion();

/** One link of a file's IK chain, and the step of CCD that MMD takes with it. */
export class IkLink {
  readonly bone: number;
  readonly limits: RotationLimits | undefined;
  /** The largest turn in one iteration. */
  readonly step = new Angle();

  constructor({ bone, limits }: IkChain["links"][number], largestStep: number) {
    this.bone = bone;
    this.limits = limits && mmdLimits(limits.min, limits.max);
    this.step.fromRadians(clamp(largestStep, 0, Math.PI));
  }

  /**
   * Turns `rotation` to take `effector` towards `goal`, both in the link's joint space. `early` is true in the first
   * half of the iterations. Returns false if there was nothing to do.
   */
  turn(rotation: Quaternion, effector: Vector, goal: Vector, early: boolean): boolean {
    const { x, y, z } = axis.cross(effector, goal), { limits, step } = this;
    // Nothing is normalised until the end: the sine and the cosine both carry the product of the lengths.
    const cos = effector.x * goal.x + effector.y * goal.y + effector.z * goal.z;
    const squaredSin = x * x + y * y + z * z, squaredLengths = squaredSin + cos * cos;
    if (isParallel(squaredSin, squaredLengths)) return false;

    if (early && limits && limits.hinge >= 0) snapToAxis(axis, limits.hinge);
    const lengths = Math.sqrt(squaredLengths), isCapped = cos < step.cos * lengths;
    const stretch = isCapped ? step.sin : 1;
    turn.x = axis.x * stretch;
    turn.y = axis.y * stretch;
    turn.z = axis.z * stretch;
    turn.w = isCapped ? Math.sqrt(squaredSin) * (1 + step.cos) : lengths + cos;
    rotation.multiply(turn, rotation);
    if (limits) limits.apply(rotation, early);
    else rotation.normalize();
    return true;
  }
}

/** Lays `v` along X, Y or Z, on the side that it was on, and keeps its length. */
function snapToAxis(v: Vector, axis: number): void {
  const { x, y, z } = v, along = axis === 0 ? x : axis === 1 ? y : z;
  const length = Math.sqrt(x * x + y * y + z * z) * (along < 0 ? -1 : 1);
  v.x = axis === 0 ? length : 0;
  v.y = axis === 1 ? length : 0;
  v.z = axis === 2 ? length : 0;
}

/** MMD sorts each pair of bounds, and takes for the middle angle the first whose range is clear of gimbal lock. */
function mmdLimits(first: Vec3, second: Vec3): RotationLimits {
  const min = first.map((angle, axis) => Math.min(angle, second[axis])) as Vec3;
  const max = first.map((angle, axis) => Math.max(angle, second[axis])) as Vec3;
  const isAcute = (axis: number): boolean => min[axis] > -Math.PI / 2 && max[axis] < Math.PI / 2;
  return new RotationLimits(min, max, isAcute(0) ? "YXZ" : isAcute(1) ? "ZYX" : "XZY");
}
