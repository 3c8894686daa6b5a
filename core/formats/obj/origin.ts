import { emptyBox, includePoint } from "../../bounds.ts";
import type { ReadContext } from "../../load_context.ts";

/** From here out, a 32-bit float is coarser than a thousandth of a unit. */
const FAR = 10_000;
/** A model this many times its own size from the origin is in survey coordinates. */
const SURVEY_RATIO = 20;

/** What to take from every position as it is parsed, so that 32 bits hold the detail of a model that is far away. */
export function originNear(first: number[]): number[] {
  return Math.hypot(...first) >= FAR && first.every((value) => Math.abs(value) < 1e9) ? first : [0, 0, 0];
}

/** Puts positions that are relative to `origin` back in place, or centres a model that is too far for that. */
export function settle(positions: Float32Array, origin: number[], { warn }: ReadContext): void {
  const distance = Math.hypot(...origin), box = emptyBox();
  if (distance === 0) return;
  for (let at = 0; at < positions.length; at += 3) includePoint(box, positions, at);
  const isSurvey = distance > SURVEY_RATIO * Math.max(...origin.map((_, axis) => box[axis + 3] - box[axis]));
  const shift = isSurvey ? origin.map((_, axis) => -(box[axis] + box[axis + 3]) / 2) : origin;
  for (let at = 0; at < positions.length; at++) positions[at] += shift[at % 3];
  if (!isSurvey) return;
  const centre = origin.map((value, axis) => Number((value - shift[axis]).toFixed(3))).join(", ");
  warn(
    `The model's centre, ${centre}, is too far away to draw exactly, and is moved to the origin. Place it with --at`,
  );
}
