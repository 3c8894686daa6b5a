import type { Model, Rig } from "../core/model.ts";
import type { Animator, AnimatorOptions } from "./animator.ts";
import { Character } from "./character.ts";
import { checkControl, checkRig } from "./check_controls.ts";
import { fitMotions } from "./retargeting/retarget.ts";
import { RigAnimator } from "./rig_animator.ts";

/**
 * Makes an animator for one character, at rest until its first `evaluate`. Characters of the same model share all
 * that is prepared for it and its motions, so further ones are cheap. Dispose of it to free its physics.
 */
export function createAnimator(rig: Rig, options: AnimatorOptions = {}): Promise<Animator> {
  return createRigAnimator(rig, options);
}

/** The same, with the methods that only a worker needs. */
export async function createRigAnimator(rig: Rig, options: AnimatorOptions): Promise<RigAnimator> {
  checkRig(rig);
  const { motion = (rig as Partial<Model>).clips?.[0], physics = true, onWarning = console.warn } = options;
  const character = new Character(rig, onWarning);
  if (motion !== undefined) {
    const { speed, offset, loop } = options;
    checkControl(rig, "play", [motion, { speed, offset, loop }]);
    character.mixer.play(fitMotions(rig, [motion].flat(), onWarning), { speed, offset, loop });
  }

  const settings = typeof physics === "boolean" ? {} : physics;
  checkControl(rig, "setPhysics", [settings]);
  if (physics !== false && rig.bodies.length === 0 && rig.springs?.length) {
    const { createSprings } = await import("./springs/create_springs.ts");
    return new RigAnimator(character, createSprings(character, settings));
  }
  if (physics === false || rig.bodies.length === 0) return new RigAnimator(character, undefined);
  const { createSimulation } = await import("./physics/create_simulation.ts");
  return new RigAnimator(character, await createSimulation(rig, character, { ...settings, onWarning }));
}
