// From the command's arguments to a scene description.
import type { LoadOptions } from "../core/mod.ts";
import {
  arrange,
  checkScene,
  entriesOf,
  findScene,
  isRecord,
  kindOfName,
  loadActor,
  locateScene,
  SCENE_SETTINGS,
  SCENE_VERSION,
  SceneFiles,
  withAllFound,
} from "../core/scene/mod.ts";
import type { ActorDescription, GivenFile, LoadedActor, SceneDescription } from "../core/scene/mod.ts";
import { refuse } from "./failure.ts";
import type { SceneFlags } from "./flags.ts";
import { flagsAmong } from "./groups.ts";
import type { Group } from "./groups.ts";
import { warn } from "./terminal.ts";
import { unpack } from "./unpack.ts";
import type { Assignment } from "./values.ts";

export function sceneFiles(options: LoadOptions): SceneFiles {
  return new SceneFiles({ ...options, onWarning: warn });
}

/** A group's files, with `--entry` on the one that it is for. */
export function filesOf({ files, flags: { entry } }: Group): GivenFile[] {
  const zip = files.find(({ file }) => kindOfName(file) === "zip") ?? files[0];
  return files.map((given) => given === zip && entry !== undefined ? { ...given, entry } : given);
}

/**
 * The scene of a call. A scene file among the first files is the start: other files there take the place of its first
 * actor's, `--add` adds to it, and flags win over it. With `unpacks`, a zip gives its dance and its song too.
 */
export async function describe(
  groups: Group[],
  flags: SceneFlags,
  { files, unpacks }: { files: SceneFiles; unpacks: boolean },
): Promise<SceneDescription> {
  let { scene, first } = await takeSceneFile(groups[0], files);
  for (const group of groups) {
    const isFirst = group === groups[0], own = filesOf(isFirst ? first : group);
    const given = unpacks ? await unpack(own, files) : own;
    const start = isFirst ? scene : { version: SCENE_VERSION };
    const { actors = [], ...arranged } = await arrange(start, given, { files, mode: "open", selected: 0 });
    // The flags are for the models that came with them, or else for the scene file's first.
    const count = Math.max(actors.length - (start.actors?.length ?? 1) + 1, 1);
    if (actors.length === 0 && (isFirst || arranged.audio === undefined)) actors.push({});
    const flagged = actors.map((actor, index) =>
      index < count ? withFlags(actor, (isFirst ? first : group).flags) : actor
    );
    scene = isFirst
      ? { ...arranged, actors: flagged }
      : { ...scene, audio: arranged.audio ?? scene.audio, actors: [...scene.actors!, ...flagged] };
  }
  return withSceneFlags(scene, flags);
}

/** `scene`, with a call's flags winning over it. */
export function withSceneFlags(scene: SceneDescription, flags: SceneFlags): SceneDescription {
  const given = flagsAmong<Partial<SceneDescription>>(SCENE_SETTINGS, flags);
  const replaced = entriesOf(SCENE_SETTINGS).flatMap(([key, { replaces = [] }]) => key in given ? replaces : []);
  const kept = Object.fromEntries(Object.entries(scene).filter(([key]) => !replaced.includes(key)));
  return checkScene((flags.set ?? []).reduce<unknown>(assigned, { ...kept, ...given }));
}

/** For the commands that work on one model. */
export async function describeActor(
  groups: Group[],
  flags: SceneFlags,
  options: LoadOptions,
): Promise<LoadedActor & { actor: ActorDescription; physics: boolean }> {
  if (groups[0].files.length === 0) refuse("give a model, and the motions for it to play");
  const files = sceneFiles(options), scene = await describe(groups, flags, { files, unpacks: false });
  const [actor, ...others] = scene.actors!;
  if (others.length > 0) refuse(`this command takes one model, not ${others.length + 1}`);
  if (scene.audio !== undefined) warn(`${scene.audio}: this command has no use for a sound`);
  return {
    ...await loadActor(actor, files, scene),
    actor,
    physics: scene.physics !== false && actor.physics !== false,
  };
}

/** The scene file among a group's files, and the group without it. With none, an empty scene. */
export async function takeSceneFile(
  group: Group,
  files: SceneFiles,
): Promise<{ scene: SceneDescription; first: Group }> {
  const found = await Array.fromAsync(
    filesOf(group),
    ({ file, entry }) => findScene(file, { ...files.options, entry }),
  );
  const [file, second] = found.filter((file) => file !== undefined);
  if (second) refuse(`give one scene file, not both ${file.name} and ${second.name}`);
  if (!file) return { scene: { version: SCENE_VERSION }, first: group };

  const scene = withAllFound(await locateScene(file, files.options), file.name);
  const others = group.files.filter((_, index) => !found[index]), { entry, ...flags } = group.flags;
  const isEntryUsed = ["scene", "project"].includes(kindOfName(entry ?? "")!);
  if (entry !== undefined && !isEntryUsed && others.length === 0) {
    scene.actors = [{ ...scene.actors?.[0], entry }, ...scene.actors?.slice(1) ?? []];
  }
  return { scene, first: { files: others, flags: isEntryUsed ? flags : group.flags } };
}

/** Values by name, such as morphs, win one by one. */
function withFlags(actor: ActorDescription, { entry: _, ...flags }: ActorDescription): ActorDescription {
  const merged = Object.entries(flags).map(([key, value]) => {
    return [key, isRecord(value) ? { ...actor[key as "morph"], ...value } : value];
  });
  return { ...actor, ...Object.fromEntries(merged) };
}

function assigned(owner: unknown, { path: [key, ...rest], value }: Assignment): unknown {
  if (key === undefined) return value;
  const inner = assigned((owner as Record<string, unknown> | undefined)?.[key], { path: rest, value });
  if (typeof key === "string") return { ...isRecord(owner) && owner, [key]: inner };
  const list = Array.isArray(owner) ? owner : [];
  return key <= list.length
    ? list.toSpliced(key, 1, inner)
    : refuse(`--set: there is no item ${key} of ${list.length}`);
}
