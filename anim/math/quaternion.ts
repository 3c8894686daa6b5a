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

  /** Kept apart from `load`, which is only fast while it sees one kind of array. */
  loadKey(from: Float32Array, at: number): this {
    this.x = from[at];
    this.y = from[at + 1];
    this.z = from[at + 2];
    this.w = from[at + 3];
    return this.normalize();
  }

  load(from: Float64Array, at: number): this {
    this.x = from[at];
    this.y = from[at + 1];
    this.z = from[at + 2];
    this.w = from[at + 3];
    return this;
  }

  store(to: Float64Array, at: number): void {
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
    // The axes give every product of two components. Those with a large component are the result, times that one.
    const xy = x.y + y.x, xz = z.x + x.z, yz = y.z + z.y, wx = y.z - z.y, wy = z.x - x.z, wz = x.y - y.x;
    const byW = x.x + y.y + z.z > 0, byX = x.x > y.y && x.x > z.z, byY = y.y > z.z;
    this.x = byW ? wx : byX ? 1 + x.x - y.y - z.z : byY ? xy : xz;
    this.y = byW ? wy : byX ? xy : byY ? 1 - x.x + y.y - z.z : yz;
    this.z = byW ? wz : byX ? xz : byY ? yz : 1 - x.x - y.y + z.z;
    this.w = byW ? 1 + x.x + y.y + z.z : byX ? wx : byY ? wy : wz;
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
