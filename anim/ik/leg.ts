import { Angle } from "../math/angle.ts";
import type { AngleRange } from "../math/angle.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { IkJoint } from "./joint.ts";
import { ARRIVED, isParallel } from "./link.ts";

// These are in the thigh's own space, where the knee stands still and the goal moves. The shin goes from the knee to
// the ankle. In each turn, u points at the ankle and v at the goal, and (x, y, z) is their cross product.
const restShin = new Vector(), shin = new Vector(), goal = new Vector();
const bend = new Angle(), turn = new Quaternion();

/**
 * The same CCD as a `Chain`'s, for the chain that nearly every model has and that seldom stops before its last
 * iteration: a knee that bends about X under a free thigh. The knee is then one angle, and a turn of the thigh simply
 * lays the goal along the leg, which makes an iteration several times cheaper.
 */
export class Leg {
  readonly #knee: IkJoint;
  readonly #thigh: IkJoint;
  readonly #range: AngleRange;
  readonly #kneeStep: Angle;
  readonly #thighStep: Angle;

  /** The leg that these joints are, if they are one. */
  static of(joints: readonly IkJoint[]): Leg | undefined {
    if (joints.length !== 2) return undefined;
    const [knee, thigh] = joints, limits = knee.link?.limits;
    const isKnee = limits?.hinge === 0 && limits.order === "ZYX" && knee.link!.step.cos < 1;
    return isKnee && !thigh.link!.limits ? new Leg(knee, thigh) : undefined;
  }

  private constructor(knee: IkJoint, thigh: IkJoint) {
    this.#knee = knee;
    this.#thigh = thigh;
    this.#range = knee.link!.limits!.ranges[0];
    this.#kneeStep = knee.link!.step;
    this.#thighStep = thigh.link!.step;
  }

  /**
   * Runs the iterations from `first` on, for an effector at `ankle` in the knee's space. It declines, and returns
   * false, while the knee's key still has it turned about another axis.
   */
  finish(ankle: Vector, first: number, iterations: number): boolean {
    const knee = this.#knee.rotation, thigh = this.#thigh.rotation;
    if (knee.y !== 0 || knee.z !== 0) return false;
    bend.cos = knee.w * knee.w - knee.x * knee.x;
    bend.sin = 2 * knee.w * knee.x;
    shin.rotate(restShin.copy(ankle), knee);
    goal.unrotate(this.#thigh.goal, thigh);

    for (let iteration = first; iteration < iterations; iteration++) {
      if (!this.#turnKnee(iteration < iterations >> 1)) break;
      this.#turnThigh();
    }
    bend.halve();
    knee.x = bend.sin;
    knee.w = bend.cos;
    knee.normalize();
    thigh.normalize();
    return true;
  }

  /** Returns false if the ankle has arrived. */
  #turnKnee(early: boolean): boolean {
    const knee = this.#knee.offset, step = this.#kneeStep;
    const ux = shin.x, uy = shin.y, uz = shin.z;
    const vx = goal.x - knee.x, vy = goal.y - knee.y, vz = goal.z - knee.z;
    if ((ux - vx) * (ux - vx) + (uy - vy) * (uy - vy) + (uz - vz) * (uz - vz) < ARRIVED) return false;

    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx, dot = ux * vx + uy * vy + uz * vz;
    const squaredSin = x * x + y * y + z * z;
    const squaredLengths = (ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz);
    if (isParallel(squaredSin, squaredLengths)) return true;
    const lengths = Math.sqrt(squaredLengths), isCapped = dot < step.cos * lengths;

    // The angle to add to the bend, as a point that is `radius` from the origin.
    let cos, sin, radius;
    if (early) {
      cos = isCapped ? step.cos : dot;
      sin = (isCapped ? step.sin : Math.sqrt(squaredSin)) * (x < 0 ? -1 : 1);
      radius = isCapped ? 1 : lengths;
    } else {
      // The limits keep only the Euler angle about X of the turn (x, y, z, w).
      const w = isCapped ? Math.sqrt(squaredSin) * (1 + step.cos) / step.sin : lengths + dot;
      cos = w * w + (z * z - x * x - y * y);
      sin = 2 * (w * x + y * z);
      radius = Math.sqrt(cos * cos + sin * sin);
      if (radius === 0) return true;
    }
    const { cos: oldCos, sin: oldSin } = bend;
    bend.cos = (oldCos * cos - oldSin * sin) / radius;
    bend.sin = (oldSin * cos + oldCos * sin) / radius;
    this.#range.limit(bend, early);
    shin.y = restShin.y * bend.cos - restShin.z * bend.sin;
    shin.z = restShin.y * bend.sin + restShin.z * bend.cos;
    return true;
  }

  #turnThigh(): void {
    const { rotation } = this.#thigh, knee = this.#knee.offset, step = this.#thighStep;
    const ux = knee.x + shin.x, uy = knee.y + shin.y, uz = knee.z + shin.z;
    const vx = goal.x, vy = goal.y, vz = goal.z;
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx, dot = ux * vx + uy * vy + uz * vz;
    const squaredSin = x * x + y * y + z * z, squaredLeg = ux * ux + uy * uy + uz * uz;
    const squaredLengths = squaredLeg * (vx * vx + vy * vy + vz * vz);
    if (isParallel(squaredSin, squaredLengths)) return;

    const lengths = Math.sqrt(squaredLengths), isCapped = dot < step.cos * lengths;
    const perW = 1 / (isCapped ? Math.sqrt(squaredSin) * (1 + step.cos) / step.sin : lengths + dot);
    turn.x = x * perW;
    turn.y = y * perW;
    turn.z = z * perW;
    turn.w = 1;
    // Turns under a right angle lengthen the thigh's quaternion so little that it can be normalised once, at the end.
    if (isCapped || dot < 0) turn.normalize();
    rotation.multiply(rotation, turn);
    if (isCapped) {
      goal.unrotate(goal, turn);
    } else {
      const stretch = lengths * (1 / squaredLeg);
      goal.x = ux * stretch;
      goal.y = uy * stretch;
      goal.z = uz * stretch;
    }
  }
}
