import type { ReadContext } from "../../load_context.ts";
import { decodeText } from "../text.ts";
import { TextCursor } from "../text_cursor.ts";
import { MAX_NESTING } from "./record.ts";
import type { FbxRecord, FbxValue } from "./record.ts";

/** A comment, a string, a brace, or a word, which is a record's name if a colon ends it. Commas say nothing. */
const TOKEN = /;[^\r\n]*|"[^"]*"?|[{}]|[^\s,{}";:]+:?/;

/** The whole file, as the children of one record. */
export function parseText(bytes: Uint8Array, context: ReadContext): FbxRecord {
  const cursor = new TextCursor(decodeText(bytes), TOKEN, context);
  const open: FbxRecord[] = [{ name: "", values: [], children: [] }];
  for (let token = cursor.next(); token; token = cursor.next()) {
    if (token[0] === ";") continue;
    const { children } = open[open.length - 1], last = children.at(-1);
    if (token === "}" && open.length > 1) open.pop();
    else if (token[0] !== '"' && token.endsWith(":")) {
      children.push({ name: token.slice(0, -1), values: [], children: [] });
      if (open.length === 1) cursor.section = token.slice(0, -1).slice(0, 40);
    } else if (!last || token === "}") cursor.unexpected(token, "a record's name");
    else if (token[0] === "*") last.values.push(() => Promise.resolve(numbersOf(last)));
    else if (token !== "{") last.values.push(valueOf(token));
    else if (open.push(last) > MAX_NESTING) cursor.fail("its records are nested too deeply");
  }
  if (open.length > 1) cursor.unexpected("", '"}"');
  return open[0];
}

function valueOf(token: string): FbxValue {
  if (token[0] === '"') return token.slice(1, -1).replaceAll("&quot;", '"');
  return /^-?\d{16,20}$/.test(token) ? BigInt(token) : Number(token);
}

/** An array is written as `*3 { a: 1,2,3 }`. */
function numbersOf({ children }: FbxRecord): Float64Array {
  return Float64Array.from(children[0]?.values ?? [], Number);
}
