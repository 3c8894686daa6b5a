import { OdoriError } from "../../errors.ts";
import { cleanText } from "./clean_text.ts";

/** A map statement. */
export interface MtlMap {
  /** Relative to the OBJ. */
  readonly path: string;
  /** The words after each option, by its name without the dash. */
  readonly options: ReadonlyMap<string, string[]>;
}

/** A `newmtl` and what follows it, by keyword in lower case. */
export interface MtlMaterial {
  readonly numbers: Map<string, number[]>;
  readonly maps: Map<string, MtlMap>;
  /** Blender gives colours and `Ns` meanings of its own. */
  readonly fromBlender: boolean;
}

const NUMBERS = new Set(["kd", "ks", "ke", "ns", "ni", "d", "tr", "pr", "pm", "illum"]);
const MAP = /^(map_\w+|bump|norm)$/;

/** The options of a map that take one word, and those that take up to three numbers. */
const WORD_OPTION = /^-(blendu|blendv|cc|clamp|imfchan|type|colorspace|bm|boost|texres)$/i;
const VECTOR_OPTION = /^-(o|s|t|mm)$/i;

/** The materials of the library at `file`, by name. If a statement is repeated, the first stands. */
export function parseMtl(bytes: Uint8Array, file: string): Map<string, MtlMaterial> {
  const text = cleanText(bytes);
  const fromBlender = /^#\s*Blender/.test(text);
  const folder = file.slice(0, Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
  const materials = new Map<string, MtlMaterial>();
  let material: MtlMaterial | undefined;
  for (const { line, statement } of statementsOf(text)) {
    const [first] = statement.split(/\s/, 1);
    const keyword = first.toLowerCase();
    const rest = statement.slice(first.length).trim();
    if (keyword === "newmtl") {
      material = { numbers: new Map(), maps: new Map(), fromBlender };
      materials.set(rest, material);
    } else if (material && NUMBERS.has(keyword) && !material.numbers.has(keyword)) {
      const numbers = parseNumbers(rest, { file, line });
      if (numbers.length > 0) material.numbers.set(keyword, numbers);
    } else if (material && MAP.test(keyword) && !material.maps.has(keyword)) {
      const { path, options } = parseMap(rest, { file, line });
      const isAbsolute = /^[\\/]|:/.test(path);
      if (path) material.maps.set(keyword, { path: isAbsolute ? path : folder + path, options });
    }
  }
  return materials;
}

function* statementsOf(text: string): Generator<{ line: number; statement: string }> {
  let continued = "";
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const content = raw.trim();
    if (content.startsWith("#")) continue;
    // A backslash straight after a word ends a folder's name.
    if (/(^|\s)\\$/.test(content)) continued += `${content.slice(0, -1)} `;
    else {
      yield { line: index + 1, statement: (continued + content).trim() };
      continued = "";
    }
  }
}

interface Place {
  file: string;
  line: number;
}

/** Words such as `-halo` and `xyz` are passed over. */
function parseNumbers(text: string, place: Place): number[] {
  return text.split("#")[0].split(/\s+/).filter((word) => isNumber(word, place)).map(Number);
}

function isNumber(word: string, place: Place): boolean {
  if (/^[-+]?\d*,\d+$/.test(word)) {
    throw new OdoriError("format", `"${word}" has a decimal comma, where MTL needs a point`, place);
  }
  return word !== "" && Number.isFinite(Number(word));
}

/** Options may come before or after the file's name, which may hold spaces. */
function parseMap(text: string, place: Place): MtlMap {
  const words = [...text.matchAll(/\S+/g)];
  const options = new Map<string, string[]>();
  let start = text.length, end = 0;
  for (let at = 0; at < words.length; at++) {
    const { 0: word, index } = words[at];
    if (word === "#") break;
    if (WORD_OPTION.test(word) || VECTOR_OPTION.test(word)) {
      const next = words.slice(at + 1, at + (WORD_OPTION.test(word) ? 2 : 4)).map(([value]) => value);
      const stop = next.findIndex((value) => !isNumber(value, place) && VECTOR_OPTION.test(word));
      const values = stop < 0 ? next : next.slice(0, stop);
      options.set(word.slice(1).toLowerCase(), values);
      at += values.length;
    } else {
      start = Math.min(start, index);
      end = index + word.length;
    }
  }
  return { path: text.slice(start, end).replace(/^"(.*)"$/, "$1"), options };
}
