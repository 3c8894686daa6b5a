import { checkScene, SCENE_VERSION, SceneFiles } from "../../core/scene/mod.ts";
import { loadScene, openScene } from "../../mod.ts";
import type { OpenedScene, SceneDescription } from "../../mod.ts";
import { contentsOf, spanOf } from "../page/contents.ts";
import type { Sound } from "../page/sound.ts";

/** What an element has been told to play. Paths are URLs, from the page. */
export interface ProgrammeSources {
  scene: SceneDescription | string;
  src: string;
  motion: string;
  audio: string;
}

/** A scene on a canvas, with its sound. Disposing of it frees the device and the workers. */
export interface Programme extends AsyncDisposable {
  readonly opened: OpenedScene;
  readonly span: { duration: number; seamless: boolean; sound?: Sound };
}

interface ProgrammeOptions {
  canvas: HTMLCanvasElement;
  signal: AbortSignal;
  onWarning(message: string): void;
  onProgress(progress: { done: number; total: number }): void;
}

/** If it rejects, as it does once `signal` has aborted, nothing is left to free. */
export async function openProgramme(
  sources: ProgrammeSources,
  { canvas, ...loading }: ProgrammeOptions,
): Promise<Programme> {
  const files = new SceneFiles(loading), description = await describe(sources, files);
  const contents = await contentsOf(description, files), { sound } = contents;
  let opened: OpenedScene | undefined;
  const dispose = async (): Promise<void> => {
    sound?.[Symbol.dispose]();
    await opened?.[Symbol.asyncDispose]();
  };
  try {
    loading.signal.throwIfAborted();
    opened = await openScene(description, { ...files.options, canvas });
    loading.signal.throwIfAborted();
    return { opened, span: { ...spanOf(contents, opened), sound }, [Symbol.asyncDispose]: dispose };
  } catch (error) {
    await dispose();
    throw error;
  }
}

/** Beside a scene, `src` and `motion` replace those of its first actor, and `audio` its sound. */
async function describe({ scene, src, motion, audio }: ProgrammeSources, files: SceneFiles): Promise<SceneDescription> {
  const plain: SceneDescription = { version: SCENE_VERSION, background: "transparent" };
  const base = typeof scene !== "string" ? checkScene(scene) : scene ? await loadScene(scene, files.options) : plain;
  const [first, ...others] = base.actors ?? [];
  const actor = { ...first, ...src && { file: src }, ...motion && { motions: motion.trim().split(/\s*,\s+/) } };
  return checkScene({ ...base, actors: [actor, ...others], ...audio && { audio } });
}
