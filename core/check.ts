// Checks of the arguments that programs pass in. Each throws a `usage` error that names the argument.
import { OdoriError } from "./errors.ts";
import type { Image } from "./image.ts";
import type { Model } from "./model.ts";

export function check(condition: boolean, problem: string): asserts condition {
  if (!condition) throw new OdoriError("usage", problem);
}

/** A value as a message quotes it. */
export function quoted(value: unknown): string {
  if (Array.isArray(value)) {
    const isShort = value.length <= 4 && !value.some(Array.isArray);
    return isShort ? `[${value.map(quoted).join(", ")}]` : `a list of ${value.length}`;
  }
  return typeof value === "string" ? JSON.stringify(value) : value instanceof Object ? "an object" : String(value);
}

export function checkPositive(values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) {
    check(Number.isFinite(value) && value > 0, `${name} must be a positive number, not ${quoted(value)}`);
  }
}

/** Checks that `value` is a list of finite numbers, with one of the given lengths. */
export function checkVector(name: string, value: ArrayLike<number>, ...lengths: number[]): void {
  const fits = lengths.includes(value?.length) && Array.from(value).every(Number.isFinite);
  check(fits, `${name} must be ${lengths.join(" or ")} finite numbers, not ${quoted(value)}`);
}

export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  check(choices.includes(value), `${name} must be one of ${choices.join(", ")}, not ${quoted(value)}`);
}

export function checkImage(name: string, image: Image): void {
  const fits = image?.width >= 1 && image.height >= 1 && image.data?.length === image.width * image.height * 4;
  check(fits, `${name} must be an image: a width, a height and four bytes of data a pixel`);
}

export function checkModel(name: string, model: Model): void {
  const hint = model instanceof Promise ? "a promise: await it first" : quoted(model);
  check(model?.kind === "model", `${name} must be a model, not ${hint}`);
}
