import { radians } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import { Angle, AngleRange } from "../math/angle.ts";
import type { Quaternion } from "../math/quaternion.ts";

/** The axes of three turns, from the one that acts last to the one that acts first. */
export type EulerOrder = "YXZ" | "ZYX" | "XZY";

/** The sine of the largest middle angle. */
const MIDDLE_CAP = Math.sin(radians(88));

const parts = new Float64Array(4), outer = new Angle(), middle = new Angle(), inner = new Angle();

/** Keeps a rotation's three Euler angles within their ranges, with no trigonometry. */
export class RotationLimits {
  /** About X, Y and Z. */
  readonly ranges: readonly AngleRange[];
  /** Whether all three ranges are zero. */
  readonly isLocked: boolean;
  /** The only axis whose range is not zero, or -1. */
  readonly hinge: number;
  readonly #axes: readonly number[];

  /** No value of `min` is above that of `max`. */
  constructor(min: Vec3, max: Vec3, readonly order: EulerOrder) {
    this.ranges = min.map((angle, axis) => new AngleRange(angle, max[axis]));
    this.#axes = [...order].map((name) => "XYZ".indexOf(name));
    const free = this.#axes.filter((axis) => !this.ranges[axis].isLocked);
    this.isLocked = free.length === 0;
    this.hinge = free.length === 1 ? free[0] : -1;
  }

  /** Limits `q`, which need not have unit length, and leaves it with unit length. See `AngleRange` for `reflect`. */
  apply(q: Quaternion, reflect: boolean): void {
    this.#split(q);
    this.ranges[this.#axes[0]].limit(outer.normalize(), reflect);
    this.ranges[this.#axes[1]].limit(middle, reflect);
    this.ranges[this.#axes[2]].limit(inner.normalize(), reflect);
    this.#join(q);
  }

  /** The three orders are one cycle of the axes, so they share their formulas. */
  #split(q: Quaternion): void {
    q.store(parts, 0);
    const a = parts[this.#axes[0]], b = parts[this.#axes[1]], c = parts[this.#axes[2]], w = q.w;
    outer.cos = w * w - a * a - b * b + c * c;
    outer.sin = 2 * (w * a + b * c);
    inner.cos = w * w + a * a - b * b - c * c;
    inner.sin = 2 * (w * c + a * b);
    const sin = 2 * (w * b - a * c) / (w * w + a * a + b * b + c * c);
    middle.sin = Math.max(-MIDDLE_CAP, Math.min(sin, MIDDLE_CAP));
    middle.cos = Math.sqrt(1 - middle.sin * middle.sin);
  }

  #join(q: Quaternion): void {
    const a = outer.halve(), b = middle.halve(), c = inner.halve();
    parts[this.#axes[0]] = a.sin * b.cos * c.cos - a.cos * b.sin * c.sin;
    parts[this.#axes[1]] = a.cos * b.sin * c.cos + a.sin * b.cos * c.sin;
    parts[this.#axes[2]] = a.cos * b.cos * c.sin - a.sin * b.sin * c.cos;
    parts[3] = a.cos * b.cos * c.cos + a.sin * b.sin * c.sin;
    q.load(parts, 0).normalize();
  }
}
