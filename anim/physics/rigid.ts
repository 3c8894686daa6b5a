import { mat3, quat, vec3 } from "../../core/math.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import { RIGID_FLOATS } from "./articulation.ts";

const offset = new Vector(), right = new Vector(), up = new Vector(), back = new Vector();
const turn = new Quaternion(), other = new Quaternion();
const inverse = quat.create(), basis = mat3.create();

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

  copy({ data: from }: Rigid): this {
    const { data } = this;
    for (let index = 0; index < RIGID_FLOATS; index++) data[index] = from[index];
    return this;
  }

  equals({ position, rotation }: Rigid): boolean {
    return vec3.equals(this.position, position) && quat.equals(this.rotation, rotation);
  }

  /** Becomes a·b. */
  product(a: Rigid, b: Rigid): this {
    turn.set(a.data[3], a.data[4], a.data[5], a.data[6]);
    offset.set(b.data[0], b.data[1], b.data[2]).rotate(offset, turn);
    offset.set(offset.x + a.data[0], offset.y + a.data[1], offset.z + a.data[2]);
    return this.#become(turn.multiply(turn, other.set(b.data[3], b.data[4], b.data[5], b.data[6])));
  }

  /** Becomes a⁻¹·b: `b` as seen from `a`. */
  relative(a: Rigid, b: Rigid): this {
    turn.set(-a.data[3], -a.data[4], -a.data[5], a.data[6]);
    offset.set(b.data[0] - a.data[0], b.data[1] - a.data[1], b.data[2] - a.data[2]).rotate(offset, turn);
    return this.#become(turn.multiply(turn, other.set(b.data[3], b.data[4], b.data[5], b.data[6])));
  }

  /** Becomes what lies `share` of the way from `a` to `b`. */
  mix(a: Rigid, b: Rigid, share: number): this {
    vec3.lerp(a.position, b.position, share, this.position);
    quat.normalize(quat.slerp(a.rotation, b.rotation, share, this.rotation), this.rotation);
    return this;
  }

  // A btTransform is three rows and an origin, each padded to four numbers.

  /** Becomes the btTransform at index `at` of Bullet's heap. */
  load(heap: Float32Array, at: number): this {
    right.set(heap[at], heap[at + 4], heap[at + 8]);
    up.set(heap[at + 1], heap[at + 5], heap[at + 9]);
    back.set(heap[at + 2], heap[at + 6], heap[at + 10]);
    offset.set(heap[at + 12], heap[at + 13], heap[at + 14]);
    return this.#become(turn.fromAxes(right, up, back));
  }

  /** Writes itself to the btTransform at index `at` of Bullet's heap. */
  store(heap: Float32Array, at: number): void {
    // As wgpu-matrix's padded columns, those rows are the inverse rotation.
    mat3.fromQuat(quat.conjugate(this.rotation, inverse), basis);
    for (let cell = 0; cell < 11; cell++) heap[at + cell] = basis[cell];
    for (let axis = 0; axis < 3; axis++) heap[at + 12 + axis] = this.data[axis];
  }

  /** Takes `offset` and a rotation. */
  #become({ x, y, z, w }: Quaternion): this {
    const { data } = this;
    data[0] = offset.x;
    data[1] = offset.y;
    data[2] = offset.z;
    data[3] = x;
    data[4] = y;
    data[5] = z;
    data[6] = w;
    return this;
  }
}
