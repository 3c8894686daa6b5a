// Lists, maps and records of values.
import { nearestNames } from "../names.ts";
import { isRecord, refuseValue, SceneFault } from "./value_type.ts";
import type { ValueType } from "./value_type.ts";

/** One key of a scene. Its check, its schema, its flag and its control all follow from this. */
export interface Setting<T> {
  readonly type: ValueType<T>;
  /** A value that equals this is left out of a description. */
  readonly default?: T;
  /** One line, which for a switch names what it switches on. */
  readonly help: string;
  /** The heading that its flag and its control go under. Without one it has no flag of its own, and needs `--set`. */
  readonly group?: string;
  /** What the panel calls it. Without one it goes by its key, among its group's less common settings. */
  readonly label?: string;
  /** The keys of a scene file that its flag does away with. */
  readonly replaces?: readonly string[];
  readonly required?: boolean;
}

/** A setting for every key of `Description`. */
export type Settings<Description> = {
  readonly [Key in keyof Description]-?: Setting<NonNullable<Description[Key]>>;
};

export function entriesOf(settings: object): [key: string, setting: Setting<unknown>][] {
  return Object.entries(settings);
}

/** Its flag may be repeated, and a list of one may be written as the item alone. */
export function listOf<T>(item: ValueType<T>): ValueType<T[]> {
  return {
    placeholder: item.placeholder,
    expected: item.expected,
    schema: { anyOf: [{ type: "array", items: item.schema }, item.schema] },
    control: { kind: "list", item },
    read: (value, path) =>
      Array.isArray(value) ? value.map((each, index) => item.read(each, [...path, index])) : [item.read(value, path)],
    fromText: (text, earlier = []) => [...earlier, item.fromText(text)],
    toTexts: (list) => list.flatMap(item.toTexts),
    mapPaths: (list, map, at) => list.map((each, index) => item.mapPaths?.(each, map, [...at, index]) ?? each),
  };
}

/** Values by name. Its flag is `NAME=VALUE`, where the name may itself hold `=`, as the names of morphs do. */
export function byName<T>(item: ValueType<T>): ValueType<Record<string, T>> {
  return {
    placeholder: `NAME=${item.placeholder}`,
    expected: `a name, "=" and ${item.expected}`,
    schema: { type: "object", additionalProperties: item.schema },
    control: { kind: "map", item },
    read(value, path): Record<string, T> {
      if (!isRecord(value) || "" in value) refuseValue(path, `an object of names, each with ${item.expected}`, value);
      return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, item.read(each, [...path, name])]));
    },
    fromText(text, earlier): unknown {
      const at = text.lastIndexOf("=");
      return { ...earlier, [text.slice(0, Math.max(at, 0))]: item.fromText(text.slice(at + 1)) };
    },
    toTexts: (values) => Object.entries(values).map(([name, value]) => `${name}=${item.toTexts(value)}`),
  };
}

/** An object of settings. Read, it has its keys in their order, and none that is empty or at its default. */
export function record<Description>(settings: Settings<Description>): ValueType<Description> {
  const entries = entriesOf(settings), keys = Object.keys(settings);
  const properties = entries.map(([key, { type, help, default: value }]) => {
    return [key, { description: help, ...type.schema, default: value }];
  });
  const required = entries.filter(([, { required }]) => required).map(([key]) => key);
  return {
    expected: "an object",
    schema: {
      type: "object",
      properties: Object.fromEntries(properties),
      ...required.length > 0 && { required },
      additionalProperties: false,
    },
    control: { kind: "record", settings },
    read(value, path): Description {
      if (!isRecord(value)) refuseValue(path, "an object", value);
      const unknown = Object.keys(value).find((key) => !keys.includes(key) && value[key] !== undefined);
      if (unknown !== undefined) {
        const [nearest] = nearestNames(unknown, keys, 1);
        throw new SceneFault([...path, unknown], `is not a key that Odori knows; the nearest is "${nearest}"`);
      }
      return Object.fromEntries(entries.flatMap(([key, setting]) => {
        if (value[key] === undefined && setting.required) throw new SceneFault(path, `needs "${key}"`);
        if (value[key] === undefined) return [];
        const read = setting.type.read(value[key], [...path, key]);
        return [JSON.stringify(setting.default), "[]", "{}"].includes(JSON.stringify(read)) ? [] : [[key, read]];
      })) as Description;
    },
    fromText: (text) => JSON.parse(text),
    toTexts: (value) => [JSON.stringify(value)],
    mapPaths: (value, map, at) =>
      Object.fromEntries(
        Object.entries(value as object).map(([key, each]) => {
          const { type } = settings[key as keyof Description] as Setting<unknown>;
          return [key, type.mapPaths?.(each, map, [...at, key]) ?? each];
        }),
      ) as Description,
  };
}

/** A record that has a `file`, and is written as that path alone when it has nothing else. */
export function fileRecord<Description extends { file: string }>(
  settings: Settings<Description>,
): ValueType<string | Description> {
  const whole = record(settings), { type: file } = settings.file as Setting<string>;
  return {
    ...whole,
    schema: { anyOf: [file.schema, whole.schema] },
    control: { kind: "record", settings, shorthand: "file" },
    read(value, path): string | Description {
      if (!isRecord(value)) return file.read(value, path);
      const read = whole.read(value, path);
      return Object.keys(read).length > 1 ? read : read.file;
    },
    mapPaths: (value, map, at) => typeof value === "string" ? map(value, at) : whole.mapPaths!(value, map, at),
  };
}
