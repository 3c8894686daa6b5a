import { Buffer } from "node:buffer";
import { FLOATS, INTEGERS, NAMES } from "./values.js";

const NUMBERS = [...FLOATS, ...INTEGERS, "1e999", "1e-999", "1,5", "-", ".", "1e", "0x10", "-1.#IND00", "9".repeat(40)];
const MARKS = ["\\", "\\\n", "/", "//", "#", "{", "}", ";", ",", '"', "\t", "\r", "\n", "-"];

/** Changes a few numbers, words or lines of a text file, and saves it in one of the usual encodings. */
export function mutateText(text, random) {
  const replaceOne = (pattern, replace) => {
    const match = random.pick([...text.matchAll(pattern)]);
    if (match) text = text.slice(0, match.index) + replace(match[0]) + text.slice(match.index + match[0].length);
  };
  const NUMBER = /-?\d+(\.\d+)?/g, WORD = /[^\s\d]+/g, LINE = /.*\n/g;
  const anyOf = (pattern) => random.pick(text.match(pattern) ?? [""]);
  random.few(() =>
    random.pick([
      () => replaceOne(NUMBER, () => random.pick(NUMBERS)),
      () => replaceOne(NUMBER, () => random.below(12) - 3),
      () => replaceOne(LINE, (line) => line.replace(NUMBER, random.pick(NUMBERS))),
      () => replaceOne(WORD, () => random.chance(0.5) ? anyOf(WORD) : random.pick(NAMES)),
      () => replaceOne(/\s/g, () => random.pick(MARKS)),
      () => replaceOne(LINE, (line) => random.pick(["", line + line, line + anyOf(LINE)])),
    ])()
  );
  return new Uint8Array(random.chance(0.1) ? Buffer.from(`\ufeff${text}`, "utf16le") : Buffer.from(text));
}
