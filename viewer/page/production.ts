// All that the page shows, as plain data. The stage is built from it, and rebuilt from it after a failure.
import type { BonePose, DebugView, Effect, Model, Motion, ReachOptions, Sun, Vec3, Vec4 } from "../../mod.ts";
import { baseName } from "./dom.ts";
import type { Sound } from "./sound.ts";

/** Where something was loaded from. The dancer and her dance have no source. */
export interface Source {
  /** As the `render` command would name it. A browser tells only a dropped file's path within the drop. */
  path: string;
  /** Which file of a zip. */
  entry?: string;
  dropped: boolean;
}

export interface Loaded<T> {
  readonly value: T;
  readonly source?: Source;
}

/** A model and what the user has done with it. A change to what is read-only takes a new actor. */
export interface Performer {
  readonly model: Loaded<Model>;
  readonly motions: readonly Loaded<Motion>[];
  /** Which of the model's own clips plays when there is no motion. */
  readonly clip: number;
  readonly loop: boolean;
  position: Vec3;
  /** Degrees about Y. */
  turn: number;
  scale: number;
  /** False switches all of its IK off; true leaves it to the motion. */
  ik: boolean;
  hiddenMaterials: Set<number>;
  // In these three, null marks a setting that has been lifted.
  morphs: Map<string, number | null>;
  bones: Map<string, BonePose | null>;
  reaches: Map<string, ReachOptions | null>;
}

/** Who and what is on the stage. */
export interface Production {
  readonly performers: readonly Performer[];
  readonly camera?: Loaded<Motion>;
  readonly sound?: Loaded<Sound>;
  /** Whether every model is given toon shading. */
  readonly toon: boolean;
}

/** What holds for the whole stage, and may change between frames. */
export interface Settings {
  physics: boolean;
  sun: Sun | "auto";
  background: Vec4;
  floor: boolean;
  shadows: boolean;
  groundShadow: boolean;
  effects: Effect[];
  view: DebugView | null;
}

export function defaultSettings(): Settings {
  return {
    physics: true,
    sun: "auto",
    background: [244 / 255, 243 / 255, 246 / 255, 1],
    floor: false,
    shadows: true,
    groundShadow: false,
    effects: [],
    view: null,
  };
}

export function createPerformer(model: Loaded<Model>, parts: Partial<Performer> = {}): Performer {
  return {
    model,
    motions: [],
    clip: 0,
    loop: false,
    position: [0, 0, 0],
    turn: 0,
    scale: 1,
    ik: true,
    hiddenMaterials: new Set(),
    morphs: new Map(),
    bones: new Map(),
    reaches: new Map(),
    ...parts,
  };
}

/** What a performer plays: its motions, or else its model's clip. */
export function motionsOf({ motions, model, clip }: Performer): Motion[] {
  return motions.length > 0 ? motions.map(({ value }) => value) : model.value.clips.slice(clip, clip + 1);
}

/** How long a production lasts in seconds, and whether it ends as it began, so that time may simply run on. */
export function spanOf({ performers, camera, sound }: Production): { duration: number; seamless: boolean } {
  const lengths = performers.map((performer) => Math.max(0, ...motionsOf(performer).map(({ duration }) => duration)));
  const duration = Math.max(camera?.value.duration ?? 0, sound?.value.duration ?? 0, ...lengths);
  const repeats = (length: number, index: number): boolean =>
    length === 0 || (length === duration && performers[index].loop);
  return { duration, seamless: !camera && !sound && duration > 0 && lengths.every(repeats) };
}

export function fileNameOf({ source, value }: Loaded<Model | Motion | Sound>): string {
  return source ? baseName(source.entry ?? source.path) : (value as Model | Motion).name;
}

/** The name that the model's author gave it, or else its file's. */
export function nameOf({ model }: Performer): string {
  return model.value.name.trim() || fileNameOf(model);
}

/** The models and what they play, in a line. */
export function titleOf({ performers }: Production): string {
  const motions = new Set(performers.flatMap((performer) => performer.motions.map(fileNameOf)));
  return [performers.map(nameOf).join(", "), [...motions].join(", ")].filter(Boolean).join(" · ");
}
