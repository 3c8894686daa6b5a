// Readers of flags' values. Commander puts the flag and its value in front of their complaints.
import type { Vec3, Vec4 } from "../core/math.ts";
import { InvalidArgumentError } from "./commander.ts";

export interface FrameRange {
  first: number;
  /** Absent for "to the end". */
  last?: number;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Over three days. Physics runs through every frame before the one that is asked for. */
const MAX_FRAME = 10_000_000;
const MAX_LISTED_FRAMES = 100_000;

/** As in CSS. */
const COLORS = new Map(Object.entries({
  transparent: "0000",
  white: "fff",
  silver: "c0c0c0",
  grey: "808080",
  gray: "808080",
  black: "000",
  red: "f00",
  orange: "ffa500",
  yellow: "ff0",
  lime: "0f0",
  green: "008000",
  cyan: "0ff",
  skyblue: "87ceeb",
  blue: "00f",
  navy: "000080",
  purple: "800080",
  magenta: "f0f",
  pink: "ffc0cb",
}));

function expect(what: string): never {
  throw new InvalidArgumentError(`Expected ${what}.`);
}

/** NaN unless the text is a plain, finite number. */
function toNumber(text = ""): number {
  return NUMBER.test(text.trim()) && Number.isFinite(Number(text)) ? Number(text) : NaN;
}

const numberWhere = (isFit: (value: number) => boolean, what: string) => (text: string): number => {
  const value = toNumber(text);
  return isFit(value) ? value : expect(what);
};

export const number = numberWhere(Number.isFinite, "a number");
export const positive = numberWhere((value) => value > 0, "a number above 0");
export const frame = numberWhere((value) => value >= 0 && value <= MAX_FRAME, "a frame number, from 0");

export function wholeNumber(min: number, max: number): (text: string) => number {
  return numberWhere(
    (value) => Number.isInteger(value) && value >= min && value <= max,
    `a whole number from ${min} to ${max}`,
  );
}

/** For a flag that may be given many times. */
export function each<T>(read: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, read(text)];
}

export function vector(text: string): Vec3 {
  const parts = text.split(",").map(toNumber);
  return parts.length === 3 && parts.every(Number.isFinite) ? parts as Vec3 : expect("three numbers, such as 0,1.5,-2");
}

export function size(text: string): { width: number; height: number } {
  const match = /^0*([1-9]\d*)[x×]0*([1-9]\d*)$/i.exec(text) ?? expect("a size in pixels, such as 1280x720");
  return { width: Number(match[1]), height: Number(match[2]) };
}

export function color(text: string): Vec4 {
  const digits = COLORS.get(text.toLowerCase()) ?? /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1] ??
    expect(`#rrggbb, #rrggbbaa, #rgb or one of ${[...COLORS.keys()].join(", ")}`);
  const pairs = digits.length > 4 ? digits.match(/../g)! : [...digits].map((digit) => digit + digit);
  const [red, green, blue, alpha = 1] = pairs.map((pair) => parseInt(pair, 16) / 255);
  return [red, green, blue, alpha];
}

/** `A-B`, `A-` or `A`. */
export function frameRange(text: string): FrameRange {
  const [, start, end = start] = /^([^-]+)(?:-([^-]*))?$/.exec(text) ?? expect("a range of frames, such as 0-299");
  const range = { first: frame(start), last: end === "" ? undefined : frame(end) };
  return range.first > (range.last ?? Infinity) ? expect("a range that runs forwards") : range;
}

/** Frames and ranges, with commas between them. */
export function frameList(text: string): number[] {
  let total = 0;
  return text.split(",").flatMap((part) => {
    const { first, last = expect("a range with an end") } = frameRange(part);
    const length = Math.floor(last - first) + 1;
    if ((total += length) > MAX_LISTED_FRAMES) expect(`at most ${MAX_LISTED_FRAMES} frames`);
    return Array.from({ length }, (_, at) => first + at);
  });
}

export function shard(text: string): { index: number; count: number } {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  return index >= 1 && index <= count ? { index, count } : expect("I/N with I from 1 to N, such as 2/8");
}

/** `NAME=NUMBER`. The name may itself hold `=`, as the names of morphs do. */
export function setting(text: string): [name: string, value: number] {
  const at = text.lastIndexOf("="), value = toNumber(text.slice(at + 1));
  return at > 0 && Number.isFinite(value) ? [text.slice(0, at), value] : expect("NAME=NUMBER");
}
