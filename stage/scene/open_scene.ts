import { withDefaults } from "../../core/scene/check_scene.ts";
import { SCENE_SETTINGS } from "../../core/scene/description.ts";
import type { SceneDescription } from "../../core/scene/description.ts";
import { loadScene } from "../../core/scene/load_scene.ts";
import { SceneFiles } from "../../core/scene/scene_files.ts";
import type { SceneFileOptions } from "../../core/scene/scene_files.ts";
import { createStage } from "../create_stage.ts";
import type { Stage, StageOptions } from "../stage.ts";
import { MountedScene } from "./mounted_scene.ts";
import type { OpenedScene } from "./opened_scene.ts";
import { planScene } from "./scene_plan.ts";

/** Options of `openScene`. On a canvas or a given stage, the description's `size` and `supersample` do not apply. */
export interface SceneOptions extends SceneFileOptions, Pick<StageOptions, "canvas" | "workers"> {
  /** A stage to put the scene on. By default it gets one of its own. */
  stage?: Stage;
}

/**
 * Loads all that a description, a scene file or an MMD project names, and puts it on a stage.
 *
 * ```ts
 * import { openScene } from "../../mod.ts";
 *
 * await using scene = await openScene({ version: 1, actors: [{ turn: 30 }], floor: true, size: [160, 90] });
 * const image = await scene.stage.capture(0.5);
 * ```
 */
export async function openScene(
  source: SceneDescription | string | URL,
  options: SceneOptions = {},
): Promise<OpenedScene> {
  const { stage: given, canvas, workers, ...loading } = options;
  const files = new SceneFiles(loading);
  const isFile = typeof source === "string" || source instanceof URL;
  const shape = given ?? canvas, aspect = shape && shape.width / shape.height || undefined;
  const plan = await planScene(isFile ? await loadScene(source, loading) : source, files, aspect);

  const { size: [width, height] = [], supersample } = withDefaults(SCENE_SETTINGS, plan.description);
  const picture = canvas ? { canvas } : { width, height, supersample };
  const stage = given ?? await createStage({ ...picture, workers, onWarning: loading.onWarning });
  const scene = new MountedScene(stage, files, { stage: !given, size: !given && !canvas });
  try {
    await scene.mount(plan);
    return scene;
  } catch (error) {
    await scene[Symbol.asyncDispose]();
    throw error;
  }
}
