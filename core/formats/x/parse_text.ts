import { decodeText } from "../text.ts";
import { ObjectTree } from "./objects.ts";
import type { XObject } from "./objects.ts";

/** `xof 0303txt 0032`, however it is spaced. */
export const TEXT_HEADER = /^\s*xof\s*\d{4}\s*txt\s*\d{4}/i;

/** A comment or GUID, a string, a brace, or any other run up to a separator. */
const TOKEN = /(?:\/\/|#)[^\r\n]*|<[^<>\r\n]{0,64}>|"([^"\r\n]*)"|([{}])|((?:[^\s,;{}"/\p{Cc}]|\/(?!\/)){1,999})/gu;

/** The second form is how Windows prints infinities and NaN, as in `-1.#IND00`. */
const NUMBER = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|1\.#\w+|nan|inf)$/i;

export function parseText(bytes: Uint8Array, file: string): XObject[] {
  const text = decodeText(bytes), tree = new ObjectTree(file), tokens = new RegExp(TOKEN);
  tokens.lastIndex = TEXT_HEADER.exec(text)![0].length;
  for (let token; (token = tokens.exec(text));) {
    const [, string, brace, word] = token, { index } = token;
    if (string !== undefined) tree.current.strings.push(string);
    else if (brace === "{") tree.open(() => lineAt(index, text, bytes));
    else if (brace === "}") tree.close();
    else if (word !== undefined && NUMBER.test(word)) tree.number(Number(word), word);
    else if (word !== undefined) tree.word(word);
  }
  return tree.finish();
}

/** The line of a character, and the byte at which that line starts. */
function lineAt(index: number, text: string, bytes: Uint8Array): { line: number; offset: number } {
  const ending = text.includes("\n") ? "\n" : "\r", line = text.slice(0, index).split(ending).length;
  let offset = 0;
  for (let passed = 1; passed < line; passed++) offset = bytes.indexOf(ending.charCodeAt(0), offset) + 1;
  return { line, offset };
}
