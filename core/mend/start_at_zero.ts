import { quat } from "../math.ts";
import type { Track } from "../motion.ts";

/** Moves a first key that lies before time 0 up to it, in place, with the value that the track has there. */
export function startAtZero({ times, values, interpolation }: Track, size: number, isRotation?: boolean): void {
  const span = times[1] - times[0], share = -times[0] / span;
  times[0] = 0;
  if (times.length === 1 || interpolation === "step") return;
  if (isRotation && interpolation !== "cubic") {
    return values.set(quat.slerp(values.subarray(0, 4), values.subarray(4, 8), share));
  }
  for (let at = 0; at < size; at++) {
    if (interpolation !== "cubic") values[at] += (values[size + at] - values[at]) * share;
    else {
      const [from, leaving, arriving, to] = [1, 2, 3, 4].map((part) => values[part * size + at]);
      // The segment is from + a·s + b·s² + c·s³.
      const a = leaving * span, c = 2 * (from - to) + a + arriving * span, b = to - from - a - c;
      values[size + at] = from + share * (a + share * (b + share * c));
      values[2 * size + at] = (a + share * (2 * b + share * 3 * c)) / span;
    }
  }
}
