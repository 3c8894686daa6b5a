import type { PhysicsOptions } from "../controls.ts";

/** One character's bodies and joints in motion. */
export interface Simulation extends Disposable {
  /** Leaves the articulation finished at `time`, while enabled. `live` allows a warm-up in place of a jump's many steps. */
  poseAt(time: number, live: boolean): void;
  configure(options: PhysicsOptions): void;
  readonly enabled: boolean;
}
