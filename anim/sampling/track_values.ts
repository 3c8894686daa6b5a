import type { Track } from "../../core/motion.ts";
import { sampleTrack } from "../../core/sample_track.ts";
import { widthOf } from "./segment.ts";

/** Whether one of a track's numbers is the same at all times. */
export function isConstant(track: Track, component: number): boolean {
  const { values, interpolation } = track, width = widthOf(track), cubic = interpolation === "cubic";
  const first = values[(cubic ? width : 0) + component];
  for (let entry = 0; entry * width < values.length; entry++) {
    const isTangent = cubic && entry % 3 !== 1;
    if (values[entry * width + component] !== (isTangent ? 0 : first)) return false;
  }
  return true;
}

/** Whether a track ever differs from `rest`. For a rotation, give only the zeros of x, y and z. */
export function leavesRest(track: Track, rest: ArrayLike<number>): boolean {
  const first = sampleTrack(track, 0);
  return Array.from(rest).some((value, component) =>
    Math.abs(first[component] - value) > 1e-6 || !isConstant(track, component)
  );
}
