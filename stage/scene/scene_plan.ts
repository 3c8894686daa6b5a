import { OdoriError } from "../../core/errors.ts";
import { withLit } from "../../core/geometry/with_lit.ts";
import { withToon } from "../../core/geometry/with_toon.ts";
import { oncePer } from "../../core/memo.ts";
import type { Model } from "../../core/model.ts";
import { findBone } from "../../core/names.ts";
import { checkScene } from "../../core/scene/check_scene.ts";
import type { ActorDescription, SceneDescription } from "../../core/scene/description.ts";
import { loadActor } from "../../core/scene/load_actor.ts";
import type { LoadedActor } from "../../core/scene/load_actor.ts";
import type { SceneFiles } from "../../core/scene/scene_files.ts";
import { checkSettings } from "../check_settings.ts";
import type { StageSettings } from "../stage.ts";
import { checkNames } from "./actor_controls.ts";
import { stageSettingsOf } from "./stage_settings.ts";

/** An actor that is ready to join a stage. */
export interface ActorPlan extends LoadedActor {
  readonly description: ActorDescription;
  readonly physics: boolean;
}

/** A description with its files loaded and its names checked. That needs no GPU, so a mistake shows at once. */
export interface ScenePlan {
  readonly description: SceneDescription;
  readonly settings: StageSettings;
  readonly actors: readonly ActorPlan[];
}

const toonOf = oncePer((model: Model) => withToon(model));
const litOf = oncePer(withLit);

export async function planScene(given: SceneDescription, files: SceneFiles): Promise<ScenePlan> {
  const description = checkScene(given),
    { actors: described = [{}], toon, lit, physics = true, focus, lights = [] } = description;
  const settings = await stageSettingsOf(description, files);
  checkSettings(settings);
  const stray = lights.findIndex(({ actor = 0 }) => actor >= described.length);
  if (stray >= 0) {
    throw new OdoriError(
      "usage",
      `lights[${stray}].actor must be from 0 to ${described.length - 1}, as there are no more actors`,
    );
  }
  const actors = await Array.fromAsync(described, async (actor, index): Promise<ActorPlan> => {
    try {
      const { model, calls } = await loadActor(actor, files);
      checkNames(model, actor);
      if (index === 0 && focus !== undefined) findBone(model, focus);
      for (const { actor = 0, bone } of lights) if (actor === index && bone !== undefined) findBone(model, bone);
      return {
        description: actor,
        model: toon ? toonOf(model) : lit ? litOf(model) : model,
        calls,
        physics: physics && (actor.physics ?? true),
      };
    } catch (error) {
      if (!(error instanceof OdoriError) || error.place.file !== undefined || described.length === 1) throw error;
      throw new OdoriError(error.code, error.message, { file: actor.file, section: `actors[${index}]`, cause: error });
    }
  });
  return { description, settings, actors };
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
