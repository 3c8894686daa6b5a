import { mmdCamera } from "../../anim/scene_tracks.ts";
import { toLinear } from "../../core/geometry/color.ts";
import { radians } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import { withDefaults } from "../../core/scene/check_scene.ts";
import { parseColor } from "../../core/scene/color.ts";
import { entriesOf } from "../../core/scene/compound_values.ts";
import { FIXED_CAMERA, LIGHT_SETTINGS, SCENE_SETTINGS } from "../../core/scene/description.ts";
import type { LightDescription, SceneDescription } from "../../core/scene/description.ts";
import type { SceneFiles } from "../../core/scene/scene_files.ts";
import { isPath } from "../../core/scene/values.ts";
import { defaultSun } from "../../core/view.ts";
import type { Light } from "../../core/view.ts";
import type { Effect } from "../../render/post/effect.ts";
import { parseEffect } from "../../render/post/effect_text.ts";
import { look } from "../../render/post/looks.ts";
import { defaultRenderSettings } from "../../render/scene.ts";
import type { StageSettings } from "../stage.ts";

/** All that a description says of its stage, but for the focus and the lights' parents, which need actors. */
export async function stageSettingsOf(description: SceneDescription, files: SceneFiles): Promise<StageSettings> {
  const scene = withDefaults(SCENE_SETTINGS, description);
  const { lightColor, lightDirection, lights = [] } = scene, { color, direction } = defaultSun();
  return {
    ...sameNamed(scene),
    effects: await effectsOf(scene, files),
    ...await cameraOf(scene, files),
    sun: lightColor || lightDirection
      ? { color: lightColor ? rgbOf(lightColor) : color, direction: lightDirection ?? direction }
      : "auto",
    lights: lights.map(lightOf),
    environment: isPath(scene.environment!)
      ? await files.environment(scene.environment!)
      : scene.environment as "studio",
    floor: scene.floor! && { color: rgbOf(scene.floorColor!) },
    shadows: scene.shadow!,
    focus: null,
    motionBlur: scene.motionBlur! > 1
      ? { samples: scene.motionBlur!, seconds: scene.shutter! / 360 / scene.fps! }
      : null,
  };
}

/** A key that has the name of one of the renderer's settings needs no code here. */
function sameNamed(scene: SceneDescription): ReturnType<typeof defaultRenderSettings> {
  const settings = defaultRenderSettings();
  for (const [key, { type }] of entriesOf(SCENE_SETTINGS)) {
    const value = scene[key as keyof SceneDescription];
    if (key in settings && value !== undefined) Object.assign(settings, { [key]: type.decode?.(value) ?? value });
  }
  return settings;
}

async function effectsOf({ look: name, effect = [] }: SceneDescription, files: SceneFiles): Promise<Effect[]> {
  const read = (text: string): Promise<Effect> => parseEffect(text, { loadImage: (path) => files.image(path) });
  return [...name === undefined ? [] : look(name), ...await Array.fromAsync(effect, read)];
}

async function cameraOf(
  scene: SceneDescription,
  files: SceneFiles,
): Promise<Pick<StageSettings, "camera" | "cameraFov" | "lightMotion">> {
  const motion = isPath(scene.camera!) ? await files.motion(scene.camera) : null;
  const isNamed = scene.camera !== "auto" && scene.camera !== "mmd" || scene.turntable;
  if (FIXED_CAMERA.every((key) => scene[key] === undefined || key === "fov" && isNamed)) {
    // A camera that is made from the actors comes later, and has the field of view in its keys.
    if (isAutomatic(scene)) {
      return {
        camera: scene.camera === "mmd" ? { ...mmdCamera(), fov: scene.fov } : "fit",
        cameraFov: null,
        lightMotion: null,
      };
    }
    return { camera: motion ?? scene.camera as "auto", cameraFov: scene.fov ?? null, lightMotion: motion };
  }
  const { cameraPosition, cameraTarget, cameraUp: up, fov, orthographic: orthographicHeight } = scene;
  const { position, target } = mmdCamera();
  const camera = { position: cameraPosition ?? position, target: cameraTarget ?? target, up, fov, orthographicHeight };
  return { camera, cameraFov: null, lightMotion: motion };
}

export function isAutomatic({ camera, turntable }: SceneDescription): boolean {
  return camera === "follow" || camera === "direct" || !!turntable;
}

function lightOf(description: LightDescription): Light {
  const { kind, color, intensity, position, direction, angle, softness, range, shadow } = withDefaults(
    LIGHT_SETTINGS,
    description,
  );
  const shared = { color: toLinear(rgbOf(color!)), intensity };
  if (kind === "ambient") return { ...shared, kind };
  if (kind === "directional") return { ...shared, kind, direction: direction! };
  if (kind === "point") return { ...shared, kind, position: position!, range };
  return {
    ...shared,
    kind,
    position: position!,
    direction: direction!,
    angle: radians(angle!),
    softness,
    range,
    shadow,
  };
}

function rgbOf(color: string): Vec3 {
  return parseColor(color)!.slice(0, 3) as Vec3;
}
