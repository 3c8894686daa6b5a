import { createDance, createDancer, loadFile, loadMotion } from "../core/mod.ts";
import type { LoadOptions, Model, Motion } from "../core/mod.ts";
import type { Controls } from "../anim/mod.ts";
import { refuse } from "./failure.ts";
import type { LoadFlags, ModelFlags } from "./flags.ts";
import type { Group } from "./groups.ts";
import { warn } from "./terminal.ts";

/** A model with all that it plays. */
export interface Performer {
  model: Model;
  motions: Motion[];
  flags: ModelFlags;
  /** Repeats for as long as `motions` last, when they move only the camera. */
  idle?: Motion;
}

/** What a file held. */
export interface Loaded<Value = Model | Motion> {
  file: string;
  value: Value;
}

export function loadOptions({ allowOutsideRoot, limit = [] }: LoadFlags, signal?: AbortSignal): LoadOptions {
  return { allowOutsideRoot, limits: Object.fromEntries(limit), signal };
}

/** Loads a group's files, whatever each turns out to be. */
export function loadGroup({ files, flags: { entry } }: Group, options: LoadOptions): Promise<Loaded[]> {
  const zip = files.find((file) => /\.zip$/i.test(file)) ?? files[0];
  return Array.fromAsync(files, async (file) => {
    return { file, value: await loadFile(file, file === zip ? { ...options, entry } : options) };
  });
}

export function showWarnings({ file, value }: Loaded): void {
  for (const warning of value.warnings) warn(`${file}: ${warning}`);
}

/** Gives each motion to the model before it. Those that come first, as when the two are swapped, go to the first. */
export function pairUp(files: Loaded[]): { model?: Loaded<Model>; motions: Loaded<Motion>[] }[] {
  const pairs: ReturnType<typeof pairUp> = [{ motions: [] }];
  for (const { file, value } of files) {
    if (value.kind === "model" && pairs.at(-1)!.model) pairs.push({ motions: [] });
    if (value.kind === "model") pairs.at(-1)!.model = { file, value };
    else pairs.at(-1)!.motions.push({ file, value });
  }
  return pairs;
}

/** Loads every group, and shows what was mended. A group with no model gets Odori's own dancer. */
export async function loadPerformers(groups: Group[], options: LoadOptions): Promise<Performer[]> {
  const performers: Performer[] = [];
  for (const group of groups) {
    const files = await loadGroup(group, options);
    files.forEach(showWarnings);
    for (const { model, motions } of pairUp(files)) {
      performers.push(cast(model?.value, motions.map(({ value }) => value), group.flags));
    }
  }
  return performers;
}

/** For the commands that work on one model. */
export async function loadPerformer(groups: Group[], options: LoadOptions): Promise<Performer> {
  if (groups[0].files.length === 0) refuse("give a model, and the motions for it to play");
  const [performer, ...others] = await loadPerformers(groups, options);
  return others.length === 0 ? performer : refuse(`this command takes one model, not ${others.length + 1}`);
}

/** A motion that holds only a camera or a light leaves the model to its own clip, and the dancer to her dance. */
export function cast(model: Model | undefined, motions: Motion[], flags: ModelFlags): Performer {
  const isMoved = motions.some(({ bones, morphs }) => bones.length + morphs.length > 0);
  if (!model && !isMoved && flags.clip === undefined) {
    const model = createDancer(), dance = createDance();
    if (motions.length > 0) return { model, motions, flags, idle: dance };
    return { model, motions: [dance], flags: { loop: true, ...flags } };
  }
  model ??= createDancer();
  const clips = flags.clip !== undefined ? [findClip(model, flags.clip)] : isMoved ? [] : model.clips.slice(0, 1);
  return { model, motions: [...clips, ...motions], flags };
}

function findClip({ clips }: Model, wanted: string): Motion {
  const names = clips.map(({ name }) => JSON.stringify(name)).join(", ");
  return clips.find(({ name }) => name === wanted) ??
    clips.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    refuse(`the model has no clip named "${wanted}"; ${names ? `its clips are ${names}` : "it has no clips"}`);
}

/** Applies the flags that an actor and an animator both obey. */
export function control(target: Controls, { model, flags, idle }: Performer): void {
  if (idle) target.play(idle, { layer: "idle", loop: true, at: 0 });
  for (const [name, weight] of flags.morph ?? []) target.setMorph(name, weight);
  if (flags.ik === false) { for (const { goal } of model.ikChains) target.setIk(model.bones[goal].name, false); }
}

/** The motions that go with a folder of models. */
export function loadMotions(files: string[], options: LoadOptions): Promise<Loaded<Motion>[]> {
  return Array.fromAsync(files, async (file) => ({ file, value: await loadMotion(file, options) }));
}
