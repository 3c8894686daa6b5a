import type { Rig } from "../../core/model.ts";
import type { PhysicsOptions } from "../controls.ts";
import { loadBullet } from "./bullet.ts";
import { fitRig } from "./fit_rig.ts";
import type { Articulation } from "./articulation.ts";
import { GridSimulation } from "./grid_simulation.ts";
import type { Simulation } from "./simulation.ts";
import { Stepper } from "./stepper.ts";

export { loadBullet };

/** Simulates a rig's bodies, loading Bullet if this thread has not yet. */
export async function createSimulation(
  rig: Rig,
  articulation: Articulation,
  { onWarning = console.warn, ...options }: PhysicsOptions & { onWarning?: (message: string) => void } = {},
): Promise<Simulation> {
  return new GridSimulation(new Stepper(await loadBullet(), fitRig(rig, onWarning), articulation, onWarning), options);
}
