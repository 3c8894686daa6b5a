import { radians } from "../core/math.ts";
import type { Vec3 } from "../core/math.ts";
import { defaultSun, loadImage, loadMotion, look, mmdCamera, parseEffect, withToon } from "../mod.ts";
import type { Actor, DebugView, Effect, LoadOptions, Stage, StageSettings } from "../mod.ts";
import type { SceneFlags } from "./flags.ts";
import { control, showWarnings } from "./performers.ts";
import type { Performer } from "./performers.ts";

/** The stage's settings that the flags ask for. It needs no GPU, so a wrong call fails at once. */
export async function readSettings(flags: SceneFlags, options: LoadOptions): Promise<Partial<StageSettings>> {
  const { lightColor, lightDirection } = flags;
  const { color, direction } = defaultSun();
  const sun = { color: (lightColor?.slice(0, 3) ?? color) as Vec3, direction: lightDirection ?? direction };
  return {
    effects: await readEffects(flags, options),
    camera: await readCamera(flags, options),
    sun: lightColor || lightDirection ? sun : "auto",
    background: flags.background ?? [1, 1, 1, 1],
    floor: flags.floor ?? false,
    shadows: flags.shadow,
    groundShadow: flags.groundShadow ?? false,
    view: flags.view as DebugView ?? null,
  };
}

async function readEffects({ look: name, effect = [] }: SceneFlags, options: LoadOptions): Promise<Effect[]> {
  const read = (text: string): Promise<Effect> => parseEffect(text, { loadImage: (file) => loadImage(file, options) });
  return [...name === undefined ? [] : look(name), ...await Array.fromAsync(effect, read)];
}

async function readCamera(flags: SceneFlags, options: LoadOptions): Promise<StageSettings["camera"]> {
  const { camera, cameraPosition, cameraTarget, cameraUp: up, fov, orthographic: orthographicHeight } = flags;
  if (camera === "fit" || camera === "mmd") return camera;
  if (camera !== undefined) {
    // A bare word is a misspelt name, which the stage refuses with its choices.
    if (!/[./\\]/.test(camera)) return camera as "auto";
    const value = await loadMotion(camera, options);
    showWarnings({ file: camera, value });
    return value;
  }
  if (!(cameraPosition || cameraTarget || up || fov || orthographicHeight)) return "auto";
  const { position, target } = mmdCamera();
  return { position: cameraPosition ?? position, target: cameraTarget ?? target, up, fov, orthographicHeight };
}

/** Puts the performers on the stage. */
export async function enter(
  stage: Stage,
  performers: Performer[],
  { toon, physics, focus }: SceneFlags,
): Promise<void> {
  const actors: Actor[] = [];
  for (const performer of performers) {
    const { model, motions, flags: { loop, at = [0, 0, 0], turn = 0, scale = 1, hide = [] } } = performer;
    const placement = { position: at, rotation: [0, radians(turn), 0] as Vec3, scale };
    const actor = await stage.add(toon ? withToon(model) : model, { motion: motions, physics, loop, ...placement });
    control(actor, performer);
    for (const material of hide) actor.showMaterial(material, false);
    actors.push(actor);
  }
  stage.focus = focus === undefined ? null : { actor: actors[0], bone: focus };
}
