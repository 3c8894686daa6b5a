import type { Controls } from "../../anim/controls.ts";
import { findBone, findIkGoal, findMaterial, findMorph } from "../../core/names.ts";
import type { Model } from "../../core/model.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import { withDefaults } from "../../core/scene/check_scene.ts";
import { ACTOR_SETTINGS } from "../../core/scene/description.ts";
import type { ActorDescription } from "../../core/scene/description.ts";
import type { LoadedActor } from "../../core/scene/load_actor.ts";
import { inFrameOrder } from "./actor_placement.ts";

/** Throws a `usage` error for a name that the model lacks, before anything has been changed. */
export function checkNames(model: Model, { morph = {}, hide = [], pin = {}, reach = {} }: ActorDescription): void {
  for (const name of Object.keys(morph)) findMorph(model, name);
  for (const name of hide) findMaterial(model, name);
  for (const name of [...Object.keys(pin), ...Object.keys(reach)]) findBone(model, name);
}

/** Sets a new actor's or animator's motions going. */
export function startMotions(target: Controls, { calls }: LoadedActor): void {
  for (const { motions, ...options } of calls) target.play(motions, options);
}

/** Brings an actor or an animator from the controls that `before` describes to those of `actor`. */
export function applyControls(
  target: Controls,
  model: Model,
  { actor, before = {} }: { actor: ActorDescription; before?: ActorDescription },
): void {
  const { ik, gravity, wind, groundCollision, morph = {}, pin = {}, reach = {} } = withDefaults(ACTOR_SETTINGS, actor);
  // Of two bones with one name, the goal may be the second, which only its index tells apart.
  const goalOf = (name: string): number => findIkGoal(model, name);
  for (const name of Object.keys(before.morph ?? {})) target.setMorph(name, null);
  for (const name of Object.keys(before.pin ?? {})) target.setBone(goalOf(name), null);
  for (const name of Object.keys(before.reach ?? {})) target.reach(name, null);

  for (const [name, weight] of Object.entries(morph)) target.setMorph(name, weight);
  for (const [name, translation] of Object.entries(pin)) target.setBone(goalOf(name), { translation });
  for (const [name, goal] of Object.entries(reach)) target.reach(name, { goal });
  if (actor.ik !== before.ik) { for (const { goal } of model.ikChains) target.setIk(goal, ik ? null : false); }
  const gravityKeys = inFrameOrder(actor.gravityKeys ?? []).map(({ frame, gravity }) => ({
    time: frame / FRAME_RATE,
    gravity,
  }));
  target.setPhysics({ gravity, gravityKeys, wind, ground: groundCollision });
}
