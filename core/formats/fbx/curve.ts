import { arrayNamed } from "./record.ts";
import type { FbxRecord } from "./record.ts";

export const TICKS_A_SECOND = 46_186_158_000;

const CONSTANT = 0x2, CUBIC = 0x8;

/** One number's keys. */
export interface FbxCurve {
  /** Seconds. */
  readonly times: Float64Array;
  valueAt(time: number): number;
}

/** A curve with no keys is none. */
export async function readCurve(record: FbxRecord): Promise<FbxCurve | undefined> {
  const [ticks, values, flags, slopes, uses] = await Promise.all(
    ["KeyTime", "KeyValueFloat", "KeyAttrFlags", "KeyAttrDataFloat", "KeyAttrRefCount"]
      .map((name) => arrayNamed(record, name)),
  );
  const times = ticks.subarray(0, values.length).map((tick) => tick / TICKS_A_SECOND);
  if (times.length === 0) return undefined;
  // Runs of keys share their attributes.
  const attributes = new Int32Array(times.length);
  uses.reduce(
    (first, count, index) => count > 0 ? (attributes.fill(index, first, first + count), first + count) : first,
    0,
  );

  function valueAt(time: number): number {
    let key = 0;
    for (let end = times.length; end - key > 1;) {
      const middle = (key + end) >> 1;
      if (times[middle] <= time) key = middle;
      else end = middle;
    }
    const attribute = attributes[key], span = times[key + 1] - times[key], t = (time - times[key]) / span;
    if (!(t > 0 && t < 1) || flags[attribute] & CONSTANT) return values[key];
    const rise = values[key + 1] - values[key];
    if (!(flags[attribute] & CUBIC)) return values[key] + rise * t;
    const leaving = slopeOf(slopes[attribute * 4]) * span, arriving = slopeOf(slopes[attribute * 4 + 1]) * span;
    return values[key] + t * (leaving + t * (3 * rise - 2 * leaving - arriving + t * (leaving + arriving - 2 * rise)));
  }
  return { times, valueAt };
}

const bits = new Int32Array(1), float = new Float32Array(bits.buffer);

/** A text file writes a slope's bits as an integer, which is far larger than any true slope. */
function slopeOf(stored = 0): number {
  if (!Number.isInteger(stored) || Math.abs(stored) < 2 ** 23) return stored;
  bits[0] = stored;
  return float[0];
}
