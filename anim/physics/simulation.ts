import type { PhysicsOptions } from "../controls.ts";

/**
 * How physics reaches a time.
 *
 * - `exact`: as if by every step from time 0, under the present settings.
 * - `onward`: the same, but steps that were taken under earlier settings stand, so that settings can be animated.
 * - `live`: by a short warm-up, in place of a jump's many steps.
 */
export type Approach = "exact" | "onward" | "live";

/** One character's bodies and joints in motion. */
export interface Simulation extends Disposable {
  /**
   * Leaves the articulation finished at `time`, while enabled. If `performance.now()` passes `deadline` first, it
   * returns false, and a later call goes on from there.
   */
  poseAt(time: number, approach: Approach, deadline: number): boolean;
  configure(options: PhysicsOptions): void;
  /** Notes that the character has been told something new, so that going back in time must start from 0. */
  forget(): void;
  /** Notes that what plays has changed from `time` on, which steps past that did not know. */
  outdate(time: number): void;
  readonly enabled: boolean;
}
