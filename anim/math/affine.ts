// An affine matrix is twelve numbers at some place in a Float64Array: the X, Y and Z axes, then the position.
import type { Quaternion } from "./quaternion.ts";
import { Vector } from "./vector.ts";

export const AFFINE_FLOATS = 12;

const xAxis = new Vector(), yAxis = new Vector(), zAxis = new Vector(), origin = new Vector();
const rowX = new Vector(), rowY = new Vector(), rowZ = new Vector();

/** `direction`, turned and scaled by the matrix. */
export function transformDirection(m: Float64Array, at: number, { x, y, z }: Vector, out: Vector): Vector {
  out.x = m[at] * x + m[at + 3] * y + m[at + 6] * z;
  out.y = m[at + 1] * x + m[at + 4] * y + m[at + 7] * z;
  out.z = m[at + 2] * x + m[at + 5] * y + m[at + 8] * z;
  return out;
}

/** Where the matrix takes `point`. */
export function transformPoint(m: Float64Array, at: number, point: Vector, out: Vector): Vector {
  return transformDirection(m, at, point, out).add(out, origin.load(m, at + 9));
}

/** The point that the matrix takes to `point`. It is the origin if the matrix flattens space. */
export function untransformPoint(m: Float64Array, at: number, point: Vector, out: Vector): Vector {
  const { x, y, z } = out.subtract(point, origin.load(m, at + 9));
  loadAxes(m, at);
  // The rows of the inverse, times the determinant.
  const a = rowX.cross(yAxis, zAxis), b = rowY.cross(zAxis, xAxis), c = rowZ.cross(xAxis, yAxis);
  const determinant = a.x * xAxis.x + a.y * xAxis.y + a.z * xAxis.z;
  const factor = Math.abs(determinant) > 1e-100 ? 1 / determinant : 0;
  out.x = (a.x * x + a.y * y + a.z * z) * factor;
  out.y = (b.x * x + b.y * y + b.z * z) * factor;
  out.z = (c.x * x + c.y * y + c.z * z) * factor;
  return out;
}

/** The matrix's rotation, without its scale. A mirror counts as a negative scale along X. */
export function readOrientation(m: Float64Array, at: number, out: Quaternion): Quaternion {
  loadAxes(m, at);
  if (axesAreMirrored()) xAxis.scale(-1);
  return out.fromAxes(xAxis.normalize(), yAxis.normalize(), zAxis.normalize());
}

/** Replaces the matrix's rotation, and keeps its scale and position. */
export function setOrientation(m: Float64Array, at: number, orientation: Quaternion): void {
  loadAxes(m, at);
  const mirror = axesAreMirrored() ? -1 : 1;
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

function loadAxes(m: Float64Array, at: number): void {
  xAxis.load(m, at);
  yAxis.load(m, at + 3);
  zAxis.load(m, at + 6);
}

function axesAreMirrored(): boolean {
  return rowZ.cross(xAxis, yAxis).dot(zAxis) < 0;
}
