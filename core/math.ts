// Spaces are right-handed with Y up. Matrices are column-major and act on column vectors: in a·b, b acts first.
import { quat } from "npm:wgpu-matrix@3.4.2";

export { mat3, mat4, quat, vec2, vec3, vec4 } from "npm:wgpu-matrix@3.4.2";

/** A point, a direction or an RGB colour. */
export type Vec3 = [number, number, number];

/** Four numbers, such as an RGBA colour. */
export type Vec4 = [number, number, number, number];

/** A unit quaternion: x, y, z, w. */
export type Quat = [number, number, number, number];

/** A quaternion, or three angles in radians about X, Y and Z that compose as Y·X·Z. */
export type Rotation = Quat | Vec3;

/** The quaternion for either form of rotation, normalised. */
export function toQuat(rotation: Rotation): Quat {
  const result: Quat = [0, 0, 0, 1];
  return rotation.length === 3 ? quat.fromEuler(...rotation, "yxz", result) : quat.normalize(rotation, result);
}

/** `value`, kept between `min` and `max`. */
export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

/** Radians for an angle in degrees. */
export function radians(degrees: number): number {
  return degrees * Math.PI / 180;
}
