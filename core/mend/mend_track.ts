import type { Track } from "../motion.ts";
import { isRising, keyOrder } from "./key_order.ts";
import { MAX_LENGTH, mendNumbers, mendQuat } from "./numbers.ts";
import { startAtZero } from "./start_at_zero.ts";

/** A key after this many seconds comes from a damaged frame number, and would make the motion last for months. */
const MAX_TIME = 24 * 60 * 60;

const MAX_CONTROL = 127;

/** What a track's values are. */
export interface TrackRules {
  /** Numbers in a value. */
  size: number;
  /** The largest sound magnitude. */
  max?: number;
  /** What replaces an unsound number. Default 0. */
  fallback?: number;
  isRotation?: boolean;
}

/** The track with sound times and values, or nothing if no key is left. Its values are changed in place. */
export function mendTrack(
  raw: Track | undefined,
  channel: TrackRules,
  fault: (mend: string) => void,
): Track | undefined {
  if (!raw) return undefined;
  const stride = channel.size * (raw.interpolation === "cubic" ? 3 : 1);
  const { times, values } = raw;
  const isWhole = values.length === times.length * stride;
  const isOrderly = isRising(times) && times[0] >= 0 && times[times.length - 1] <= MAX_TIME;
  const track = isWhole && isOrderly ? raw : withSoundKeys(raw, stride, fault);
  if (track.times.length === 0) return undefined;
  if (track.times[0] < 0) {
    fault("Only what comes after time 0 plays, of tracks that start before it");
    startAtZero(track, channel.size, channel.isRotation);
  }
  if (mendValues(track, channel, stride)) fault("Replaced invalid values in tracks");
  const { curves = [] } = track;
  for (let at = 0; at < curves.length; at++) if (curves[at] > MAX_CONTROL) curves[at] = MAX_CONTROL;
  return track;
}

function withSoundKeys(
  { times, values, curves, interpolation }: Track,
  stride: number,
  fault: (mend: string) => void,
): Track {
  const count = Math.min(times.length, Math.floor(values.length / stride));
  if (count * stride !== values.length || count !== times.length) {
    fault("Removed keys that lack a time or a value from tracks");
  }
  const timely = Array.from({ length: count }, (_, key) => key).filter((key) => Math.abs(times[key]) <= MAX_TIME);
  if (timely.length < count) fault("Removed keys at impossible times from tracks");
  // Of the keys before the start, only the last has any effect.
  const sorted = keyOrder(timely.map((key) => times[key])).map((at) => timely[at]);
  const kept = sorted.filter((_, at) => !(times[sorted[at + 1]] <= 0));

  const pick = <Rows extends Float32Array | Uint8Array>(rows: Rows, width: number): Rows => {
    const picked = rows.slice(0, kept.length * width) as Rows;
    kept.forEach((key, at) => picked.set(rows.subarray(key * width, (key + 1) * width), at * width));
    return picked;
  };
  return {
    times: Float64Array.from(kept, (key) => times[key]),
    values: pick(values, stride),
    interpolation,
    ...curves && { curves: pick(curves, curves.length / times.length) },
  };
}

function mendValues(
  { values }: Track,
  { size, max = MAX_LENGTH, fallback, isRotation }: TrackRules,
  stride: number,
): boolean {
  let mended = false;
  // A cubic key's value lies between its two tangents, which are not of unit length.
  const first = (stride - size) / 2;
  if (isRotation) { for (let at = first; at < values.length; at += stride) mended = mendQuat(values, at) || mended; }
  return mendNumbers(values, max, fallback) || mended;
}
