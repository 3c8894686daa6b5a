import { checkScene } from "./check_scene.ts";
import type { SceneDescription } from "./description.ts";
import { mapPaths, pathsOf, relativeTo } from "./paths.ts";
import { isRecord } from "./value_type.ts";

/** Options of `writeScene`. */
export interface WriteSceneOptions {
  /** Where the file will be kept. Paths are made relative to it; without it they stay as they are. */
  file?: string;
  /** Told if the scene names a file that it may not read without `allowOutsideRoot`. Default `console.warn`. */
  onWarning?: (message: string) => void;
}

const WIDTH = 100;

/** A scene file's bytes: JSON in UTF-8, with no key that is at its default. */
export function writeScene(description: SceneDescription, options: WriteSceneOptions = {}): Uint8Array {
  const { file, onWarning = console.warn } = options;
  const scene = mapPaths(checkScene(description), (path) => file === undefined ? path : relativeTo(file, path));
  const outside = pathsOf(scene).filter((path) => /^(\.\.\/\.\.\/|[\\/]|[a-z]+:)/i.test(path));
  if (outside.length > 0) {
    onWarning(
      `${file ?? "The scene"} will open only with --allow-outside-root, since ${outside[0]} is not under the parent ` +
        "of its folder. Save it nearer to its files.",
    );
  }
  return new TextEncoder().encode(`${spreadOut(scene, "")}\n`);
}

/** An item a line, each on one line if it fits. */
function spreadOut(value: object, indent: string): string {
  const inner = `${indent}  `, isList = Array.isArray(value);
  const lines = Object.entries(value).map(([key, item]) => {
    const start = isList ? inner : `${inner}${oneLine(key)}: `, line = start + oneLine(item);
    return line.length < WIDTH || typeof item !== "object" ? line : start + spreadOut(item, inner);
  });
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}

function oneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(oneLine).join(", ")}]`;
  if (isRecord(value)) {
    const members = Object.entries(value).map(([key, item]) => `${oneLine(key)}: ${oneLine(item)}`);
    return members.length > 0 ? `{ ${members.join(", ")} }` : "{}";
  }
  // The reader takes `\n` and its like for parts of a Windows path.
  return JSON.stringify(value).replace(/\\./g, (escape) => {
    return /[bfnrt]/.test(escape)
      ? `\\u${JSON.parse(`"${escape}"`).charCodeAt(0).toString(16).padStart(4, "0")}`
      : escape;
  });
}
