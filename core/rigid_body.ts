import type { Vec3 } from "./math.ts";

/** A solid that follows or drives a bone. */
export interface RigidBody {
  /** The name in the file. */
  name: string;
  /** The English name, or an empty string. */
  englishName: string;
  /** The bone's index, or -1. */
  bone: number;
  /** Whether it follows its bone, drives it, or drives only its rotation. */
  mode: "follow" | "drive" | "drive-rotation";
  /** Its collision group, from 0 to 15. */
  group: number;
  /** A set bit means that it collides with that group. */
  mask: number;
  /** A capsule lies along Y. */
  shape: "sphere" | "box" | "capsule";
  /** A sphere's radius; a box's half extents; a capsule's radius and the length of its straight part. */
  size: Vec3;
  /** Its centre at rest, in model space. */
  position: Vec3;
  /** Angles about X, Y and Z that compose as Y·X·Z. */
  rotation: Vec3;
  /** Its mass. Only ratios between bodies matter. */
  mass: number;
  /** The share of its speed lost in a second. */
  linearDamping: number;
  /** The share of its spin lost in a second. */
  angularDamping: number;
  /** How much it bounces, from 0 to 1. */
  restitution: number;
  /** Its coefficient of friction. */
  friction: number;
}

/**
 * A six-axis spring between two bodies. An axis whose minimum is above its maximum is free. As in MMD's Bullet, travel
 * is the second body's against the first, but turns are the first's against the second.
 */
export interface Joint {
  /** The name in the file. */
  name: string;
  /** The English name, or an empty string. */
  englishName: string;
  /** PMX 2.1's joint type. All are simulated as type 0, the spring. */
  type: number;
  /** The indices of the two bodies. */
  bodies: [number, number];
  /** Its centre at rest, in model space. */
  position: Vec3;
  /** Angles about X, Y and Z that compose as Y·X·Z. */
  rotation: Vec3;
  /** The least travel along each axis. */
  moveMin: Vec3;
  /** The most travel along each axis. */
  moveMax: Vec3;
  /** The least turn about each axis, in radians. */
  turnMin: Vec3;
  /** The most turn about each axis, in radians. */
  turnMax: Vec3;
  /** Stiffness along each axis. */
  moveSpring: Vec3;
  /** Stiffness about each axis. */
  turnSpring: Vec3;
}
