import { OdoriError } from "../../core/errors.ts";
import { KEY_TOLERANCE } from "../../core/motion.ts";
import type { OutputOptions } from "./options.ts";

const MAX_FPS = 1000;

/** More frames than this, four days at 30 a second, can only be a mistake. */
const MAX_FRAMES = 10_000_000;

/**
 * The numbers of the frames to render. Frame n shows time n / fps whatever the range, so ranges that are rendered apart
 * join exactly. A range that falls between two frames gets the later one.
 */
export function planFrames(
  { from, to, fps, shard }: { from: number; to: number; fps: number } & OutputOptions,
): number[] {
  const refuse = (problem: string): never => {
    throw new OdoriError("usage", problem);
  };
  if (!(fps > 0 && fps <= MAX_FPS)) refuse(`The frame rate must be above 0 and at most ${MAX_FPS}, not ${fps}`);
  if (!(from >= 0 && to >= from)) refuse(`The range must run forwards from 0 s or later, not from ${from} to ${to}`);
  const first = Math.max(0, Math.ceil((from - KEY_TOLERANCE) * fps));
  const total = Math.max(1, Math.floor((to + KEY_TOLERANCE) * fps) - first + 1);
  if (!(total <= MAX_FRAMES)) {
    refuse(`The range has ${total} frames, and ${MAX_FRAMES.toLocaleString("en")} is the most`);
  }

  const { index, count } = shard ?? { index: 1, count: 1 };
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count)) {
    refuse(`A shard's index must be a whole number from 1 to its count, not ${index} of ${count}`);
  }
  const [start, end] = [index - 1, index].map((part) => Math.ceil(total * part / count));
  return Array.from({ length: end - start }, (_, at) => first + start + at);
}
