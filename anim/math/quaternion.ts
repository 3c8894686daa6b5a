import { Vector } from "./vector.ts";

const axis = new Vector();

/** A rotation to calculate in. Methods write to `this`, which may also be an argument. */
export class Quaternion {
  x = 0;
  y = 0;
  z = 0;
  w = 1;

  set(x: number, y: number, z: number, w: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
    return this;
  }

  copy(q: Quaternion): this {
    this.x = q.x;
    this.y = q.y;
    this.z = q.z;
    this.w = q.w;
    return this;
  }

  load(from: ArrayLike<number>, at: number): this {
    this.x = from[at];
    this.y = from[at + 1];
    this.z = from[at + 2];
    this.w = from[at + 3];
    return this;
  }

  store(to: Float64Array | Float32Array, at: number): void {
    to[at] = this.x;
    to[at + 1] = this.y;
    to[at + 2] = this.z;
    to[at + 3] = this.w;
  }

  /** Zero becomes the identity. */
  normalize(): this {
    const { x, y, z, w } = this, factor = 1 / Math.sqrt(x * x + y * y + (z * z + w * w));
    if (factor === Infinity) return this.set(0, 0, 0, 1);
    this.x = x * factor;
    this.y = y * factor;
    this.z = z * factor;
    this.w = w * factor;
    return this;
  }

  invert(): this {
    this.x = -this.x;
    this.y = -this.y;
    this.z = -this.z;
    return this;
  }

  /** a·b, in which b acts first. */
  multiply(a: Quaternion, b: Quaternion): this {
    const { x: ax, y: ay, z: az, w: aw } = a, { x: bx, y: by, z: bz, w: bw } = b;
    this.x = (aw * bx + ax * bw) + (ay * bz - az * by);
    this.y = (aw * by + ay * bw) + (az * bx - ax * bz);
    this.z = (aw * bz + az * bw) + (ax * by - ay * bx);
    this.w = (aw * bw - ax * bx) - (ay * by + az * bz);
    return this;
  }

  /** A turn of `angle` radians about the unit vector `about`. */
  fromAxisAngle(about: Vector, angle: number): this {
    const sin = Math.sin(angle / 2);
    return this.set(about.x * sin, about.y * sin, about.z * sin, Math.cos(angle / 2));
  }

  /** The shortest turn from the direction of `from` to that of `to`. It is the identity if either is zero. */
  fromTo(from: Vector, to: Vector): this {
    const lengths = Math.sqrt(from.dot(from) * to.dot(to)), w = lengths + from.dot(to);
    if (lengths === 0) return this.set(0, 0, 0, 1);
    if (w > 1e-14 * lengths) axis.cross(from, to);
    else axis.perpendicular(from).scale(lengths);
    return this.set(axis.x, axis.y, axis.z, w).normalize();
  }

  /** The rotation that takes X, Y and Z to three unit vectors at right angles. */
  fromAxes(x: Vector, y: Vector, z: Vector): this {
    // Each branch is the result times one of its own components: the largest, for precision.
    if (x.x + y.y + z.z > 0) this.set(y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z);
    else if (x.x > y.y && x.x > z.z) this.set(1 + x.x - y.y - z.z, x.y + y.x, z.x + x.z, y.z - z.y);
    else if (y.y > z.z) this.set(x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y, z.x - x.z);
    else this.set(z.x + x.z, y.z + z.y, 1 - x.x - y.y + z.z, x.y - y.x);
    return this.normalize();
  }

  /** Radians turned, from 0 to π. */
  angle(): number {
    return 2 * Math.atan2(Math.sqrt(this.x * this.x + this.y * this.y + this.z * this.z), Math.abs(this.w));
  }

  /** Multiplies the angle by `ratio`: a slerp from the identity, which may go backwards or past the end. */
  power(ratio: number): this {
    const { x, y, z, w } = this;
    const sin = Math.sqrt(x * x + y * y + z * z);
    if (ratio === 1 || sin === 0) return this;
    const half = ratio * Math.atan2(sin, Math.abs(w)), factor = Math.sin(half) / (w < 0 ? -sin : sin);
    this.x = x * factor;
    this.y = y * factor;
    this.z = z * factor;
    this.w = Math.cos(half);
    return this;
  }

  /** Goes `share` of the shortest way to `to`. */
  slerp(to: Quaternion, share: number): this {
    return this.multiply(this, difference.copy(this).invert().multiply(difference, to).power(share));
  }
}

const difference = new Quaternion();
