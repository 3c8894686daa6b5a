// A number is sound if it is finite, and small enough that posing and drawing cannot overflow a 32-bit float with it.

import { passesScreen } from "./scans.ts";

/** The largest length, UV or angle. Its fourth power, as in a cross product's squared length, is still finite. */
export const MAX_LENGTH = 1e9;

/** The largest weight, ratio or colour: a factor that multiplies lengths, or other factors. */
export const MAX_FACTOR = 1e4;

/** How far from 1 the squared length of a unit vector may be. Files round them to a few digits. */
export const UNIT_TOLERANCE = 1e-3;

export type Numbers = number[] | Float32Array;

export function isSound(value: number, max = MAX_LENGTH): boolean {
  return Math.abs(value) <= max;
}

export function isIndex(index: number, count: number): boolean {
  return index >= 0 && index < count;
}

/** Replaces each unsound number with `fallback`, and says whether there was one. */
export function mendNumbers(values: Numbers, max = MAX_LENGTH, fallback = 0): boolean {
  if (values instanceof Float32Array && passesScreen(values, max)) return false;
  let mended = false;
  for (let at = 0; at < values.length; at++) {
    if (Math.abs(values[at]) <= max) continue;
    values[at] = fallback;
    mended = true;
  }
  return mended;
}

/** Zeroes the unsound numbers in the named fields, each a number or a list of them, and says whether there was one. */
export function mendFields<Key extends string>(
  owner: { [Field in NoInfer<Key>]?: number | Numbers },
  keys: readonly Key[],
  max = MAX_LENGTH,
): boolean {
  let mended = false;
  for (const key of keys) {
    const value: number | Numbers | undefined = owner[key];
    if (typeof value === "object") mended = mendNumbers(value, max) || mended;
    else if (value !== undefined && !isSound(value, max)) {
      owner[key] = 0;
      mended = true;
    }
  }
  return mended;
}

/** Gives the `size` numbers from `values[at]` unit length, unless they have it. False if they have no direction. */
export function normalize(values: Numbers, at: number, size: number): boolean {
  let squared = 0;
  for (let part = at; part < at + size; part++) squared += values[part] * values[part];
  if (Math.abs(squared - 1) <= UNIT_TOLERANCE) return true;
  if (!(squared > 0 && squared < Infinity)) return false;
  for (let part = at; part < at + size; part++) values[part] /= Math.sqrt(squared);
  return true;
}

/** Normalises the quaternion at `values[at]`. If it is no rotation at all, makes it the identity and returns true. */
export function mendQuat(values: Numbers, at = 0): boolean {
  if (normalize(values, at, 4)) return false;
  values.fill(0, at, at + 3);
  values[at + 3] = 1;
  return true;
}
