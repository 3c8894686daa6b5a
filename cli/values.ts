// Readers of flags' values. Commander puts the flag and its value in front of their complaints.
import { parseFrameRange, SceneFault } from "../core/scene/mod.ts";
import type { ValueType } from "../core/scene/mod.ts";
import { InvalidArgumentError } from "./commander.ts";

const MAX_LISTED_FRAMES = 100_000;

function expect(what: string): never {
  throw new InvalidArgumentError(`Expected ${what}.`);
}

/** The reader of a flag whose value has one of a scene's types. */
export function readerOf<T>(type: ValueType<T>): (text: string, earlier?: T) => T {
  return (text, earlier) => {
    try {
      return type.read(type.fromText(text, earlier), []);
    } catch (error) {
      if (error instanceof SceneFault) expect(type.expected);
      throw error;
    }
  };
}

/** Frames and ranges, with commas between them. */
export function frameList(text: string): number[] {
  let total = 0;
  return text.split(",").flatMap((part) => {
    const { first, last = expect("a range with an end") } = parseFrameRange(part) ??
      expect("frames and ranges that run forwards, such as 0,10.5,20-29");
    const length = Math.floor(last - first) + 1;
    if ((total += length) > MAX_LISTED_FRAMES) expect(`at most ${MAX_LISTED_FRAMES} frames`);
    return Array.from({ length }, (_, at) => first + at);
  });
}

export function shard(text: string): { index: number; count: number } {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  return index >= 1 && index <= count ? { index, count } : expect("I/N with I from 1 to N, such as 2/8");
}

/** One use of `--set`. */
export interface Assignment {
  path: (string | number)[];
  value: unknown;
}

/** `KEY=VALUE`, where the key is as in `actors[1].physics`, and the value is JSON or else text. */
export function assignments(text: string, earlier: Assignment[] = []): Assignment[] {
  const [, key, value] = /^([a-z]\w*(?:\[\d+\]|\.[^.=[]+)*)=(.*)$/is.exec(text) ??
    expect("KEY=VALUE, such as actors[1].physics=false");
  const path = [...key.matchAll(/\[(\d+)\]|[^.[]+/g)].map(([name, index]) => index ? Number(index) : name);
  try {
    return [...earlier, { path, value: JSON.parse(value) }];
  } catch {
    return [...earlier, { path, value }];
  }
}
