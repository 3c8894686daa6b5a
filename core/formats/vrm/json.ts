// VRM's extensions are written by many tools, and often wrongly. These read a value if it is of the right kind.

/** Part of a file's JSON, of which nothing is known yet. */
export type Unchecked = Readonly<Record<string, unknown>>;

export function objectOf(value: unknown): Unchecked {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? value as Unchecked : {};
}

/** The object at the end of a path of keys, or an empty one. */
export function objectAt(value: unknown, ...keys: string[]): Unchecked {
  return keys.reduce((owner, key) => objectOf(owner[key]), objectOf(value));
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function objectsOf(value: unknown): Unchecked[] {
  return listOf(value).map(objectOf);
}

export function textOf(value: unknown): string {
  return typeof value === "string" ? value : "";
}

/** Nothing that VRM measures comes near this. */
const LARGEST = 1e6;

export function numberOf(value: unknown, fallback: number): number {
  return typeof value === "number" && Math.abs(value) <= LARGEST ? value : fallback;
}

/** As many numbers as `fallback` has, from a list or from VRM 0's `{ x, y, z }`. */
export function numbersOf<Values extends number[]>(value: unknown, fallback: [...Values]): Values {
  const list = Array.isArray(value) ? value : [..."xyzw"].map((axis) => objectOf(value)[axis]);
  return fallback.map((each, at) => numberOf(list[at], each)) as Values;
}

/** An index below `count`, or -1. */
export function indexOf(value: unknown, count: number): number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < count ? value as number : -1;
}
