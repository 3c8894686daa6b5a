import { FRAME_RATE } from "../../core/motion.ts";
import type { Track } from "../../core/motion.ts";
import type { Animator, AnimatorOptions } from "../animator.ts";

/** Options of `bakeMotion`, `bakeGlb` and `bakeVrma`. */
export interface BakeOptions extends Pick<AnimatorOptions, "physics" | "onWarning"> {
  /** Stops the work, and makes it reject with the signal's reason. */
  signal?: AbortSignal;
  /** Told how many frames are done. */
  onProgress?: (progress: { done: number; total: number }) => void;
}

/** The thread is given up this often, so that a signal can be heard. */
const FRAMES_A_TURN = 60;

/** Poses an animator on each of MMD's frames in turn, and returns the time of the last. */
export async function playThrough(
  animator: Animator,
  { signal, onProgress }: BakeOptions,
  onPose: (time: number) => void,
): Promise<number> {
  const total = Math.ceil(animator.duration * FRAME_RATE - 1e-3) + 1;
  for (let frame = 0; frame < total; frame++) {
    if (frame % FRAMES_A_TURN === 0) await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
    animator.evaluate(frame / FRAME_RATE);
    onPose(frame / FRAME_RATE);
    onProgress?.({ done: frame + 1, total });
  }
  return (total - 1) / FRAME_RATE;
}

/** Values this close are the same: a hundredth of what could show, and more than rounding gives. */
const STILL = 1e-5;

/** Collects one track. A value that stands still keeps only the keys at the two ends of its run. */
export class Recorder {
  readonly #times: number[] = [];
  readonly #values: number[] = [];
  /** Whether the last key only repeats the one before it. */
  #isHolding = false;

  record(time: number, value: Float32Array | Float64Array): void {
    const last = this.#values.length - value.length;
    const isSame = last >= 0 && value.every((part, index) => Math.abs(part - this.#values[last + index]) <= STILL);
    if (isSame && this.#isHolding) {
      this.#times[this.#times.length - 1] = time;
    } else {
      this.#times.push(time);
      this.#values.push(...value);
    }
    this.#isHolding = isSame;
  }

  track(interpolation: Track["interpolation"]): Track {
    return { times: Float64Array.from(this.#times), values: Float32Array.from(this.#values), interpolation };
  }
}
