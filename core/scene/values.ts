// The kinds of single value that settings have.
import type { Vec3 } from "../math.ts";
import { COLOR_NAMES, parseColor } from "./color.ts";
import { refuseValue } from "./value_type.ts";
import type { KeyPath, ValueType } from "./value_type.ts";

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Numbers stay well inside what a pose's 32-bit floats can hold. */
const LARGEST = 1e15;

/** A type whose values are those that pass `accepts`. By default its flag's text is the value. */
export function plain<T>(
  accepts: (value: unknown) => boolean,
  parts: Pick<ValueType<T>, "expected" | "schema"> & Partial<ValueType<T>>,
): ValueType<T> {
  return {
    read: (value, path) => accepts(value) ? value as T : refuseValue(path, parts.expected, value),
    fromText: (text) => text,
    toTexts: (value) => [String(value)],
    ...parts,
  };
}

/** NaN unless the text is a plain number. */
export function toNumber(text = ""): number {
  return NUMBER.test(text.trim()) ? Number(text) : NaN;
}

function isNumber(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= LARGEST;
}

export const boolean: ValueType<boolean> = plain((value) => typeof value === "boolean", {
  expected: "true or false",
  schema: { type: "boolean" },
  control: { kind: "switch" },
});

interface NumberRange {
  min?: number;
  max?: number;
  /** Bounds that are themselves left out. */
  above?: number;
  below?: number;
  whole?: boolean;
  /** What a slider covers, where that is not the whole range. */
  slider?: { min?: number; max?: number; step?: number };
}

export function number(placeholder: string, range: NumberRange = {}): ValueType<number> {
  const { min, max, above, below, whole, slider } = range;
  const bounds = Object.entries({ "from": min, "above": above, "to": max, "and below": below });
  const accepts = (value: unknown): boolean =>
    isNumber(value) && (!whole || Number.isInteger(value)) &&
    !(value < min! || value > max! || value <= above! || value >= below!);
  return plain(accepts, {
    placeholder,
    expected: [whole ? "a whole number" : "a number", ...bounds.filter(([, bound]) => bound !== undefined).flat()]
      .join(" "),
    schema: {
      type: whole ? "integer" : "number",
      ...{ minimum: min, maximum: max, exclusiveMinimum: above, exclusiveMaximum: below },
    },
    control: { kind: "number", min, max, step: whole ? 1 : undefined, ...slider },
    fromText: toNumber,
  });
}

/** A number, or a word that leaves it to Odori. */
export function numberOr<Word extends string>(word: Word, range: NumberRange): ValueType<number | Word> {
  const figure = number("N", range), expected = `${word} or ${figure.expected}`;
  return {
    placeholder: `N|${word}`,
    expected,
    schema: { anyOf: [figure.schema, { const: word }] },
    read: (value, path) =>
      value === word ? word : typeof value === "number" ? figure.read(value, path) : refuseValue(path, expected, value),
    fromText: (text) => text === word ? word : toNumber(text),
    toTexts: (value) => [String(value)],
  };
}

export const vector: ValueType<Vec3> = plain(
  (value) => Array.isArray(value) && value.length === 3 && value.every(isNumber),
  {
    placeholder: "X,Y,Z",
    expected: "three numbers, such as 0,1.5,-2",
    schema: { type: "array", items: { type: "number" }, minItems: 3, maxItems: 3 },
    control: { kind: "vector" },
    fromText: (text) => text.split(",").map(toNumber),
  },
);

export const direction: ValueType<Vec3> = {
  ...vector,
  expected: "three numbers, not all 0",
  read: (value, path) =>
    vector.read(value, path).some(Boolean) ? value as Vec3 : refuseValue(path, direction.expected, value),
};

export function text(placeholder: string, expected = "a name"): ValueType<string> {
  return plain((value) => typeof value === "string" && value !== "", {
    placeholder,
    expected,
    schema: { type: "string", minLength: 1 },
    control: { kind: "name" },
  });
}

export function choice<Choice extends string>(choices: readonly Choice[]): ValueType<Choice> {
  return plain((value) => choices.includes(value as Choice), {
    placeholder: "NAME",
    expected: `one of ${choices.join(", ")}`,
    schema: { enum: choices },
    control: { kind: "choice", choices },
  });
}

export const color: ValueType<string> = plain((value) => typeof value === "string" && !!parseColor(value), {
  placeholder: "COLOUR",
  expected: `#rrggbb, #rrggbbaa, #rgb or one of ${[...COLOR_NAMES.keys()].join(", ")}`,
  schema: { type: "string", examples: ["#6080a8", ...COLOR_NAMES.keys()] },
  control: { kind: "color" },
  decode: parseColor,
});

export const file: ValueType<string> = {
  ...text("FILE", "a path"),
  control: { kind: "file" },
  mapPaths: (path, map, at) => map(path, at),
};

/** Whether the value of a `choiceOrFile` is a path. A bare word is a name, right or wrong. */
export function isPath(value: string): boolean {
  return /[./\\]/.test(value);
}

/** A colour, or the path of a picture or a video. */
export const colorOrFile: ValueType<string> = {
  ...color,
  placeholder: "COLOUR|FILE",
  expected: `${color.expected}, or a file`,
  schema: { ...color.schema, minLength: 1 },
  read: (value, path) =>
    typeof value === "string" && (isPath(value) || parseColor(value))
      ? value
      : refuseValue(path, colorOrFile.expected, value),
  mapPaths: mapIfPath,
  decode: (value) => parseColor(isPath(value) ? "white" : value),
};

function mapIfPath(value: string, map: (path: string, at: KeyPath) => string, at: KeyPath): string {
  if (!isPath(value)) return value;
  const path = map(value, at);
  return isPath(path) ? path : `./${path}`;
}

export function choiceOrFile(choices: readonly string[]): ValueType<string> {
  return plain((value) => typeof value === "string" && (choices.includes(value) || isPath(value)), {
    placeholder: [...choices, "FILE"].join("|"),
    expected: `${choices.join(", ")} or a file`,
    schema: { anyOf: [{ enum: choices }, { type: "string", pattern: "[./\\\\]" }] },
    control: { kind: "file", choices },
    mapPaths: mapIfPath,
  });
}

/** The file of an effect's `map`, up to a comma that a key follows. Every built-in image parameter has that name. */
const EFFECT_MAP = /(?<=[:,]\s*map\s*=\s*)\S.*?(?=\s*(?:,\s*(?:[a-z][\w-]*\s*(?:=|,|$)|$)|$))/i;

export const effect: ValueType<string> = {
  ...text("NAME[:key=value,...]", "an effect, such as bloom:strength=2"),
  mapPaths: (value, map, at) => value.replace(EFFECT_MAP, (path) => map(path, at)),
};

const SIZE = /^0*([1-9]\d*)[x×]0*([1-9]\d*)$/i;

export const size: ValueType<[width: number, height: number]> = {
  placeholder: "WxH",
  expected: "a size in pixels, such as 1280x720",
  schema: {
    anyOf: [
      { type: "array", items: { type: "integer", minimum: 1 }, minItems: 2, maxItems: 2 },
      { type: "string", pattern: "^\\d+[xX×]\\d+$" },
    ],
  },
  read(value, path): [number, number] {
    const sides = typeof value === "string" ? SIZE.exec(value)?.slice(1).map(Number) : value;
    const fits = Array.isArray(sides) && sides.length === 2 &&
      sides.every((side) => Number.isInteger(side) && side > 0);
    return fits ? sides as [number, number] : refuseValue(path, size.expected, value);
  },
  fromText: (text) => text,
  toTexts: (sides) => [sides.join("x")],
};
