import type { ReadContext } from "../../load_context.ts";
import { BinaryReader } from "../binary_reader.ts";
import { decodeName } from "../mmd/names.ts";
import { ObjectTree } from "./objects.ts";
import type { XObject } from "./objects.ts";

export const HEADER_BYTES = 16;

const Token = { name: 1, string: 2, integer: 3, guid: 5, integers: 6, floats: 7, open: 10, close: 11, template: 31 };

/** Brackets and separators, and the keywords of templates. They carry no data. */
const isBare = (token: number): boolean => token >= 12 && token <= 20 || token >= 40 && token <= 53;

export function parseBinary(bytes: Uint8Array, context: ReadContext): XObject[] {
  const reader = new BinaryReader(bytes, context), tree = new ObjectTree(context.file);
  const isDouble = decodeName(reader.bytes(HEADER_BYTES)).endsWith("64");
  const float = (): number => isDouble ? reader.view.getFloat64(reader.take(8), true) : reader.f32();
  const text = (): string => decodeName(reader.bytes(reader.count(1)));
  const numbers = (read: () => number): void => {
    for (let left = reader.count(4); left > 0; left--) tree.number(read());
  };

  while (reader.remaining > 1) {
    reader.section = tree.current.type || "body";
    const { offset } = reader, token = reader.u16();
    if (token === Token.name) tree.word(text());
    else if (token === Token.template) tree.word("template");
    else if (token === Token.string) tree.current.strings.push(text());
    else if (token === Token.integer) tree.number(reader.u32());
    else if (token === Token.guid) reader.take(16);
    else if (token === Token.integers) numbers(() => reader.u32());
    else if (token === Token.floats) numbers(float);
    else if (token === Token.open) tree.open(() => ({ offset }));
    else if (token === Token.close) tree.close();
    else if (token !== 0 && !isBare(token)) reader.fail(`${token} is not a token of a binary .x file`, offset);
  }
  return tree.finish();
}
