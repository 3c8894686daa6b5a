import type { SpringCollider } from "../../core/spring.ts";
import { transformDirection, transformPoint } from "../math/affine.ts";
import { Vector } from "../math/vector.ts";
import type { SkeletonPose } from "../posing/skeleton_pose.ts";

const away = new Vector();

/** A sphere, a capsule or a plane, where its bone has it. */
export class PlacedCollider {
  readonly #shape: SpringCollider;
  readonly #offset: Vector;
  readonly #direction: Vector;
  readonly #start = new Vector();
  /** To a capsule's other end, or a plane's normal. */
  readonly #along = new Vector();

  constructor(shape: SpringCollider) {
    this.#shape = shape;
    this.#offset = Vector.of(shape.offset);
    this.#direction = shape.normal
      ? Vector.of(shape.normal)
      : new Vector().subtract(Vector.of(shape.tail ?? shape.offset), this.#offset);
  }

  get bone(): number {
    return this.#shape.bone;
  }

  place(pose: SkeletonPose): void {
    const at = pose.locate(this.#shape.bone);
    transformPoint(pose.matrices, at, this.#offset, this.#start);
    transformDirection(pose.matrices, at, this.#direction, this.#along);
    if (this.#shape.normal) this.#along.normalize();
  }

  /** Moves a ball at `point` to where it only touches, and says whether it had to. */
  push(point: Vector, ball: { readonly radius: number }): boolean {
    const { tail, normal, radius, inside } = this.#shape, along = this.#along;
    away.subtract(point, this.#start);
    if (normal) {
      const depth = ball.radius - away.dot(along);
      if (depth > 0) point.addScaled(along, depth);
      return depth > 0;
    }
    if (tail) {
      const reach = away.dot(along);
      if (reach > 0) away.addScaled(along, -Math.min(reach / along.dot(along), 1));
    }
    const limit = inside ? radius - ball.radius : radius + ball.radius, squared = away.dot(away);
    if (inside ? limit > 0 && squared <= limit * limit : squared >= limit * limit) return false;
    const distance = Math.sqrt(squared);
    point.addScaled(away.normalize(), limit - distance);
    return true;
  }
}
