// An affine matrix is twelve numbers at some place in a Float64Array: the X, Y and Z axes, then the position.
import type { Quaternion } from "./quaternion.ts";
import { Vector } from "./vector.ts";

export const AFFINE_FLOATS = 12;

const xAxis = new Vector(), yAxis = new Vector(), zAxis = new Vector(), normal = new Vector(), offset = new Vector();

/** Writes parent · T · R · S to `at`, where the parent is the matrix at `parent` in the same array. */
export function composeAffine(m: Float64Array, at: number, parent: number, t: Vector, r: Quaternion, s: Vector): void {
  const { x, y, z, w } = r, x2 = x + x, y2 = y + y, z2 = z + z;
  const xx = (1 - y * y2 - z * z2) * s.x, xy = (x * y2 + w * z2) * s.x, xz = (x * z2 - w * y2) * s.x;
  const yx = (x * y2 - w * z2) * s.y, yy = (1 - x * x2 - z * z2) * s.y, yz = (y * z2 + w * x2) * s.y;
  const zx = (x * z2 + w * y2) * s.z, zy = (y * z2 - w * x2) * s.z, zz = (1 - x * x2 - y * y2) * s.z;
  for (let row = 0; row < 3; row++) {
    const a = m[parent + row], b = m[parent + row + 3], c = m[parent + row + 6];
    m[at + row] = a * xx + b * xy + c * xz;
    m[at + row + 3] = a * yx + b * yy + c * yz;
    m[at + row + 6] = a * zx + b * zy + c * zz;
    m[at + row + 9] = a * t.x + b * t.y + c * t.z + m[parent + row + 9];
  }
}

/** The point that the matrix takes to `point`. It is the origin if the matrix flattens space. */
export function untransformPoint(m: Float64Array, at: number, point: Vector, out: Vector): Vector {
  const volume = loadAxes(m, at);
  offset.load(m, at + 9).subtract(point, offset);
  out.x = normal.cross(yAxis, zAxis).dot(offset);
  out.y = normal.cross(zAxis, xAxis).dot(offset);
  out.z = normal.cross(xAxis, yAxis).dot(offset);
  return out.scale(Math.abs(volume) > 1e-100 ? 1 / volume : 0);
}

/** The matrix's rotation, without its scale. A mirror counts as a negative scale along X. */
export function readOrientation(m: Float64Array, at: number, out: Quaternion): Quaternion {
  if (loadAxes(m, at) < 0) xAxis.scale(-1);
  return out.fromAxes(xAxis.normalize(), yAxis.normalize(), zAxis.normalize());
}

/** Replaces the matrix's rotation, and keeps its scale and position. */
export function setOrientation(m: Float64Array, at: number, orientation: Quaternion): void {
  const mirror = loadAxes(m, at) < 0 ? -1 : 1;
  xAxis.set(mirror * xAxis.length(), 0, 0).rotate(xAxis, orientation).store(m, at);
  yAxis.set(0, yAxis.length(), 0).rotate(yAxis, orientation).store(m, at + 3);
  zAxis.set(0, 0, zAxis.length()).rotate(zAxis, orientation).store(m, at + 6);
}

/** The same matrix, four by four. */
export function toMat4(m: Float64Array, at: number): Float32Array {
  const matrix = new Float32Array(16);
  for (let column = 0; column < 4; column++) matrix.set(m.subarray(at + column * 3, at + column * 3 + 3), column * 4);
  matrix[15] = 1;
  return matrix;
}

/** Returns the determinant. */
function loadAxes(m: Float64Array, at: number): number {
  return normal.cross(xAxis.load(m, at), yAxis.load(m, at + 3)).dot(zAxis.load(m, at + 6));
}
