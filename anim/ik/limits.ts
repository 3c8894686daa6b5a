// Euler limits with no trigonometry while solving. An angle is held as the sine and cosine of its half, which is what
// a quaternion needs, and between -π and π that sine rises with the angle, so it also serves to compare.
import { clamp, radians } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import type { Quaternion } from "../math/quaternion.ts";

/** The axes of three turns, from the one that acts last to the one that acts first. */
export type EulerOrder = "YXZ" | "ZYX" | "XZY";

const MIDDLE_CAP = Math.sin(radians(88));

const halfSine = (angle: number): number => Math.sin(clamp(angle, -Math.PI, Math.PI) / 2);

/** One end of a range. */
class Bound {
  /** What `halfSine` gives at the bound, and at the farthest angle whose reflection in it is still in range. */
  readonly edge: number;
  readonly lastReflected: number;
  readonly halfSin: number;
  readonly halfCos: number;
  readonly sin: number;
  readonly cos: number;

  constructor(angle: number, otherEnd: number) {
    this.edge = halfSine(angle);
    this.lastReflected = halfSine(2 * angle - otherEnd);
    this.halfSin = Math.sin(angle / 2);
    this.halfCos = Math.cos(angle / 2);
    this.sin = Math.sin(angle);
    this.cos = Math.cos(angle);
  }
}

/** One Euler angle and its range. */
class LimitedAngle {
  halfSin = 0;
  halfCos = 1;
  readonly isLocked: boolean;
  readonly #min: Bound;
  readonly #max: Bound;

  constructor(readonly axis: number, min: number, max: number) {
    this.isLocked = min === 0 && max === 0;
    this.#min = new Bound(min, max);
    this.#max = new Bound(max, min);
  }

  /** Takes the angle of the point (x, y), and brings it into range. */
  set(y: number, x: number, reflect: boolean): void {
    // Both forms point half way round; each is precise where the other is not.
    const radius = Math.sqrt(x * x + y * y);
    const sin = x >= 0 ? y : y < 0 ? x - radius : radius - x, cos = x >= 0 ? radius + x : Math.abs(y);
    const scale = 1 / Math.sqrt(sin * sin + cos * cos);
    this.halfSin = radius > 0 ? sin * scale : 0;
    this.halfCos = radius > 0 ? cos * scale : 1;

    const min = this.#min, max = this.#max;
    if (this.halfSin < min.edge) this.#stopAt(min, reflect && this.halfSin >= min.lastReflected);
    else if (this.halfSin > max.edge) this.#stopAt(max, reflect && this.halfSin <= max.lastReflected);
  }

  #stopAt(bound: Bound, reflect: boolean): void {
    const { halfSin, halfCos } = this;
    this.halfSin = reflect ? bound.sin * halfCos - bound.cos * halfSin : bound.halfSin;
    this.halfCos = reflect ? bound.cos * halfCos + bound.sin * halfSin : bound.halfCos;
  }
}

const parts = new Float64Array(4);

/** Keeps a rotation's three Euler angles within their ranges. */
export class RotationLimits {
  /** Whether all three ranges are zero. */
  readonly isLocked: boolean;
  /** The only axis whose range is not zero, or -1. */
  readonly hinge: number;
  readonly #outer: LimitedAngle;
  readonly #middle: LimitedAngle;
  readonly #inner: LimitedAngle;

  /** No value of `min` is above that of `max`. */
  constructor(min: Vec3, max: Vec3, order: EulerOrder) {
    const angles = [...order].map((name) => "XYZ".indexOf(name)).map((axis) =>
      new LimitedAngle(axis, min[axis], max[axis])
    );
    const free = angles.filter((angle) => !angle.isLocked);
    this.isLocked = free.length === 0;
    this.hinge = free.length === 1 ? free[0].axis : -1;
    [this.#outer, this.#middle, this.#inner] = angles;
  }

  /**
   * Limits `q`, which need not have unit length, and leaves it with unit length. With `reflect`, an angle past a bound
   * bounces back from it as far as it overshot, if there is room: this is how MMD gets a straight knee to bend.
   */
  apply(q: Quaternion, reflect: boolean): void {
    const outer = this.#outer, middle = this.#middle, inner = this.#inner;
    // The three orders are one cycle of the axes, so they share their formulas.
    q.store(parts, 0);
    const a = parts[outer.axis], b = parts[middle.axis], c = parts[inner.axis], w = q.w;
    if (!outer.isLocked) outer.set(2 * (w * a + b * c), w * w - a * a - b * b + c * c, reflect);
    if (!inner.isLocked) inner.set(2 * (w * c + a * b), w * w + a * a - b * b - c * c, reflect);
    if (!middle.isLocked) {
      const sin = clamp(2 * (w * b - a * c) / q.dot(q), -MIDDLE_CAP, MIDDLE_CAP);
      middle.set(sin, Math.sqrt(1 - sin * sin), reflect);
    }

    const { halfSin: sa, halfCos: ca } = outer, { halfSin: sb, halfCos: cb } = middle;
    const { halfSin: sc, halfCos: cc } = inner;
    parts[outer.axis] = sa * cb * cc - ca * sb * sc;
    parts[middle.axis] = ca * sb * cc + sa * cb * sc;
    parts[inner.axis] = ca * cb * sc - sa * sb * cc;
    q.set(parts[0], parts[1], parts[2], ca * cb * cc + sa * sb * sc);
  }
}
