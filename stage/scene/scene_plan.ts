import { messageOf, OdoriError } from "../../core/errors.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import type { Motion } from "../../core/motion.ts";
import { findBone } from "../../core/names.ts";
import { checkScene, withDefaults } from "../../core/scene/check_scene.ts";
import { SCENE_SETTINGS } from "../../core/scene/description.ts";
import type { SceneDescription } from "../../core/scene/description.ts";
import { inFormation } from "../../core/scene/formation.ts";
import type { SceneFiles } from "../../core/scene/scene_files.ts";
import { SAMPLE_RATE } from "../../core/sound/sound.ts";
import type { Camera } from "../../core/view.ts";
import { checkSettings } from "../check_settings.ts";
import type { StageSettings } from "../stage.ts";
import { lengthOf, planActor } from "./actor_plan.ts";
import type { ActorPlan } from "./actor_plan.ts";
import { checkAttachments } from "./check_attachments.ts";
import { isAutomatic, stageSettingsOf } from "./stage_settings.ts";

/** A description with its files loaded and its names checked. That needs no GPU, so a mistake shows at once. */
export interface ScenePlan {
  readonly description: SceneDescription;
  readonly settings: StageSettings;
  readonly actors: readonly ActorPlan[];
  /** When the scene stops, where its motions do not decide that: no picture is of that time or later. */
  readonly stop?: number;
}

/** Seconds for a turn of the turntable, in a scene where nothing moves. */
const STILL_TURN = 6;

/** `aspect` is the shape of the picture that a camera is made for. By default it is that of the description's size. */
export async function planScene(given: SceneDescription, files: SceneFiles, aspect?: number): Promise<ScenePlan> {
  const description = checkScene(given), settings = await stageSettingsOf(description, files);
  checkSettings(settings);
  let actors = await planActors(description, files);
  checkAttachments(description, actors);

  const played = Math.max(settings.lightMotion?.duration ?? 0, ...actors.map(lengthOf));
  const { size, turntable, turntablePeriod: period } = withDefaults(SCENE_SETTINGS, description);
  const stop = await endOfLoopedSong(description, actors, files) ??
    (turntable && played === 0 ? period ?? STILL_TURN : undefined);
  const length = stop ?? played;
  /** Made once for all that it depends on, since it takes a pass over the whole scene. */
  const once = <T>(key: unknown[], make: () => T): T =>
    files.derived(actors[0].model, [...key, length, actors.map(({ description }) => description)], make);

  if (actors.some(({ description }) => description.outsideParents)) {
    const { withOutsideParents } = await import("./rehearsal.ts");
    actors = await withOutsideParents(actors, { frameCount: Math.ceil(length * FRAME_RATE) + 1, once });
  }
  if (isAutomatic(description)) {
    const { automaticCamera } = await import("./automatic_camera.ts");
    const { camera, fov, seed, audio, audioOffset } = description,
      fixed = settings.camera === "fit" ? undefined : settings.camera as Camera;
    const brief = { aspect: aspect ?? size![0] / size![1], period: period ?? length, fixed };
    settings.camera = await once<Promise<Motion>>(
      [camera, turntable, fov, seed, audio, audioOffset, brief],
      () => automaticCamera({ ...brief, scene: description, actors, files, length }),
    );
  }
  const isKeyed = actors.some(({ description }) => description.keys);
  return { description, settings: { ...settings, end: stop ?? (isKeyed ? played : null) }, actors, stop };
}

async function planActors(scene: SceneDescription, files: SceneFiles): Promise<ActorPlan[]> {
  const described = await inFormation(scene, files);
  return Array.fromAsync(described, async (actor, index) => {
    try {
      const plan = await planActor(actor, { scene, index, files });
      if (index === 0 && scene.focus !== undefined) findBone(plan.model, scene.focus);
      return plan;
    } catch (error) {
      if (!(error instanceof OdoriError) || error.place.file !== undefined || described.length === 1) throw error;
      throw new OdoriError(error.code, error.message, { file: actor.file, section: `actors[${index}]`, cause: error });
    }
  });
}

async function endOfLoopedSong(
  { audio, audioOffset = 0 }: SceneDescription,
  actors: readonly ActorPlan[],
  files: SceneFiles,
): Promise<number | undefined> {
  if (audio === undefined || !actors.some(({ description }) => description.loop)) return;
  try {
    const end = (await files.sound(audio)).length / SAMPLE_RATE + audioOffset;
    return end > 0 ? end : undefined;
  } catch (error) {
    if (!(error instanceof OdoriError) || error.code === "io") throw error;
    files.warnOnce(`${messageOf(error)}. Without the song's length, a loop plays once`);
  }
}
