import { loadActor, motionsOf, values } from "../../core/scene/mod.ts";
import type { LoadedActor, SceneFiles } from "../../core/scene/mod.ts";
import { lookUpBone } from "../../mod.ts";
import type { Motion, OpenedScene, SceneDescription } from "../../mod.ts";
import { baseName } from "./dom.ts";
import { hasAutomaticCamera } from "./reframing.ts";
import { Sound } from "./sound.ts";

/** What the files of a description hold, for the parts of the page that show it. */
export interface Contents {
  readonly description: SceneDescription;
  readonly actors: readonly LoadedActor[];
  /** The motion whose camera keys the scene has, whether or not it follows them. */
  readonly camera?: Motion;
  readonly sound?: Sound;
}

/** The sound of `before` is kept if it is still the scene's. */
export async function contentsOf(
  description: SceneDescription,
  files: SceneFiles,
  before?: Contents,
): Promise<Contents> {
  const { camera: named = "", audio } = description;
  const actors = await Array.fromAsync(
    description.actors ?? [],
    (actor, index) => loadActor(actor, files, { ...description, index }),
  );
  const camera = values.isPath(named) ? await files.motion(named) : playedBy(actors).find(({ camera }) => camera);
  const sound = audio === before?.description.audio || audio === undefined
    ? audio && before?.sound
    : await Sound.open(new Blob([await files.bytes(audio) as BlobPart]), audio);
  if (sound) sound.offset = description.audioOffset ?? 0;
  return { description, actors, camera, sound: sound || undefined };
}

/** Whether it is a character, as against a prop or a stage. */
export function hasHead({ model }: LoadedActor): boolean {
  return lookUpBone(model, "head") >= 0;
}

export function playedBy(actors: readonly LoadedActor[]): Motion[] {
  return actors.flatMap(({ calls }) => calls.flatMap(({ motions }) => motions));
}

/** How long a scene lasts in seconds, and whether it ends as it began, so that time may simply run on. */
export function spanOf(
  { description, actors, camera, sound }: Contents,
  opened: OpenedScene,
): { duration: number; seamless: boolean } {
  const duration = Math.max(opened.stage.duration, sound?.duration ?? 0);
  const repeats = ({ calls }: LoadedActor, index: number): boolean =>
    opened.actors[index].duration === 0 ||
    (opened.actors[index].duration === duration && calls.every(({ loop, at }) => loop && at === 0));
  const hasKeys = camera || hasAutomaticCamera(description) || description.actors?.some(({ keys }) => keys);
  return { duration, seamless: !hasKeys && !sound && duration > 0 && actors.every(repeats) };
}

/** The name of an actor's file, or the dancer's own. */
export function fileNameOf({ description, actors }: Contents, index: number): string {
  const { file, entry } = description.actors![index];
  return file === undefined ? actors[index].model.name : baseName(entry ?? file);
}

/** The name that a model's author gave it, or else its file's. */
export function nameOf(contents: Contents, index: number): string {
  return contents.actors[index].model.name.trim() || fileNameOf(contents, index);
}

/** The models and what they play, in a line. */
export function titleOf(contents: Contents): string {
  const motions = new Set(contents.description.actors!.flatMap(motionsOf).map(({ file }) => baseName(file)));
  const models = contents.actors.map((_, index) => nameOf(contents, index));
  return [models.join(", "), [...motions].join(", ")].filter(Boolean).join(" · ");
}
