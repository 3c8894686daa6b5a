import type { Image } from "../../core/image.ts";
import type { Vec3 } from "../../core/math.ts";

/** A parameter of an effect: its type, its default and what it may be. */
export type Param =
  & { readonly description?: string }
  & (
    /** An `f32` or an `i32` in WGSL. The range includes its ends. */
    | { readonly type: "number" | "integer"; readonly default: number; readonly min: number; readonly max: number }
    /** A `bool` in WGSL. */
    | { readonly type: "boolean"; readonly default: boolean }
    /** Gamma-encoded RGB from 0 to 1, and a `vec3f` in WGSL. */
    | { readonly type: "color"; readonly default: Vec3 }
    /** One of `choices`. WGSL gets its index as an `i32`. */
    | { readonly type: "choice"; readonly default: string; readonly choices: readonly string[] }
    /** A picture, or `null` for none, which is the default. WGSL gets a `bool` that says whether there is one. */
    | { readonly type: "image"; readonly default?: null }
  );

/** The value of a parameter. */
export type ParamValue = number | boolean | string | Vec3 | Image | null;

/** The values of an effect's parameters, by name. */
export type ParamValues = Record<string, ParamValue>;

const TYPES: readonly Param["type"][] = ["number", "integer", "boolean", "color", "choice", "image"];

/** The values that a parameter takes, in words, such as `a number from 0 to 1`. */
export function describeParam(param: Param): string {
  switch (param.type) {
    case "number":
      return `a number from ${param.min} to ${param.max}`;
    case "integer":
      return `a whole number from ${param.min} to ${param.max}`;
    case "boolean":
      return "true or false";
    case "color":
      return "a colour, as three numbers from 0 to 1 or, in text, #rrggbb";
    case "choice":
      return `one of ${param.choices.join(", ")}`;
    case "image":
      return "an image";
  }
}

/** Whether `value` has the parameter's type and lies in its range. */
export function accepts(param: Param, value: unknown): boolean {
  switch (param.type) {
    case "number":
      return isBetween(value, param.min, param.max);
    case "integer":
      return Number.isInteger(value) && isBetween(value, param.min, param.max);
    case "boolean":
      return typeof value === "boolean";
    case "color":
      return Array.isArray(value) && value.length === 3 && value.every((part) => isBetween(part, 0, 1));
    case "choice":
      return param.choices.includes(value as string);
    case "image":
      return value === null || isImage(value);
  }
}

/** What is wrong with a parameter that a user has declared, if anything. */
export function flawOf(key: string, param: Param): string | undefined {
  if (!/^[a-z]\w*$/i.test(key)) return `the parameter name "${key}" is not a WGSL identifier`;
  if (!TYPES.includes(param?.type)) return `the type of "${key}" must be one of ${TYPES.join(", ")}`;
  if (param.type === "choice" && !Array.isArray(param.choices)) return `"${key}" needs a list of choices`;
  const ranged = param.type === "number" || param.type === "integer";
  if (ranged && !(param.min <= param.max)) return `"${key}" needs a min and a max`;
  if (!accepts(param, param.default ?? null)) return `the default of "${key}" must be ${describeParam(param)}`;
}

function isBetween(value: unknown, min: number, max: number): boolean {
  return typeof value === "number" && value >= min && value <= max;
}

function isImage(value: unknown): boolean {
  const { width = 0, height = 0, data } = (value ?? {}) as Partial<Image>;
  return width > 0 && height > 0 && data?.length === width * height * 4;
}
