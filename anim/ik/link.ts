import type { Vec3 } from "../../core/math.ts";
import type { IkChain } from "../../core/skeleton.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import { RotationLimits } from "./limits.ts";

/** Directions whose cross product, squared, is below this count as parallel. */
const PARALLEL = 1e-8;

const axis = new Vector(), turn = new Quaternion();

/** One link of a file's IK chain, and the step of CCD that MMD takes with it. */
export class Link {
  readonly bone: number;
  readonly limits: RotationLimits | undefined;
  /** The cosine of the largest step, and the tangent of its half. */
  readonly #stepCos: number;
  readonly #stepHalfTan: number;

  constructor({ bone, limits }: IkChain["links"][number], largestStep: number) {
    const step = Math.min(largestStep, Math.PI);
    this.bone = bone;
    this.limits = limits && mmdLimits(limits.min, limits.max);
    this.#stepCos = step < 0 ? Infinity : Math.cos(step);
    this.#stepHalfTan = Math.tan(step / 2);
  }

  /**
   * Turns `rotation` to take `effector` towards `goal`, both in the link's joint space. `early` is true in the first
   * half of the iterations. Returns false if there was nothing to do.
   */
  turn(rotation: Quaternion, effector: Vector, goal: Vector, early: boolean): boolean {
    // Nothing is normalised until the end: the sine and the cosine both carry the factor `lengths`.
    const squaredLengths = effector.dot(effector) * goal.dot(goal);
    const squaredSin = axis.cross(effector, goal).dot(axis);
    if (squaredSin <= PARALLEL * squaredLengths) return false;
    const lengths = Math.sqrt(squaredLengths), cos = effector.dot(goal), { limits } = this;

    if (early && limits && limits.hinge >= 0) snapToAxis(axis, limits.hinge);
    const isCapped = cos < this.#stepCos * lengths;
    if (isCapped) axis.scale(this.#stepHalfTan);
    rotation.multiply(turn.set(axis.x, axis.y, axis.z, isCapped ? Math.sqrt(squaredSin) : lengths + cos), rotation);
    if (limits) limits.apply(rotation, early);
    else rotation.normalize();
    return true;
  }
}

/** Lays `v` along X, Y or Z, on the side that it was on, and keeps its length. */
function snapToAxis(v: Vector, axis: number): void {
  const along = axis === 0 ? v.x : axis === 1 ? v.y : v.z;
  const length = along < 0 ? -v.length() : v.length();
  v.set(axis === 0 ? length : 0, axis === 1 ? length : 0, axis === 2 ? length : 0);
}

/** MMD sorts each pair of bounds, and takes for the middle angle the first whose range is clear of gimbal lock. */
function mmdLimits(first: Vec3, second: Vec3): RotationLimits {
  const min = first.map((angle, axis) => Math.min(angle, second[axis])) as Vec3;
  const max = first.map((angle, axis) => Math.max(angle, second[axis])) as Vec3;
  const isAcute = (axis: number): boolean => min[axis] > -Math.PI / 2 && max[axis] < Math.PI / 2;
  return new RotationLimits(min, max, isAcute(0) ? "YXZ" : isAcute(1) ? "ZYX" : "XZY");
}
