// MMD's space is left-handed, and ours is its mirror image in Z. Each function here is its own inverse, so readers and
// writers share them. They negate by subtracting from 0, which never gives -0.
import type { Quat, Vec3 } from "../../math.ts";

/** A point, an offset or a direction. */
export function mirrorPoint([x, y, z]: Vec3): Vec3 {
  return [x, y, 0 - z];
}

/** Euler angles or a torque: a mirror reverses turns about the axes that lie in it. */
export function mirrorTurn([x, y, z]: Vec3): Vec3 {
  return [0 - x, 0 - y, z];
}

export function mirrorQuat([x, y, z, w]: Quat): Quat {
  return [0 - x, 0 - y, z, w];
}

/** Limits on travel. A negated range swaps its ends, so an axis that is free (min above max) stays free. */
export function mirrorMoveRange(min: Vec3, max: Vec3): [min: Vec3, max: Vec3] {
  return [mirrorPoint([min[0], min[1], max[2]]), mirrorPoint([max[0], max[1], min[2]])];
}

/** Limits on angles. */
export function mirrorTurnRange(min: Vec3, max: Vec3): [min: Vec3, max: Vec3] {
  return [mirrorTurn([max[0], max[1], min[2]]), mirrorTurn([min[0], min[1], max[2]])];
}

/** A bone's own axes. Z is reversed as well as mirrored, so that with Y they still make a rotation. */
export function mirrorAxes({ x, z }: { x: Vec3; z: Vec3 }): { x: Vec3; z: Vec3 } {
  return { x: mirrorPoint(x), z: mirrorTurn(z) };
}

/** Points that lie back to back, in place. */
export function mirrorPoints(points: Float32Array): Float32Array {
  for (let z = 2; z < points.length; z += 3) points[z] = 0 - points[z];
  return points;
}

/** Quaternions that lie back to back, in place. */
export function mirrorQuats(quats: Float32Array): Float32Array {
  for (let x = 0; x < quats.length; x += 4) {
    quats[x] = 0 - quats[x];
    quats[x + 1] = 0 - quats[x + 1];
  }
  return quats;
}

/** Turns each triangle over, in place. */
export function mirrorWinding(indices: Uint32Array): Uint32Array {
  for (let last = 2; last < indices.length; last += 3) {
    const index = indices[last];
    indices[last] = indices[last - 1];
    indices[last - 1] = index;
  }
  return indices;
}
