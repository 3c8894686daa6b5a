import type { Character } from "../character.ts";
import type { PhysicsOptions } from "../controls.ts";
import { GridSimulation } from "../physics/grid_simulation.ts";
import type { Simulation } from "../physics/simulation.ts";
import { SpringSimulator } from "./spring_simulator.ts";

/** Simulates a character's spring bones, on the same clock as rigid bodies. */
export function createSprings(character: Character, options: PhysicsOptions): Simulation {
  return new GridSimulation(new SpringSimulator(character, character.rig.springs ?? []), options);
}
