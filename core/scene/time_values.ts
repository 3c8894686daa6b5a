// Frames, ranges of them and rates, which may also be written as times.
import { FRAME_RATE } from "../motion.ts";
import type { ValueType } from "./value_type.ts";
import { number, plain, toNumber } from "./values.ts";

/** Over three days. Physics runs through every frame before the one that is asked for. */
const MAX_FRAME = 10_000_000;

/** As in `90s`, `1:30`, `1:30.5` or `1:00:00`. */
const TIME = /^(?:(\d+(?:\.\d+)?)s|(?:(\d+):)?(\d+):([0-5]?\d(?:\.\d+)?))$/;

/** The frame that a time names, or undefined if the text is no time. */
function frameAt(text: string): number | undefined {
  const [time, plainSeconds, hours = 0, minutes = 0, seconds] = TIME.exec(text.trim()) ?? [];
  return time
    ? Number((((+hours * 60 + +minutes) * 60 + +(seconds ?? plainSeconds)) * FRAME_RATE).toFixed(6))
    : undefined;
}

export const frame: ValueType<number> = {
  ...number("N", { min: 0, max: MAX_FRAME }),
  expected: "a frame number, from 0",
  fromText: (text) => frameAt(text) ?? toNumber(text),
};

/**
 * `A-B`, `A-` or `A`, or undefined for anything else. `last` is absent for "to the end". A frame B is part of the range,
 * while a time B is where it stops, so that 1:05-1:20 lasts 15 seconds.
 */
export function parseFrameRange(text: string): { first: number; last?: number } | undefined {
  const [, start = "", end] = /^([^-]+)(?:-([^-]*))?$/.exec(text) ?? [];
  const first = frameAt(start) ?? toNumber(start), stop = frameAt(end ?? "");
  const last = end === undefined
    ? first
    : end === ""
    ? undefined
    : stop === undefined
    ? toNumber(end)
    : Math.ceil(stop) - 1;
  return first >= 0 && first <= (last ?? first) && (last ?? first) <= MAX_FRAME ? { first, last } : undefined;
}

export const frameRange: ValueType<string> = plain((value) => typeof value === "string" && !!parseFrameRange(value), {
  placeholder: "A-B",
  expected: "a range of frames that runs forwards, such as 0-299, or of times, such as 1:05-1:20",
  schema: { type: "string", pattern: "^[^-]+(-[^-]*)?$" },
});

const rateNumber = number("N", { above: 0 });

function quotient(text: string): number {
  const [above, below = "1", extra] = text.split("/");
  return extra === undefined ? toNumber(above) / toNumber(below) : NaN;
}

/** A number, or a fraction such as `30000/1001`. */
export const rate: ValueType<number> = {
  ...rateNumber,
  schema: { anyOf: [rateNumber.schema, { type: "string", pattern: "^\\d+/\\d+$" }] },
  read: (value, path) =>
    rateNumber.read(typeof value === "string" && value.includes("/") ? quotient(value) : value, path),
  fromText: quotient,
};
