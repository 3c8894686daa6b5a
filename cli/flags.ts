// The flags that several commands share. Those of a scene follow from its declarations.
import type { LoadOptions } from "../core/mod.ts";
import {
  ACTOR_SETTINGS,
  byName,
  entriesOf,
  flagName,
  listOf,
  MOTION_SETTINGS,
  SCENE_SETTINGS,
  values,
} from "../core/scene/mod.ts";
import type { ActorDescription, SceneDescription, Setting } from "../core/scene/mod.ts";
import { Option } from "./commander.ts";
import { assignments, readerOf } from "./values.ts";
import type { Assignment } from "./values.ts";

/** A flag, with the reader of its value if it has one. */
export function flag<T>(usage: string, help: string, read?: (text: string, earlier: T) => T): Option {
  const option = new Option(usage, help);
  return read ? option.argParser(read) : option;
}

function under(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(`${heading}:`));
}

/** A switch has both forms, so that either can win over a scene file. Help shows the one that is not the default. */
function flagsOf(key: string, { type, help, default: usual }: Setting<unknown>): Option[] {
  const name = flagName(key);
  if (type.placeholder === undefined) {
    return [flag(`--${name}`, help).hideHelp(!!usual), flag(`--no-${name}`, `without ${help}`).hideHelp(!usual)];
  }
  const note = usual === undefined ? "" : ` (default: ${type.toTexts(usual)})`;
  return [flag(`--${name} <${type.placeholder}>`, help + note, readerOf(type))];
}

/** The settings that have a flag: those that are `named`, or all of them. */
function flagged(settings: object, named: readonly string[]): [string, Setting<unknown>][] {
  return entriesOf(settings).filter(([key, { group }]) => group && (named.length === 0 || named.includes(key)));
}

const addFlag = (): Option =>
  flag("--add <FILE>", "add a model; the motions and the flags of this group that follow are its own")
    .helpGroup("For each model:");

export function actorFlags(...named: (keyof ActorDescription)[]): Option[] {
  return under("For each model", flagged(ACTOR_SETTINGS, named).flatMap(([key, each]) => flagsOf(key, each)));
}

export function motionFlags(): Option[] {
  return under("For the motion before it", flagged(MOTION_SETTINGS, []).flatMap(([key, each]) => flagsOf(key, each)));
}

export function sceneFlags(...named: (keyof SceneDescription)[]): Option[] {
  return flagged(SCENE_SETTINGS, named).flatMap(([key, setting]) => under(setting.group!, flagsOf(key, setting)));
}

export type SceneFlags = Partial<SceneDescription> & { set?: Assignment[]; saveScene?: string };

/** Every flag that goes into a description, and the one that saves it. */
export function descriptionFlags(): Option[] {
  return [
    addFlag(),
    ...actorFlags(),
    ...motionFlags(),
    ...sceneFlags(),
    ...under("Scene file", [
      flag("--save-scene <FILE.json>", "also write the scene, to open again in place of these files and flags"),
      flag("--set <KEY=VALUE>", "set any key of the scene, such as actors[1].physics=false", assignments),
    ]),
  ];
}

/** What only shapes an automatic camera. */
export const CAMERA_FLAGS = ["fov", "size", "turntablePeriod", "formation", "spacing", "stagger"] as const;

/** The flags of what can be baked besides a motion: a camera, lips and blinks. */
export function directionFlags(): Option[] {
  return [
    addFlag(),
    ...actorFlags("mirror", "lipSync", "blink"),
    ...sceneFlags("camera", "turntable", "seed", "audio", "audioOffset", ...CAMERA_FLAGS),
  ];
}

export interface LoadFlags {
  allowOutsideRoot?: boolean;
  limit?: Record<string, number>;
  search?: string[];
}

export function loadFlags(): Option[] {
  return under("Loading", [
    flag("--allow-outside-root", "read what a model or a scene names by an absolute path or a URL, or far from itself"),
    flag(
      "--search <DIR>",
      "look under this folder for the files that an MMD project names",
      readerOf(listOf(values.file)),
    ),
    flag(
      "--limit <NAME=N>",
      "change a limit: bytes, vertices, imageSide, bones or keys",
      readerOf(byName(values.number("N"))),
    ),
  ]);
}

export function loadOptions({ allowOutsideRoot, limit, search }: LoadFlags, signal?: AbortSignal): LoadOptions {
  return { allowOutsideRoot, limits: limit, search, signal };
}

export interface OutputFlags {
  output: string;
  quiet?: boolean;
}

export const quietFlag = (): Option => flag("-q, --quiet", "show no progress; warnings and errors still show");
