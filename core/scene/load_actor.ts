import { OdoriError } from "../errors.ts";
import { oncePer } from "../memo.ts";
import type { Model } from "../model.ts";
import type { Motion } from "../motion.ts";
import { withBoneMap } from "./bone_map_file.ts";
import type { ActorDescription, MotionDescription, SceneDescription } from "./description.ts";
import type { SceneFiles } from "./scene_files.ts";

/** One call of `play`. */
export interface PlayCall {
  readonly motions: Motion[];
  readonly layer: string;
  readonly at: number;
  readonly fade: number;
  readonly loop: boolean;
  readonly offset?: number;
}

/** An actor's files, loaded, and the calls that set its motions going. */
export interface LoadedActor {
  readonly model: Model;
  readonly calls: PlayCall[];
}

/** Whether a motion does more than move the camera or the light. */
export function movesModel({ bones, morphs, gaze }: Motion): boolean {
  return bones.length + morphs.length > 0 || gaze !== undefined;
}

/** An actor's motions, each in its long form. */
export function motionsOf({ motions = [] }: ActorDescription): MotionDescription[] {
  return motions.map((motion) => typeof motion === "string" ? { file: motion } : motion);
}

/**
 * Loads an actor. One that no motion moves plays its model's first clip, and the dancer her own dance. A motion file
 * plays the clip of its own that `clip` names, or else its first.
 */
export async function loadActor(
  actor: ActorDescription,
  files: SceneFiles,
  { seed = 0, audioOffset = 0, index = 0 }: Pick<SceneDescription, "seed" | "audioOffset"> & { index?: number } = {},
): Promise<LoadedActor> {
  const { clip, loop = false } = actor;
  const unmapped = await files.model(actor.file, actor.entry), described = motionsOf(actor);
  const loaded = await Array.fromAsync(described, ({ file }) => files.motion(file));
  const chosen = clip?.map((name) => findClip([...loaded.flatMap(({ clips = [] }) => clips), ...unmapped.clips], name));
  const played = loaded.map((motion) => chosen?.find((each) => motion.clips?.includes(each)) ?? motion);
  const { model, motions: mapped } = await withBoneMap({ model: unmapped, motions: played }, actor.boneMap, files);
  const given = described.map(({ start = 0, fade = 0 }, index) => ({ motion: mapped[index], start, fade }));
  const isMoved = given.some(({ motion }) => movesModel(motion));
  const clips = chosen?.filter((each) => !played.includes(each)) ?? (isMoved ? [] : model.clips.slice(0, 1));
  const calls = callsFor([...clips.map((motion) => ({ motion, start: 0, fade: 0 })), ...given], loop);
  const own = calls.flatMap(({ motions }) => motions);
  if (actor.file === undefined && !isMoved && !clip) {
    const layer = calls.length > 0 ? "idle" : "base";
    calls.push({ motions: [await files.motion()], layer, at: 0, fade: 0, loop: true });
  }
  const danced = await Array.fromAsync(calls, (call) => varied(call, actor, { model, files }));
  if (actor.lipSync === undefined && !actor.blink) return { model, calls: danced };

  const { faceMotions } = await import("./actor_face.ts");
  const motions = await faceMotions(actor, { model, given: own, files, seed: seed + 1000 * index, start: audioOffset });
  return {
    model,
    calls: [...danced, ...motions.length > 0 ? [{ motions, layer: "face", at: 0, fade: 0, loop: false }] : []],
  };
}

/** A call, mirrored and delayed. What starts at 0 waits in its first pose, and not at rest. */
async function varied(
  call: PlayCall,
  { mirror, delay = 0 }: ActorDescription,
  { model, files }: { model: Model; files: SceneFiles },
): Promise<PlayCall> {
  const timing = delay === 0 ? {} : call.at === 0 ? { offset: -delay } : { at: call.at + delay };
  if (!mirror) return { ...call, ...timing };
  const { mirrorMotion } = await import("../mirror_motion.ts");
  const mirrorOf = files.derived(model, ["mirror"], () => oncePer((motion: Motion) => mirrorMotion(model, motion)));
  return { ...call, ...timing, motions: call.motions.map((motion) => mirrorOf(motion)) };
}

/**
 * Motions that all start together merge. Otherwise each dance takes over from the one before, while lips, a camera or
 * a light lie over them on layers of their own.
 */
function callsFor(timed: { motion: Motion; start: number; fade: number }[], loop: boolean): PlayCall[] {
  const isSequence = timed.some(({ start }) => start !== timed[0].start);
  const layerOf = ({ motion, start }: typeof timed[number]): string =>
    isSequence && motion.bones.length === 0 ? `over ${start}` : "base";
  const groups = Map.groupBy(timed.toSorted((a, b) => a.start - b.start), (each) => `${layerOf(each)} ${each.start}`);
  return [...groups.values()].map((group) => ({
    motions: group.map(({ motion }) => motion),
    layer: layerOf(group[0]),
    at: group[0].start,
    fade: Math.max(...group.map(({ fade }) => fade)),
    loop,
  })).sort((a, b) => Number(b.layer === "base") - Number(a.layer === "base"));
}

function findClip(clips: readonly Motion[], wanted: string): Motion {
  const found = clips.find(({ name }) => name === wanted) ??
    clips.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (found) return found;
  const names = clips.map(({ name }) => JSON.stringify(name)).join(", ");
  const hint = names ? `its clips are ${names}` : "it has no clips";
  throw new OdoriError("usage", `the model has no clip named "${wanted}"; ${hint}`);
}
