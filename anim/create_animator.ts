import type { Model, Rig } from "../core/model.ts";
import type { Animator, AnimatorOptions } from "./animator.ts";
import { Character } from "./character.ts";
import { checkControl, checkRig } from "./check_controls.ts";
import type { Simulation } from "./physics/simulation.ts";
import { RigAnimator } from "./rig_animator.ts";

/**
 * Makes an animator for one character, at rest until its first `evaluate`. Characters of the same model share all
 * that is prepared for it and its motions, so further ones are cheap. Dispose of it to free its physics.
 */
export async function createAnimator(rig: Rig, options: AnimatorOptions = {}): Promise<Animator> {
  const { character, simulation } = await createCharacter(rig, options);
  return new RigAnimator(character, simulation);
}

/** The parts of an animator, for code that needs more of a character than `Animator` shows. */
export async function createCharacter(
  rig: Rig,
  options: AnimatorOptions,
): Promise<{ character: Character; simulation?: Simulation }> {
  checkRig(rig);
  const { motion = (rig as Partial<Model>).clips?.[0], physics = true, onWarning = console.warn } = options;
  const character = new Character(rig, onWarning);
  if (motion !== undefined) {
    const { speed, offset, loop } = options;
    checkControl(rig, "play", [motion, { speed, offset, loop }]);
    character.timeline.play([motion].flat(), { speed, offset, loop });
  }

  const settings = typeof physics === "boolean" ? {} : physics;
  checkControl(rig, "setPhysics", [settings]);
  if (physics === false || rig.bodies.length === 0) return { character };
  const { createSimulation } = await import("./physics/create_simulation.ts");
  const simulation = await createSimulation(rig, character, { ...settings, onWarning });
  return { character, simulation };
}
