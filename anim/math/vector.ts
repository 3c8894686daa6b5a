/** The parts of a unit quaternion. */
type QuaternionParts = Readonly<Record<"x" | "y" | "z" | "w", number>>;

/**
 * Three doubles to calculate in. Methods write to `this`, which may also be an argument.
 *
 * V8 puts a fraction on the heap to pass it to or from a call that it has not inlined. So the methods here assign
 * their fields themselves, and the loops that run for every pose hand over objects and not numbers.
 */
export class Vector {
  x = 0;
  y = 0;
  z = 0;

  static of([x, y, z]: Iterable<number>): Vector {
    return new Vector().set(x, y, z);
  }

  set(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  copy(v: Vector): this {
    this.x = v.x;
    this.y = v.y;
    this.z = v.z;
    return this;
  }

  load(from: Float64Array, at: number): this {
    this.x = from[at];
    this.y = from[at + 1];
    this.z = from[at + 2];
    return this;
  }

  store(to: Float64Array, at: number): void {
    to[at] = this.x;
    to[at + 1] = this.y;
    to[at + 2] = this.z;
  }

  add(a: Vector, b: Vector): this {
    this.x = a.x + b.x;
    this.y = a.y + b.y;
    this.z = a.z + b.z;
    return this;
  }

  subtract(a: Vector, b: Vector): this {
    this.x = a.x - b.x;
    this.y = a.y - b.y;
    this.z = a.z - b.z;
    return this;
  }

  addScaled(v: Vector, factor: number): this {
    this.x += v.x * factor;
    this.y += v.y * factor;
    this.z += v.z * factor;
    return this;
  }

  scale(factor: number): this {
    this.x *= factor;
    this.y *= factor;
    this.z *= factor;
    return this;
  }

  cross(a: Vector, b: Vector): this {
    const x = a.y * b.z - a.z * b.y, y = a.z * b.x - a.x * b.z, z = a.x * b.y - a.y * b.x;
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  dot(v: Vector): number {
    return this.x * v.x + this.y * v.y + this.z * v.z;
  }

  length(): number {
    return Math.sqrt(this.dot(this));
  }

  /** A vector too short to have a direction becomes zero. */
  normalize(): this {
    const { x, y, z } = this, length = Math.sqrt(x * x + y * y + z * z), factor = length > 1e-100 ? 1 / length : 0;
    this.x = x * factor;
    this.y = y * factor;
    this.z = z * factor;
    return this;
  }

  /** Removes the part that lies along the unit vector `normal`. */
  flatten(normal: Vector): this {
    return this.addScaled(normal, -this.dot(normal));
  }

  /** Some unit vector at right angles to `v`: the nearest to +Y, unless `v` is close to that itself. */
  perpendicular({ x, y, z }: Vector): this {
    const upright = y * y > 9 * (x * x + z * z);
    return (upright ? this.set(y * y + z * z, -x * y, -x * z) : this.set(-x * y, x * x + z * z, -y * z)).normalize();
  }

  /** `v`, turned by `q`. */
  rotate(v: Vector, q: QuaternionParts): this {
    const { x, y, z } = v;
    const tx = 2 * (q.y * z - q.z * y), ty = 2 * (q.z * x - q.x * z), tz = 2 * (q.x * y - q.y * x);
    this.x = x + q.w * tx + (q.y * tz - q.z * ty);
    this.y = y + q.w * ty + (q.z * tx - q.x * tz);
    this.z = z + q.w * tz + (q.x * ty - q.y * tx);
    return this;
  }

  /** `v`, turned by the inverse of `q`. */
  unrotate(v: Vector, q: QuaternionParts): this {
    const { x, y, z } = v;
    const tx = 2 * (q.y * z - q.z * y), ty = 2 * (q.z * x - q.x * z), tz = 2 * (q.x * y - q.y * x);
    this.x = x - q.w * tx + (q.y * tz - q.z * ty);
    this.y = y - q.w * ty + (q.z * tx - q.x * tz);
    this.z = z - q.w * tz + (q.x * ty - q.y * tx);
    return this;
  }
}
