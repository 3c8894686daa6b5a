// A cursor follows one track for one character. It keeps the segment between two keys in a form that is quick to
// evaluate, and looks at the track again only when time leaves that segment. What it gives depends on the time alone.
import type { Track } from "../../core/motion.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Segment, widthOf } from "./segment.ts";
import type { Playhead } from "./segment.ts";

/** Follows one component of a track. Whatever the interpolation, a segment is a cubic in its progress. */
export class NumberCursor {
  readonly #track: Track;
  readonly #component: number;
  readonly #at: number;
  readonly #segment: Segment;
  #constant = 0;
  #linear = 0;
  #square = 0;
  #cube = 0;

  /** It writes to `at`. */
  constructor(track: Track, component: number, at: number) {
    this.#track = track;
    this.#component = component;
    this.#at = at;
    this.#segment = new Segment(track, component);
  }

  write(playhead: Playhead, out: Float64Array): void {
    if (this.#segment.follow(playhead)) this.#load();
    const t = this.#segment.progress.value;
    out[this.#at] = ((this.#cube * t + this.#square) * t + this.#linear) * t + this.#constant;
  }

  #load(): void {
    const { key, length } = this.#segment, { values, interpolation } = this.#track;
    const width = widthOf(this.#track), cubic = interpolation === "cubic";
    const start = (cubic ? key * 3 + 1 : key) * width + this.#component;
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
  readonly #track: Track;
  readonly #at: number;
  readonly #segment: Segment;
  readonly #start = new Quaternion();
  readonly #across = new Quaternion();
  #arc = 0;

  /** It writes four numbers from `at`. The track is not cubic. */
  constructor(track: Track, at: number) {
    this.#track = track;
    this.#at = at;
    this.#segment = new Segment(track, 0);
  }

  write(playhead: Playhead, out: Float64Array): void {
    if (this.#segment.follow(playhead)) this.#load();
    // Taylor series are within 1e-9 up to the eighth of a turn that `half` can be, and far faster than Math.sin.
    const half = this.#segment.progress.value * this.#arc / 2, s = half * half;
    const halfSin = half * (1 - s * (1 / 6 - s * (1 / 120 - s * (1 / 5040 - s * (1 / 362880 - s * (1 / 39916800))))));
    const halfCos = 1 - s * (1 / 2 - s * (1 / 24 - s * (1 / 720 - s * (1 / 40320 - s * (1 / 3628800)))));
    const sin = 2 * halfSin * halfCos, cos = 1 - 2 * halfSin * halfSin;

    const start = this.#start, across = this.#across, at = this.#at;
    out[at] = start.x * cos + across.x * sin;
    out[at + 1] = start.y * cos + across.y * sin;
    out[at + 2] = start.z * cos + across.z * sin;
    out[at + 3] = start.w * cos + across.w * sin;
  }

  #load(): void {
    const { key, length } = this.#segment, { values } = this.#track;
    const start = this.#start.loadKey(values, key * 4);
    const end = this.#across.loadKey(values, (length === 0 ? key : key + 1) * 4);
    const dot = start.x * end.x + start.y * end.y + start.z * end.z + start.w * end.w;

    // What is left of the end without its part along the start. The sign takes the shorter of the two ways round.
    const across = end, sign = dot < 0 ? -1 : 1;
    const x = across.x = sign * (end.x - start.x * dot), y = across.y = sign * (end.y - start.y * dot);
    const z = across.z = sign * (end.z - start.z * dot), w = across.w = sign * (end.w - start.w * dot);
    this.#arc = length === 0 ? 0 : Math.atan2(Math.sqrt(x * x + y * y + z * z + w * w), sign * dot);
    across.normalize();
  }
}
