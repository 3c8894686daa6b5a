import type { PhysicsOptions } from "../controls.ts";

/** One character's bodies and joints in motion. */
export interface Simulation extends Disposable {
  /** Leaves the puppet finished at `time`. `live` allows a warm-up in place of the steps that a jump would need. */
  poseAt(time: number, live: boolean): void;
  configure(options: PhysicsOptions): void;
  readonly enabled: boolean;
}
