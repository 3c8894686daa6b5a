import { findScene, SCENE_SETTINGS, values } from "../../core/scene/mod.ts";
import type { SceneDescription, SceneFiles } from "../../core/scene/mod.ts";
import { openScene } from "../../mod.ts";
import { openInBrowser, playInWindow, serveViewer } from "../../viewer/mod.ts";
import { describe, sceneFiles } from "../describe.ts";
import { checkSceneName, saveScene } from "../save_scene.ts";
import { loadOptions } from "../flags.ts";
import type { LoadFlags, SceneFlags } from "../flags.ts";
import { flagsAmong } from "../groups.ts";
import type { Group } from "../groups.ts";
import { interruptionSignal } from "../interruption.ts";
import { print, say, warn } from "../terminal.ts";

type ViewFlags = LoadFlags & SceneFlags & { window?: boolean; port?: number; open: boolean };

/** Ctrl-C is how a viewer is meant to end, so here it is no failure. */
export async function run(groups: Group[], flags: ViewFlags): Promise<void> {
  checkSceneName(flags.saveScene);
  const signal = interruptionSignal(), options = loadOptions(flags, signal), files = sceneFiles(options);
  const loose = flags.window ? undefined : await looseFiles(groups, flags, files);
  const scene = loose ? undefined : await describe(groups, flags, { files, unpacks: true });
  if (flags.saveScene !== undefined) await saveScene(scene!, flags.saveScene, files);
  if (flags.window) return showWindow(scene!, files);

  await using viewer = await serveViewer(loose ?? [], { ...options, scene, port: flags.port, onWarning: warn });
  print(viewer.url);
  const isOpened = flags.open && openInBrowser(viewer.url);
  say(`${isOpened ? "Opened the viewer" : "Open this address"} in a browser. Ctrl-C ends it.`);
  await viewer.finished;
}

/** A call's files, if it says no more than which they are. The page takes those as a drop, and asks about zips. */
async function looseFiles(groups: Group[], flags: ViewFlags, files: SceneFiles): Promise<string[] | undefined> {
  const { camera, audio, ...settings } = flagsAmong<SceneDescription>(SCENE_SETTINGS, flags);
  const given = groups.flatMap(({ files }) => files);
  const said = [settings, ...groups.map(({ flags }) => flags), ...given.map(({ file: _, ...timing }) => timing)];
  if (said.some((values) => Object.keys(values).length > 0) || flags.set || flags.saveScene) return undefined;
  if (camera !== undefined && !values.isPath(camera)) return undefined;
  for (const { file } of given) if (await findScene(file, files.options)) return undefined;
  return [...given.map(({ file }) => file), camera, audio].filter((file) => file !== undefined);
}

function showWindow(scene: SceneDescription, { options }: SceneFiles): Promise<void> {
  if (scene.audio !== undefined) warn(`a window has no sound, so ${scene.audio} is left out`);
  // A looping model repeats by itself, and more smoothly than when the clock starts again.
  const loops = scene.actors!.every(({ loop, file, motions }) => loop || !(file ?? motions));
  const [width, height] = scene.size ?? [];
  return playInWindow(
    async (stage) => void await openScene(scene, { ...options, stage }),
    { width, height, duration: loops ? 0 : undefined, signal: options.signal },
  );
}
