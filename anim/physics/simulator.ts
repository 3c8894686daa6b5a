import type { Vec3 } from "../../core/math.ts";

/** Steps in a second. */
export const STEP_RATE = 60;

/** MMD's, in its own units. */
export const DEFAULT_GRAVITY: Vec3 = [0, -98, 0];

/** Steps spent easing from the rest pose into the first one, and then standing in it. */
export interface WarmUp {
  ease: number;
  settle: number;
}

/** Rigid bodies or spring bones, taken through single steps. It knows nothing of which times are asked for. */
export interface Simulator extends Disposable {
  readonly forces: { gravity: Vec3; wind: Vec3 };
  hasGround: boolean;
  /** Forgets the past, so that what follows is the same every time. */
  restart(): void;
  /** Brings everything to rest in the pose at `time`. */
  warmUp(time: number, warmUp: WarmUp): void;
  /** Takes the one step that ends at `time`. `warmUp` is for a cut. */
  step(time: number, warmUp: WarmUp): void;
  /** What the next step depends on, but for contacts. */
  save(): Float32Array;
  /** Goes back to a state that `save` gave, with no contacts. A step must follow before a pose is shown. */
  restore(state: Float32Array): void;
  /** Whether the animation at `time`, which was the last to be shown, has changed since. */
  hasMoved(time: number): boolean;
  /**
   * Finishes the pose at `time`, which lies `share` of the way from the step before the last to the last. It is fresh
   * if that step has just been taken, and ends at `time`.
   */
  show(time: number, share: number, isFresh: boolean): void;
}

/** The wind's strength, with a mean of 1: slow swells for the whole character, and a flutter of each part's own. */
export function gust(time: number, part: number): number {
  return 1 + 0.35 * Math.sin(1.3 * time) + 0.2 * Math.sin(3.7 * time) + 0.25 * Math.sin(9 * time + 0.8 * part);
}
