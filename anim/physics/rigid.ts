import { mat3, quat, vec3 } from "../../core/math.ts";
import { RIGID_FLOATS } from "./articulation.ts";

const offset = vec3.create(), turn = quat.create(), basis = mat3.create();

/**
 * A rotation and then a translation. Every method allows an argument to be `this`. Copies are loops, which for so few
 * numbers beat `TypedArray.set`.
 */
export class Rigid {
  /** The position, then the rotation, as an articulation reads and writes them. */
  readonly data = new Float32Array(RIGID_FLOATS);
  readonly position = this.data.subarray(0, 3);
  readonly rotation = this.data.subarray(3);

  constructor(position: ArrayLike<number> = [0, 0, 0], rotation: ArrayLike<number> = [0, 0, 0, 1]) {
    this.position.set(position);
    this.rotation.set(rotation);
  }

  copy(other: Rigid): this {
    for (let index = 0; index < RIGID_FLOATS; index++) this.data[index] = other.data[index];
    return this;
  }

  equals(other: Rigid): boolean {
    return vec3.equals(this.position, other.position) && quat.equals(this.rotation, other.rotation);
  }

  /** Becomes a·b. */
  product(a: Rigid, b: Rigid): this {
    vec3.add(a.position, vec3.transformQuat(b.position, a.rotation, offset), this.position);
    quat.multiply(a.rotation, b.rotation, this.rotation);
    return this;
  }

  /** Becomes a⁻¹·b: `b` as seen from `a`. */
  relative(a: Rigid, b: Rigid): this {
    quat.conjugate(a.rotation, turn);
    vec3.transformQuat(vec3.subtract(b.position, a.position, offset), turn, this.position);
    quat.multiply(turn, b.rotation, this.rotation);
    return this;
  }

  /** Becomes what lies `share` of the way from `a` to `b`. */
  mix(a: Rigid, b: Rigid, share: number): this {
    vec3.lerp(a.position, b.position, share, this.position);
    quat.normalize(quat.slerp(a.rotation, b.rotation, share, this.rotation), this.rotation);
    return this;
  }

  // A btTransform is three rows and an origin, each padded to four numbers. Read as wgpu-matrix's padded columns,
  // those rows are the inverse rotation.

  /** Becomes the btTransform at index `at` of Bullet's heap. */
  load(heap: Float32Array, at: number): this {
    for (let cell = 0; cell < 11; cell++) basis[cell] = heap[at + cell];
    quat.normalize(quat.conjugate(quat.fromMat(basis, turn), turn), this.rotation);
    vec3.set(heap[at + 12], heap[at + 13], heap[at + 14], this.position);
    return this;
  }

  /** Writes itself to the btTransform at index `at` of Bullet's heap. */
  store(heap: Float32Array, at: number): void {
    mat3.fromQuat(quat.conjugate(this.rotation, turn), basis);
    for (let cell = 0; cell < 11; cell++) heap[at + cell] = basis[cell];
    for (let axis = 0; axis < 3; axis++) heap[at + 12 + axis] = this.data[axis];
  }
}
