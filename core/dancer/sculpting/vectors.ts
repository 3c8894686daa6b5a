// Sculpting reads best with functions that return a fresh point, so these wrap wgpu-matrix in that form.
import { clamp, vec3 } from "../../math.ts";
import type { Quat, Vec3 } from "../../math.ts";

/** A place on a texture, or on the face as seen from the front. */
export type Vec2 = [number, number];

export const UP: Vec3 = [0, 1, 0];
export const DOWN: Vec3 = [0, -1, 0];
export const FORWARD: Vec3 = [0, 0, 1];

/** `point`, moved by `distance` times `direction`. */
export function moved(point: Vec3, direction: Vec3, distance = 1): Vec3 {
  return vec3.addScaled<Vec3>(point, direction, distance, [0, 0, 0]);
}

/** The vector that leads from one point to another. */
export function between(from: Vec3, to: Vec3): Vec3 {
  return moved(to, from, -1);
}

export function unit(vector: Vec3): Vec3 {
  return vec3.normalize<Vec3>(vector, [0, 0, 0]);
}

export function turned(vector: Vec3, rotation: Quat): Vec3 {
  return vec3.transformQuat<Vec3>(vector, rotation, [0, 0, 0]);
}

/** The unit vector along a × b. */
export function perpendicular(a: Vec3, b: Vec3): Vec3 {
  const product = vec3.cross<Vec3>(a, b, [0, 0, 0]);
  return vec3.normalize(product, product);
}

/** The same point on her other side. */
export function opposite(point: Vec3): Vec3 {
  return [-point[0], point[1], point[2]];
}

export function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** Eases from 0 at `from` to 1 at `to`. */
export function smoothstep(from: number, to: number, value: number): number {
  const t = clamp((value - from) / (to - from), 0, 1);
  return t * t * (3 - 2 * t);
}

/** `make(t)` at both ends of `steps` equal steps from 0 to 1. */
export function sample<T>(steps: number, make: (t: number) => T): T[] {
  const samples: T[] = [];
  for (let step = 0; step <= steps; step++) samples.push(make(step / steps));
  return samples;
}

/** `make(angle)` at `count` equal steps round a circle. */
export function around<T>(count: number, make: (angle: number) => T): T[] {
  return sample(count, (t) => make(t * 2 * Math.PI)).slice(0, count);
}

/** The Catmull-Rom curve through the rows of a table, at `t` from 0 to 1. */
export function spline<Row extends number[]>(rows: readonly Row[], t: number): Row {
  const last = rows.length - 1;
  const index = clamp(Math.floor(t * last), 0, last - 1);
  const s = t * last - index;
  return rows[index].map((start, column) => {
    const end = rows[index + 1][column];
    const rise = end - start;
    const slopeIn = index > 0 ? (end - rows[index - 1][column]) / 2 : rise;
    const slopeOut = index + 1 < last ? (rows[index + 2][column] - start) / 2 : rise;
    return start + s * rise + s * (1 - s) * ((slopeIn - rise) * (1 - s) - (slopeOut - rise) * s);
  }) as Row;
}
