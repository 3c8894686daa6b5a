import type { Vec4 } from "../math.ts";

/** As in CSS. */
export const COLOR_NAMES = new Map(Object.entries({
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

/** Gamma-encoded RGBA from a name or from hexadecimal digits, or undefined if the text is neither. */
export function parseColor(text: string): Vec4 | undefined {
  const digits = COLOR_NAMES.get(text.toLowerCase()) ?? /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  if (!digits) return undefined;
  const pairs = digits.length > 4 ? digits.match(/../g)! : [...digits].map((digit) => digit + digit);
  const [red, green, blue, alpha = 1] = pairs.map((pair) => parseInt(pair, 16) / 255);
  return [red, green, blue, alpha];
}

/** `#rrggbb`, or `#rrggbbaa` for four numbers. */
export function formatColor(color: readonly number[]): string {
  return `#${color.map((part) => Math.round(Math.min(part, 1) * 255).toString(16).padStart(2, "0")).join("")}`;
}
