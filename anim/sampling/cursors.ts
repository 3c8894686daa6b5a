// A cursor follows one track for one character. It keeps the segment between two keys in a form that is quick to
// evaluate, and looks at the track again only when time leaves that segment. What it gives depends on the time alone.
import { KEY_TOLERANCE } from "../../core/motion.ts";
import type { Track } from "../../core/motion.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Easing } from "./easing.ts";
import { findKey } from "./key_search.ts";

/** The numbers in one of a track's values. */
export function widthOf({ times, values, interpolation }: Track): number {
  return values.length / times.length / (interpolation === "cubic" ? 3 : 1);
}

/** The time between two keys, and how progress through it is eased. */
class Segment {
  /** The key that it starts from, or the one that it holds. */
  key = 0;
  /** Seconds to the next key, or 0 if the value holds. */
  length = 0;
  #found = -1;
  #from = Infinity;
  #until = -Infinity;
  #start = 0;
  #rate = 0;
  readonly #easing = new Easing();

  contains(time: number): boolean {
    return time + KEY_TOLERANCE >= this.#from && time + KEY_TOLERANCE < this.#until;
  }

  /** Moves to the segment at `time`, eased by the curve of `component`. One no longer than `cut` holds its start. */
  seek({ times, curves, interpolation }: Track, time: number, component: number, cut: number): void {
    const found = this.#found = findKey(times, time + KEY_TOLERANCE, this.#found);
    this.key = Math.max(found, 0);
    this.#from = found < 0 ? -Infinity : times[found];
    this.#until = found + 1 < times.length ? times[found + 1] : Infinity;
    this.#start = times[this.key];

    const length = this.#until - this.#from;
    const holds = interpolation === "step" || length === Infinity || length <= cut;
    this.length = holds ? 0 : length;
    this.#rate = holds ? 0 : 1 / length;
    if (holds || interpolation !== "bezier" || !curves) return this.#easing.straighten();
    const bytesPerKey = curves.length / times.length;
    this.#easing.load(curves, (found + 1) * bytesPerKey + (bytesPerKey > 4 ? component * 4 : 0));
  }

  /** From 0 at the start to 1 at the end. */
  progress(time: number): number {
    const share = (time - this.#start) * this.#rate;
    return share > 0 ? this.#easing.at(share) : 0;
  }
}

/** Follows one component of a track. Whatever the interpolation, a segment is a cubic in its progress. */
export class NumberCursor {
  readonly #segment = new Segment();
  #constant = 0;
  #linear = 0;
  #square = 0;
  #cube = 0;

  /** It writes to `at`. Keys no more than `cut` seconds apart are not interpolated. */
  constructor(readonly track: Track, readonly component: number, readonly at: number, readonly cut = 0) {}

  write(time: number, out: Float64Array): void {
    if (!this.#segment.contains(time)) this.#seek(time);
    const t = this.#segment.progress(time);
    out[this.at] = ((this.#cube * t + this.#square) * t + this.#linear) * t + this.#constant;
  }

  #seek(time: number): void {
    this.#segment.seek(this.track, time, this.component, this.cut);
    const { key, length } = this.#segment, { values, interpolation } = this.track;
    const width = widthOf(this.track), cubic = interpolation === "cubic";
    const start = (cubic ? key * 3 + 1 : key) * width + this.component;
    this.#constant = values[start];
    this.#linear = this.#square = this.#cube = 0;
    if (length === 0) return;

    if (cubic) {
      const leaving = values[start + width] * length, arriving = values[start + 2 * width] * length;
      const rise = values[start + 3 * width] - values[start];
      this.#linear = leaving;
      this.#square = 3 * rise - 2 * leaving - arriving;
      this.#cube = leaving + arriving - 2 * rise;
    } else {
      this.#linear = values[start + width] - values[start];
    }
  }
}

/** Follows a track of quaternions by slerp: a segment is start·cos(θ) + across·sin(θ), for θ from 0 to `arc`. */
export class RotationCursor {
  readonly #segment = new Segment();
  readonly #start = new Quaternion();
  readonly #across = new Quaternion();
  #arc = 0;

  /** It writes four numbers from `at`. The track is not cubic. */
  constructor(readonly track: Track, readonly at: number) {}

  write(time: number, out: Float64Array): void {
    if (!this.#segment.contains(time)) this.#seek(time);
    const angle = this.#segment.progress(time) * this.#arc;
    const sin = acuteSin(angle), cos = acuteCos(angle);
    const start = this.#start, across = this.#across, at = this.at;
    out[at] = start.x * cos + across.x * sin;
    out[at + 1] = start.y * cos + across.y * sin;
    out[at + 2] = start.z * cos + across.z * sin;
    out[at + 3] = start.w * cos + across.w * sin;
  }

  #seek(time: number): void {
    this.#segment.seek(this.track, time, 0, 0);
    const { key, length } = this.#segment, { values } = this.track;
    const start = this.#start.load(values, key * 4).normalize();
    const end = this.#across.load(values, (length === 0 ? key : key + 1) * 4).normalize();
    if (start.dot(end) < 0) end.scale(-1);

    const cos = start.dot(end);
    const across = end.set(end.x - start.x * cos, end.y - start.y * cos, end.z - start.z * cos, end.w - start.w * cos);
    this.#arc = length === 0 ? 0 : Math.atan2(Math.sqrt(across.dot(across)), cos);
    across.normalize();
  }
}

// Taylor series, within 1e-9 from 0 to π/2, and several times as fast as Math.sin and Math.cos.

function acuteSin(x: number): number {
  const s = x * x;
  const tail = 1 / 362880 - s * (1 / 39916800 - s * (1 / 6227020800));
  return x * (1 - s * (1 / 6 - s * (1 / 120 - s * (1 / 5040 - s * tail))));
}

function acuteCos(x: number): number {
  const s = x * x;
  const tail = 1 / 40320 - s * (1 / 3628800 - s * (1 / 479001600 - s * (1 / 87178291200)));
  return 1 - s * (1 / 2 - s * (1 / 24 - s * (1 / 720 - s * tail)));
}
