// The text form of an effect, `NAME:key=value,...`, in both directions.
import { OdoriError } from "../../core/errors.ts";
import type { Image } from "../../core/image.ts";
import type { Vec3 } from "../../core/math.ts";
import { effect, findParam } from "./effect.ts";
import type { Effect } from "./effect.ts";
import type { Param, ParamValue } from "./param.ts";

/** Options of `parseEffect`. */
export interface ParseEffectOptions {
  /** Loads the file that an image parameter names. */
  loadImage?: (file: string) => Promise<Image>;
}

/** Options of `formatEffect`. */
export interface FormatEffectOptions {
  /** The file to name for an image parameter. By default, the parameter's name with `.png`. */
  nameImage?: (image: Image) => string;
}

/** A comma ends a value only if a key follows, so file names and lists of numbers may hold commas. */
const BETWEEN_SETTINGS = /,\s*(?=[a-z][\w-]*\s*(?:=|,|$)|$)/i;

const BOOLEANS = new Map([
  ...["true", "on", "yes", "1"].map((word) => [word, true] as const),
  ...["false", "off", "no", "0"].map((word) => [word, false] as const),
]);

/** The built-in effect that text such as `posterize:levels=3,dither` describes. A key alone means `true`. */
export async function parseEffect(text: string, { loadImage }: ParseEffectOptions = {}): Promise<Effect> {
  const [name, settings = ""] = splitOnce(text, ":");
  const result = effect(name);
  for (const setting of settings.split(BETWEEN_SETTINGS).filter(Boolean)) {
    const [key, value] = splitOnce(setting, "=");
    const param = findParam(result.definition, key);
    if (param.type !== "image" || !value) result.params[key] = parseValue(param, value);
    else if (loadImage) result.params[key] = await loadImage(value);
    else throw new OdoriError("usage", `Cannot load "${value}" for the effect "${name}" without the option loadImage`);
  }
  return result;
}

/** The text that `parseEffect` reads back as this effect. Parameters at their defaults are left out. */
export function formatEffect({ name, definition, params }: Effect, { nameImage }: FormatEffectOptions = {}): string {
  const settings = Object.entries(definition.params).flatMap(([key, param]) => {
    const value = params[key];
    if (param.type === "image") return value ? [`${key}=${nameImage?.(value as Image) ?? `${key}.png`}`] : [];
    if (String(value) === String(param.default)) return [];
    return [`${key}=${Array.isArray(value) ? formatColor(value) : value}`];
  });
  return settings.length ? `${name}:${settings.join(",")}` : name;
}

function splitOnce(text: string, separator: string): [string, string?] {
  const at = text.indexOf(separator);
  return at < 0 ? [text.trim()] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

/** Text that is not of the parameter's type stays text, for the effect's own check to refuse and quote. */
function parseValue({ type }: Param, text = type === "boolean" ? "true" : ""): ParamValue {
  if (type === "boolean") return BOOLEANS.get(text.toLowerCase()) ?? text;
  if (type === "color") return parseColor(text) ?? text;
  if (type === "number" || type === "integer") return text && !Number.isNaN(Number(text)) ? Number(text) : text;
  return text;
}

function parseColor(text: string): Vec3 | undefined {
  if (text.includes(",")) return text.split(",").map((part) => part.trim() ? Number(part) : NaN) as Vec3;
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(text)?.[1];
  const pairs = digits?.length === 3 ? [...digits].map((digit) => digit + digit) : digits?.match(/../g);
  return pairs?.map((pair) => parseInt(pair, 16) / 255) as Vec3 | undefined;
}

function formatColor(color: Vec3): string {
  const bytes = color.map((part) => Math.round(part * 255));
  if (bytes.some((byte, index) => byte / 255 !== color[index])) return color.join(",");
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}
