import { OdoriError } from "./errors.ts";
import type { ErrorPlace } from "./errors.ts";

/** The most that loading accepts. Below these, time and memory grow linearly. */
export interface Limits {
  /** Bytes in a file, or in a zip once unpacked. Default 1 GiB. */
  bytes: number;
  /** Vertices in a model. Default 10 million. */
  vertices: number;
  /** Pixels along a side of an image. Default 16,384. */
  imageSide: number;
  /** Bones in a model. Default 65,535, which is also the most that a mesh can address. */
  bones: number;
  /** Keys in a motion. Default 10 million. */
  keys: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  bytes: 2 ** 30,
  vertices: 10_000_000,
  imageSide: 16_384,
  bones: 65_535,
  keys: 10_000_000,
};

const UNITS: Record<keyof Limits, string> = {
  bytes: "bytes",
  vertices: "vertices",
  imageSide: "pixels a side",
  bones: "bones",
  keys: "keys",
};

/** Refuses a `count` past the limit called `name`. Call it before allocating for that count. */
export function checkLimit(
  name: keyof Limits,
  count: number,
  { limits, ...place }: { limits: Limits } & ErrorPlace,
): void {
  if (count <= limits[name]) return;
  const { file, section, offset, line } = place;
  const [found, allowed] = [count, limits[name]].map((value) => value.toLocaleString("en"));
  const problem = `${found} ${UNITS[name]} is past the "${name}" limit of ${allowed}`;
  throw new OdoriError("limit", problem, { file, section, offset, line });
}
