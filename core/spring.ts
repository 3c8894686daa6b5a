import type { Vec3 } from "./math.ts";

/** A bone that swings, as VRM's spring bones do: its tail has inertia, and is drawn back to where it rests. */
export interface Spring {
  /** The bone that turns. */
  bone: number;
  /** The point that swings, in the bone's space. */
  tail: Vec3;
  /** How fast the tail is drawn back, in metres a second. */
  stiffness: number;
  /** The share of its speed that the tail loses in a step, from 0 to 1. */
  drag: number;
  /** How fast the tail is drawn along this direction of model space, in metres a second. */
  gravity: Vec3;
  /** The tail's radius, for colliders. */
  radius: number;
  /** The bone in whose space the tail has inertia, so that it does not feel that bone move. -1 is model space. */
  center: number;
  /** What the tail keeps out of. */
  colliders: readonly SpringCollider[];
}

/** A shape that moves with a bone. Its points are in that bone's space. */
export interface SpringCollider {
  /** The bone that carries it. */
  bone: number;
  /** The centre of a sphere, one end of a capsule, or a point of a plane. */
  offset: Vec3;
  /** The other end of a capsule. */
  tail?: Vec3;
  /** Makes it a plane, and points to the side that tails stay on. */
  normal?: Vec3;
  /** Of a sphere or a capsule. */
  radius: number;
  /** Whether tails are kept inside it, and not out. */
  inside?: boolean;
}
