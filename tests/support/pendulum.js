// Small rigs and motions whose behaviour follows from a formula.
import { completeMaterial } from "../../core/material.ts";
import { completeMesh } from "../../core/mesh.ts";
import { completeModel } from "../../core/model.ts";
import { completeMotion } from "../../core/motion.ts";
import { completeBone } from "../../core/skeleton.ts";

export const body = (parts) => ({
  name: "body",
  englishName: "",
  bone: -1,
  mode: "drive",
  group: 0,
  mask: 0,
  shape: "sphere",
  size: [0.2, 0, 0],
  position: [0, 0, 0],
  rotation: [0, 0, 0],
  mass: 1,
  linearDamping: 0,
  angularDamping: 0,
  restitution: 0,
  friction: 0,
  ...parts,
});

/** A ball joint, unless `parts` limits it. */
export const joint = (parts) => ({
  name: "joint",
  englishName: "",
  type: 0,
  bodies: [0, 1],
  position: [0, 0, 0],
  rotation: [0, 0, 0],
  moveMin: [0, 0, 0],
  moveMax: [0, 0, 0],
  turnMin: [1, 1, 1],
  turnMax: [-1, -1, -1],
  moveSpring: [0, 0, 0],
  turnSpring: [0, 0, 0],
  ...parts,
});

/**
 * An MMD-sized model: `root` at the origin carries `string`, which hangs from (0, 10, 0) to `bob` at (0, 5, 0), where a
 * free body sits. One red rectangle follows `string`. The arguments change the free body, the joint and the model.
 */
export function pendulum({ bob = {}, pivot = {}, ...parts } = {}) {
  return completeModel({
    name: "pendulum",
    metresPerUnit: 0.08,
    bones: [
      completeBone({ name: "root" }),
      completeBone({ name: "string", parent: 0, position: [0, 10, 0] }),
      completeBone({ name: "bob", parent: 1, position: [0, 5, 0] }),
    ],
    bodies: [
      body({ name: "hook", bone: 0, mode: "follow", position: [0, 10, 0] }),
      body({ name: "bob", bone: 1, position: [0, 5, 0], size: [4, 0, 0], ...bob }),
    ],
    joints: [joint({ position: [0, 10, 0], ...pivot })],
    mesh: completeMesh({
      positions: Float32Array.of(-2, 10, 0, -2, 5, 0, 2, 5, 0, 2, 10, 0),
      normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1),
      indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
      boneIndices: new Uint16Array(16).fill(1),
    }),
    materials: [
      completeMaterial({ name: "red", shading: "unlit", diffuse: [1, 0, 0, 1], indexCount: 6, doubleSided: true }),
    ],
    ...parts,
  });
}

/** A track through `[time, ...value]` keys. */
export const track = (keys, interpolation = "linear") => ({
  times: Float64Array.from(keys, ([time]) => time),
  values: Float32Array.from(keys.flatMap(([, ...value]) => value)),
  interpolation,
});

/** A motion that moves `root` through `[time, x, y, z]` keys. */
export const slide = (keys, parts) => completeMotion({ bones: [{ name: "root", translation: track(keys) }], ...parts });

/** The position in a matrix. */
export const positionOf = (matrix) => [...matrix.subarray(12, 15)];
