// A VMD key holds several tracks at once, on a whole frame, and can only ease or go straight to the next. Here, tracks
// of any timing and interpolation get the fewest such keys that are exact at every whole frame.
import { FRAME_RATE, KEY_TOLERANCE } from "../../motion.ts";
import type { Track } from "../../motion.ts";
import { curveOf, keyAt, sampleTrack } from "../../sample_track.ts";

/** A track, and how the file gets from key to key in the field that will hold it. */
export interface KeyColumn {
  track: Track | undefined;
  /** By a step, in a straight line, along one curve, or along a curve for each component. */
  field: "step" | "linear" | "curve" | "curves";
}

/** MMD's own control points for a straight line. */
const STRAIGHT = new Uint8Array([20, 20, 107, 107]);

const frameUpTo = (time: number): number => Math.floor((time + KEY_TOLERANCE) * FRAME_RATE);
const frameFrom = (time: number): number => Math.max(0, Math.ceil((time - KEY_TOLERANCE) * FRAME_RATE));

/** The frames that need a key, in order. */
export function planFrames(columns: KeyColumn[]): number[] {
  const frames = new Set<number>();
  for (const { track, field } of columns) {
    track?.times.forEach((time, key) => {
      frames.add(frameFrom(time));
      const jumps = track.interpolation === "step";
      if (jumps && field === "step") return;
      frames.add(jumps && key > 0 ? Math.max(0, frameFrom(time) - 1) : frameUpTo(time));
    });
  }
  // Filling in one track's segment may split another's curve, which must then be filled in too.
  for (let count = -1; count !== frames.size;) {
    count = frames.size;
    for (const column of columns) fillSegments(column, frames);
  }
  return [...frames].sort((one, other) => one - other);
}

/** Puts a key on every frame of each segment whose shape the file cannot hold. */
function fillSegments({ track, field }: KeyColumn, frames: Set<number>): void {
  if (!track || track.interpolation === "step" || (track.interpolation === "linear" && field !== "step")) return;
  const { times } = track;
  for (let key = 1; key < times.length; key++) {
    const first = frameUpTo(times[key - 1]), last = frameFrom(times[key]);
    let isWhole = first === frameFrom(times[key - 1]) && last === frameUpTo(times[key]) && fits(track, key, field);
    for (let frame = first + 1; isWhole && frame < last; frame++) isWhole = !frames.has(frame);
    if (isWhole) continue;
    for (let frame = first; frame <= last; frame++) frames.add(frame);
  }
}

function fits(track: Track, key: number, field: KeyColumn["field"]): boolean {
  if (track.interpolation !== "bezier") return false;
  if (field !== "curve") return field === "curves";
  const size = track.values.length / track.times.length;
  return size !== 3 || [1, 2].every((part) => curveOf(track, key, part).join() === curveOf(track, key, 0).join());
}

/** A track's value at a frame, or `rest` if there is no track. */
export function valueAt(track: Track | undefined, frame: number, rest: number[] = []): Float32Array {
  return track ? sampleTrack(track, frame / FRAME_RATE) : new Float32Array(rest);
}

/** The curve that leads one component to the planned key at `frame`: the track's own, if it has a key there. */
export function curveAt(track: Track | undefined, frame: number, component = 0): Uint8Array {
  if (track?.interpolation !== "bezier") return STRAIGHT;
  const key = keyAt(track, frame / FRAME_RATE);
  return key >= 0 && frameUpTo(track.times[key]) === frame ? curveOf(track, key, component) : STRAIGHT;
}
