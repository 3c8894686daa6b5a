// Plain sampling, for callers that ask for a value now and then. Bones and morphs play through tuned cursors.
import { quat } from "./math.ts";
import { KEY_TOLERANCE } from "./motion.ts";
import type { Track } from "./motion.ts";

/** The index of the last key at or before `time`, or -1. */
export function keyAt({ times }: Track, time: number): number {
  let low = -1, high = times.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time + KEY_TOLERANCE) low = middle;
    else high = middle;
  }
  return low;
}

/** The control points that ease one component on its way to `key`. */
export function curveOf({ times, curves }: Track, key: number, component: number): Uint8Array {
  const perKey = curves!.length / times.length;
  const at = key * perKey + (perKey > 4 ? component * 4 : 0);
  return curves!.subarray(at, at + 4);
}

/** A track's value at `time`. Four numbers are a rotation. Keys no more than `cut` seconds apart are a cut. */
export function sampleTrack(track: Track, time: number, cut = 0): Float32Array {
  const { times, values, interpolation } = track;
  const parts = interpolation === "cubic" ? 3 : 1, size = values.length / times.length / parts;
  const row = (index: number): Float32Array => values.slice(index * size, (index + 1) * size);
  const key = Math.max(keyAt(track, time), 0), middle = (parts - 1) / 2;
  const from = row(key * parts + middle);
  if (interpolation === "step" || key === times.length - 1 || time <= times[key] + KEY_TOLERANCE) return from;

  const to = row((key + 1) * parts + middle), span = times[key + 1] - times[key], t = (time - times[key]) / span;
  if (span <= cut) return from;
  if (interpolation === "cubic") {
    const leaving = row(key * 3 + 2), arriving = row(key * 3 + 3);
    const value = from.map((start, at) => {
      return bezier(start, start + leaving[at] * span / 3, to[at] - arriving[at] * span / 3, to[at], t);
    });
    return size === 4 ? quat.normalize(value) : value;
  }
  const share = (component: number): number =>
    interpolation === "bezier" ? ease(curveOf(track, key + 1, component), t) : t;
  return size === 4 ? quat.slerp(from, to, share(0)) : from.map((start, at) => start + (to[at] - start) * share(at));
}

function bezier(a: number, b: number, c: number, d: number, t: number): number {
  const s = 1 - t;
  return s * s * s * a + 3 * s * s * t * b + 3 * s * t * t * c + t * t * t * d;
}

function ease([x1, y1, x2, y2]: Uint8Array, x: number): number {
  let t = 0.5;
  for (let step = 0.25; step > 1e-9; step /= 2) t += bezier(0, x1 / 127, x2 / 127, 1, t) < x ? step : -step;
  return bezier(0, y1 / 127, y2 / 127, 1, t);
}
