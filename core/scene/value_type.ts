import { quoted } from "../check.ts";

/** The way from the top of a scene to one of its values. */
export type KeyPath = readonly (string | number)[];

/** All that checking, the JSON Schema, the flags and the panel need to know of a kind of value. */
export interface ValueType<T> {
  /** What it may be, as in "a number above 0". */
  readonly expected: string;
  readonly schema: Record<string, unknown>;
  /** What a flag's help calls it. A switch has no value there. */
  readonly placeholder?: string;
  /** The control that edits it. By default, a box for its flag's text. */
  readonly control?: ControlHint;
  /** Its one form, from any that is allowed. Throws a `SceneFault` for anything else. */
  read(value: unknown, path: KeyPath): T;
  /** What a flag's text stands for, still unchecked. `earlier` is from the flag's last use. */
  fromText(text: string, earlier?: T): unknown;
  /** The text of each use of its flag. */
  toTexts(value: T): string[];
  /** The value with each path in it changed. */
  mapPaths?(value: T, map: (path: string, at: KeyPath) => string, at: KeyPath): T;
  /** The value as the stage has it, where that is another. */
  decode?(value: T): unknown;
}

export type ControlHint =
  | { kind: "switch" | "color" | "vector" | "name" }
  | { kind: "number"; min?: number; max?: number; step?: number }
  | { kind: "choice"; choices: readonly string[] }
  | { kind: "file"; choices?: readonly string[] }
  | { kind: "list" | "map"; item: ValueType<unknown> }
  /** `shorthand` is the key whose value may stand for the whole. */
  | { kind: "record"; settings: object; shorthand?: string };

/** A mistake in a scene, which whoever knows the scene's source turns into an error with its place. */
export class SceneFault extends Error {
  constructor(readonly path: KeyPath, problem: string) {
    super(path.length > 0 ? `${formatKeyPath(path)} ${problem}` : `a scene ${problem}`);
  }
}

export function refuseValue(path: KeyPath, expected: string, value: unknown): never {
  throw new SceneFault(path, `must be ${expected}, not ${quoted(value)}`);
}

/** As in `actors[0].morph.smile`. */
export function formatKeyPath(path: KeyPath): string {
  return path.map((key, depth) => typeof key === "number" ? `[${key}]` : depth > 0 ? `.${key}` : key).join("");
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
