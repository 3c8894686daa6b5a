import { OdoriError } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import { completeMotion } from "../../motion.ts";
import type { BoneTracks, MorphTrack, Motion, Track, TrackName } from "../../motion.ts";
import { decodeText } from "../text.ts";
import { VPD_SIGNATURE } from "./codes.ts";
import { mirrorPoints, mirrorQuats } from "./mirror.ts";
import { decodeName } from "./names.ts";

/** A `Bone0{name … }` or `Morph0{name … }`, with the line that it opens on. */
interface Block {
  isBone: boolean;
  name: string;
  line: number;
  numbers: number[];
}

const OPENING = /^(bone|morph)\s*\d*\s*\{/i;

/** Reads a VPD as a motion with one key a track. The motion still needs mending. */
export function readVpd(bytes: Uint8Array, context: ReadContext): Motion {
  const text = decodeText(bytes), lines = linesOf(text);
  const [signature = "", model = "", count = ""] = lines.filter(Boolean);
  if (!signature.toLowerCase().replace(/\s+/g, " ").startsWith(VPD_SIGNATURE.toLowerCase())) {
    throw new OdoriError("format", "this is not a VPD file", { file: context.file, line: 1 });
  }
  const blocks = readBlocks(lines, context);
  const boneCount = blocks.filter(({ isBone }) => isBone).length;
  if (boneCount < parseInt(count)) {
    context.warn(
      `The file counts ${
        parseInt(count)
      } bones, and holds only ${boneCount}, so the pose may be incomplete; save it again`,
    );
  }

  const times = new Float64Array(1);
  const key = (values: Float32Array): Track => ({ times, values, interpolation: "linear" });
  const bones = new Map<string, BoneTracks>(), morphs = new Map<string, MorphTrack>();
  // GBK read as CP932 is full of half-width katakana. With the bytes, binding can try both readings.
  const rawLines = /[\uff61-\uff9f]/.test(text) ? linesOf(new TextDecoder("x-user-defined").decode(bytes)) : [];
  for (const { isBone, name, line, numbers } of blocks) {
    const trackName = withBytes(name, rawLines[line - 1]);
    const values = new Float32Array(numbers);
    if (!isBone) morphs.set(name, { ...trackName, weight: key(values) });
    else {bones.set(name, {
        ...trackName,
        translation: key(mirrorPoints(values.slice(0, 3))),
        rotation: key(mirrorQuats(values.slice(3))),
      });}
  }
  return completeMotion({
    name: context.file.replace(/^.*[\\/]/, ""),
    modelName: OPENING.test(model) ? "" : model.split(";", 1)[0].trim().replace(/\.osm$/i, ""),
    bones: [...bones.values()],
    morphs: [...morphs.values()],
  });
}

function linesOf(text: string): string[] {
  return text.split(/\r\n|\r|\n/).map((line) => line.split("//", 1)[0].trim());
}

/** A block's name, with its bytes if there is a line that has one character for each of them. */
function withBytes(name: string, rawLine = ""): TrackName {
  const nameBytes = Uint8Array.from(rawLine.replace(OPENING, "").trim(), (character) => character.charCodeAt(0));
  const decoded = decodeName(nameBytes);
  return rawLine && decoded === name.replace(/\ufffd$/, "") ? { name: decoded, nameBytes } : { name };
}

function readBlocks(lines: string[], { file, limits }: ReadContext): Block[] {
  const blocks: Block[] = [];
  let open: Block | undefined;
  const fail = ({ isBone, name }: Block, problem: string, line: number): never => {
    throw new OdoriError("format", `${isBone ? "bone" : "morph"} "${name}" ${problem}`, { file, line });
  };

  for (const [index, text] of lines.entries()) {
    const line = index + 1, opening = OPENING.exec(text);
    if (opening) {
      if (open) fail(open, 'has no closing "}"', open.line);
      checkLimit("keys", blocks.length + 1, { limits, file, line });
      open = {
        isBone: opening[1].toLowerCase() === "bone",
        name: text.slice(opening[0].length).trim(),
        line,
        numbers: [],
      };
    } else if (open) {
      for (const word of text.split("}", 1)[0].split(/[\s,;]+/).filter(Boolean)) {
        open.numbers.push(parseNumber(word) ?? fail(open, `holds "${word.slice(0, 20)}", which is not a number`, line));
      }
      if (!text.includes("}")) continue;
      const needed = open.isBone ? 7 : 1;
      if (open.numbers.length !== needed) fail(open, `holds ${open.numbers.length} numbers, not ${needed}`, open.line);
      blocks.push(open);
      open = undefined;
    }
  }
  if (open) fail(open, "is cut short by the end of the file", open.line);
  return blocks;
}

/** C's spellings of NaN and infinity, such as `-1.#IND00`, count as numbers, and are left for mending. */
function parseNumber(word: string): number | undefined {
  const value = Number(word);
  return Number.isNaN(value) && !/nan|inf|#ind/i.test(word) ? undefined : value;
}
