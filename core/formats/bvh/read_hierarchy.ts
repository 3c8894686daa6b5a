import { checkLimit } from "../../limits.ts";
import type { Vec3 } from "../../math.ts";
import type { TextCursor } from "../text_cursor.ts";

/** A joint or an end site. A channel is 0 to 2 for a position along X, Y or Z, and 3 to 5 for a rotation. */
export interface BvhJoint {
  name: string;
  parent: number;
  offset: Vec3;
  channels: number[];
}

const CHANNELS = ["position", "rotation", "scale"].flatMap((kind) => [..."xyz"].map((axis) => axis + kind));

/** The joints, each after its parent, up to and with the word `MOTION`. */
export function readHierarchy(cursor: TextCursor): BvhJoint[] {
  cursor.section = "HIERARCHY";
  expectWord(cursor, "HIERARCHY");
  const joints: BvhJoint[] = [];
  for (let open = -1;;) {
    const token = cursor.next(), word = token.toUpperCase();
    if (open < 0 && word === "MOTION" && joints.length > 0) return joints;
    if (word === "ROOT" || (open >= 0 && ["JOINT", "END", "ENDSITE"].includes(word))) {
      checkLimit("bones", joints.length + 1, { ...cursor.context, section: cursor.section });
      const given = readName(cursor);
      const name = word.startsWith("END") ? `${joints[open].name} end` : given || `joint ${joints.length}`;
      open = joints.push({ name, parent: open, offset: [0, 0, 0], channels: [] }) - 1;
    } else if (open < 0) cursor.unexpected(token, joints.length > 0 ? "ROOT or MOTION" : "ROOT");
    else if (word === "OFFSET") joints[open].offset = [readNumber(cursor), readNumber(cursor), readNumber(cursor)];
    else if (word === "CHANNELS") joints[open].channels = readChannels(cursor);
    else if (word === "}") open = joints[open].parent;
    else cursor.unexpected(token, 'OFFSET, CHANNELS, JOINT, End Site or "}"');
  }
}

/** A name may have spaces and colons in it, and ends at the brace. */
function readName(cursor: TextCursor): string {
  const words = [];
  for (let word = cursor.next(); word !== "{"; word = cursor.next()) {
    if (word === "" || word === "}" || word.toUpperCase() === "OFFSET") cursor.unexpected(word, '"{"');
    words.push(word);
  }
  return words.join(" ").replaceAll(/ ?: ?/g, ":");
}

function readChannels(cursor: TextCursor): number[] {
  const count = readNumber(cursor);
  if (!Number.isInteger(count) || count < 0 || count > CHANNELS.length) {
    cursor.fail(`a joint cannot have ${count} channels`);
  }
  return Array.from({ length: count }, () => {
    const token = cursor.next(), channel = CHANNELS.indexOf(token.toLowerCase());
    return channel >= 0 ? channel : cursor.unexpected(token, "a channel such as Xrotation");
  });
}

export function expectWord(cursor: TextCursor, word: string): void {
  const token = cursor.next();
  if (token.toUpperCase() !== word.toUpperCase()) cursor.unexpected(token, word);
}

/** A colon may come first. Programs in some locales write a decimal comma. */
export function readNumber(cursor: TextCursor): number {
  let token = cursor.next();
  if (token === ":") token = cursor.next();
  const value = Number(token.replace(",", "."));
  return token !== "" && Number.isFinite(value) ? value : cursor.unexpected(token, "a number");
}
