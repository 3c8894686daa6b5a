import { parse } from "npm:@humanwhocodes/momoa@3.3.13";
import type { ValueNode } from "npm:@humanwhocodes/momoa@3.3.13";
import { messageOf, OdoriError } from "../errors.ts";
import { decodeText } from "../formats/text.ts";
import { checkScene } from "./check_scene.ts";
import type { SceneDescription } from "./description.ts";
import { formatKeyPath } from "./value_type.ts";
import type { KeyPath } from "./value_type.ts";

/** Far more than 4,096 lamps take, and little enough to parse at once. */
const MOST_BYTES = 2 ** 23;

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?/g;

/** Reads JSON as people save and type it, with its paths as they stand. */
export function parseScene(bytes: Uint8Array, file: string): SceneDescription {
  if (bytes.length > MOST_BYTES) throw new OdoriError("limit", "is over 8 MiB, too large for a scene", { file });
  const lines = new Map<string, number>();
  const placeOf = (path: KeyPath): { file: string; line?: number } => ({
    file,
    line: lines.get(formatKeyPath(path)) ?? (path.length > 0 ? placeOf(path.slice(0, -1)).line : undefined),
  });

  const valueOf = (node: ValueNode, path: KeyPath, { line } = node.loc.start): unknown => {
    lines.set(formatKeyPath(path), line);
    if (node.type === "Array") return node.elements.map(({ value }, index) => valueOf(value, [...path, index]));
    if (node.type !== "Object") return "value" in node ? node.value : null;
    const members = new Map<string, unknown>();
    for (const { name, value, loc } of node.members) {
      const key = "value" in name ? name.value : name.name, at = [...path, key];
      if (members.has(key)) {
        throw new OdoriError("format", `${formatKeyPath(at)} is given twice`, { file, line: loc.start.line });
      }
      members.set(key, valueOf(value, at, loc.start));
    }
    return Object.fromEntries(members);
  };
  return checkScene(valueOf(parseJson(decodeText(bytes), file), []), placeOf);
}

function parseJson(text: string, file: string): ValueNode {
  try {
    const mended = text.replace(/\r\n?/g, "\n").replace(COMMENT_OR_STRING, escapeBackslashes);
    return parse(mended, { mode: "jsonc", allowTrailingCommas: true }).body;
  } catch (cause) {
    const problem = cause instanceof RangeError ? "it is nested too deeply" : messageOf(cause).replace(/\.? \(.*/, "");
    throw new OdoriError("format", `is not valid JSON: ${problem}`, { file, line: (cause as { line?: number }).line });
  }
}

/** A pasted Windows path has single backslashes. No setting needs `\n` or `\t`, so `a\tex\new.pmx` is a path too. */
function escapeBackslashes(token: string): string {
  return token.replace(/\\(["\\/]|u[\da-f]{4})?/gi, (escape, kept) => kept ? escape : "\\\\");
}
