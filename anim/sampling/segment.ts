import { KEY_TOLERANCE } from "../../core/motion.ts";
import type { Track } from "../../core/motion.ts";
import { BezierEasing } from "./easing.ts";

/** Seconds into a clip. It is an object so that handing it to every cursor allocates nothing. */
export class Playhead {
  time = 0;
}

/** The numbers in one of a track's values. */
export function widthOf({ times, values, interpolation }: Track): number {
  return values.length / times.length / (interpolation === "cubic" ? 3 : 1);
}

/** The stretch of a track, from one key to the next, that a playhead is in. */
export class Segment {
  /** The key that it starts from, or the one that it holds. */
  key = 0;
  /** Seconds to the next key, or 0 if the value holds. */
  length = 0;
  /** Its `value` is how far the playhead has come, eased, from 0 to 1. */
  readonly progress = new BezierEasing();
  /** The last key that is not after the playhead, or -1. */
  #found = -1;
  #from = Infinity;
  #until = -Infinity;
  #rate = 0;
  // Not parameter properties: with those, every field starts as undefined, and V8 then allocates to store a fraction.
  readonly #track: Track;
  readonly #component: number;

  /** It is eased by the curve of `component`. */
  constructor(track: Track, component: number) {
    this.#track = track;
    this.#component = component;
  }

  /** Updates `progress`. Returns true if it had to move to another key. */
  follow(playhead: Playhead): boolean {
    const { time } = playhead, { progress } = this;
    const hasLeft = time + KEY_TOLERANCE < this.#from || time + KEY_TOLERANCE >= this.#until;
    if (hasLeft) this.#seek(playhead);
    const share = (time - this.#from) * this.#rate;
    progress.value = share > 0 ? share : 0;
    if (share > 0) progress.apply();
    return hasLeft;
  }

  #seek(playhead: Playhead): void {
    const { times, curves, interpolation } = this.#track;
    const found = this.#found = findKey(times, playhead, this.#found + 1);
    this.key = Math.max(found, 0);
    this.#from = found < 0 ? -Infinity : times[found];
    this.#until = found + 1 < times.length ? times[found + 1] : Infinity;

    const length = this.#until - this.#from;
    const holds = interpolation === "step" || length === Infinity;
    this.length = holds ? 0 : length;
    this.#rate = holds ? 0 : 1 / length;
    if (holds || interpolation !== "bezier" || !curves) return this.progress.straighten();
    const bytesPerKey = curves.length / times.length;
    this.progress.load(curves, (found + 1) * bytesPerKey + (bytesPerKey > 4 ? this.#component * 4 : 0));
  }
}

/** The last key that is not after the playhead, or -1: `guess` if that is right, and otherwise found by bisection. */
function findKey(times: Float64Array, playhead: Playhead, guess: number): number {
  const time = playhead.time + KEY_TOLERANCE;
  if (guess + 1 < times.length && times[guess] <= time && time < times[guess + 1]) return guess;

  let low = -1, high = times.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle;
  }
  return low;
}
