import type { Spring } from "../../core/spring.ts";
import { transformDirection, transformPoint, untransformPoint } from "../math/affine.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { StateReader } from "../physics/checkpoints.ts";
import type { SkeletonPose } from "../posing/skeleton_pose.ts";
import type { PlacedCollider } from "./placed_collider.ts";

const head = new Vector(), resting = new Vector(), next = new Vector(), turn = new Quaternion();

/** One spring bone in motion, by the Verlet step of VRM's specification. */
export class SwingingBone {
  /** How far the forces from outside move the tail in one step. */
  readonly pull = new Vector();
  readonly #colliders: readonly PlacedCollider[];
  readonly #tail: Vector;
  /** From the bone to its tail at rest, in its parent's space. */
  readonly #reach: Vector;
  /** The tail after the last step and the one before, in the centre's space. */
  readonly #current = new Vector();
  readonly #previous = new Vector();
  /** The bone's local rotation after the same two. */
  readonly #rotation = new Quaternion();
  readonly #lastRotation = new Quaternion();

  constructor(
    readonly spring: Spring,
    rest: { rotation: Quaternion; scale: number[] },
    colliders: readonly PlacedCollider[],
  ) {
    this.#colliders = colliders;
    this.#tail = Vector.of(spring.tail.map((part, axis) => part * rest.scale[axis]));
    this.#reach = new Vector().rotate(this.#tail, rest.rotation);
  }

  /** Leaves the tail still, where the bone's keys have it. */
  hold(pose: SkeletonPose): void {
    const { bone, tail } = this.spring;
    this.#previous.copy(
      this.#toCentre(pose, transformPoint(pose.matrices, pose.locate(bone), next.set(...tail), next)),
    );
    this.#lastRotation.copy(pose.getRotation(bone, this.#rotation));
  }

  /** Takes one step of `interval` seconds. The bones above it must have taken theirs. */
  step(pose: SkeletonPose, interval: number): void {
    const { spring } = this, { bone, center, drag, stiffness } = spring, current = this.#current;
    this.#locate(pose);
    const length = resting.length();
    next.subtract(current, this.#previous).scale(1 - drag).add(next, current);
    if (center >= 0) transformPoint(pose.matrices, pose.locate(center), next, next);
    next.addScaled(resting.normalize(), stiffness * interval).add(next, this.pull);
    next.subtract(next, head).normalize().scale(length).add(next, head);
    for (const collider of this.#colliders) {
      if (collider.push(next, spring)) next.subtract(next, head).normalize().scale(length).add(next, head);
    }
    this.#previous.copy(current);
    this.#toCentre(pose, next);
    this.#lastRotation.copy(this.#rotation);
    pose.setRotation(bone, this.#rotation.fromTo(this.#tail, pose.toJointSpace(bone, next, next)));
  }

  /** Turns the bone as it was `share` of the way from the step before the last to the last. */
  show(pose: SkeletonPose, share: number): void {
    pose.setRotation(
      this.spring.bone,
      share === 1 ? this.#rotation : turn.copy(this.#lastRotation).slerp(this.#rotation, share),
    );
  }

  save(state: number[]): void {
    for (const { x, y, z } of [this.#current, this.#previous]) state.push(x, y, z);
    const { x, y, z, w } = this.#rotation;
    state.push(x, y, z, w);
  }

  restore(read: StateReader): void {
    for (const tail of [this.#current, this.#previous]) tail.copy(Vector.of(read(3)));
    this.#rotation.loadKey(read(4), 0);
  }

  /** Finds `head` and `resting` from the parent alone, so that the bone's own matrix is only worked out once. */
  #locate(pose: SkeletonPose): void {
    const { bone } = this.spring, parent = pose.locate(pose.skeleton.parents[bone]);
    transformPoint(pose.matrices, parent, pose.getOffset(bone, head), head);
    transformDirection(pose.matrices, parent, this.#reach, resting);
  }

  #toCentre(pose: SkeletonPose, point: Vector): Vector {
    const { center } = this.spring;
    return center < 0
      ? this.#current.copy(point)
      : untransformPoint(pose.matrices, pose.locate(center), point, this.#current);
  }
}
