import { Timing } from "../../anim/blending/timing.ts";
import { withLit } from "../../core/geometry/with_lit.ts";
import { withToon } from "../../core/geometry/with_toon.ts";
import type { Model } from "../../core/model.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import type { ActorDescription, SceneDescription } from "../../core/scene/description.ts";
import { loadActor } from "../../core/scene/load_actor.ts";
import type { LoadedActor } from "../../core/scene/load_actor.ts";
import type { SceneFiles } from "../../core/scene/scene_files.ts";
import { checkNames } from "./actor_controls.ts";

/** An actor that is ready to join a stage. */
export interface ActorPlan extends LoadedActor {
  /** With its place in the formation worked in. */
  readonly description: ActorDescription;
  readonly physics: boolean;
}

export async function planActor(
  actor: ActorDescription,
  { scene, index, files }: { scene: SceneDescription; index: number; files: SceneFiles },
): Promise<ActorPlan> {
  const { model, calls } = await loadActor(actor, files, { ...scene, index });
  checkNames(model, actor);
  const physics = (scene.physics ?? true) && (actor.physics ?? true);
  return { description: actor, model: restyled(model, actor, scene, files), calls, physics };
}

/** When the last of an actor's motions or keys ends, or ends its first loop, in seconds. */
export function lengthOf({ calls, description: { keys = [] } }: ActorPlan): number {
  const ends = calls.map(({ motions, at, ...options }) => at + new Timing(motions, options).length);
  return keys.reduce((end, { frame }) => Math.max(end, frame / FRAME_RATE), Math.max(0, ...ends));
}

/** Whether an actor that was made for one plan will do for the other, with only its controls changed. */
export function isSameActor(a: ActorPlan, b: ActorPlan): boolean {
  const partsOf = ({ model, physics, calls }: ActorPlan): unknown[] => [
    model,
    physics,
    ...calls.flatMap(({ motions, ...options }) => [...motions, ...Object.values(options)]),
  ];
  const [ours, theirs] = [a, b].map(partsOf);
  return ours.length === theirs.length && ours.every((part, index) => part === theirs[index]);
}

function restyled(model: Model, actor: ActorDescription, { toon, lit }: SceneDescription, files: SceneFiles): Model {
  const shaded = toon || lit ? files.derived(model, [toon], () => toon ? withToon(model) : withLit(model)) : model;
  const { additive = false, shadow = true, groundShadow = true, edgeScale = 1 } = actor;
  if (!additive && shadow && groundShadow && edgeScale === 1) return shaded;
  return files.derived(shaded, [additive, shadow, groundShadow, edgeScale], () => ({
    ...shaded,
    materials: shaded.materials.map((material) => ({
      ...material,
      ...additive && { additive, alphaMode: "blend" as const, castsShadow: false },
      ...!shadow && { castsShadow: false, receivesShadow: false },
      groundShadow: groundShadow && material.groundShadow,
      edgeSize: edgeScale * material.edgeSize,
    })),
  }));
}
