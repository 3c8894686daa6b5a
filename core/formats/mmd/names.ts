// Names in fixed-width fields: cut at the first NUL, after which comes junk, or cut by the field's end, even inside a
// character.

/** What tools write names in: MMD itself CP932, and some others UTF-8 or, on Chinese Windows, GBK. */
export const NAME_ENCODINGS = ["shift_jis", "utf-8", "gbk"] as const;
export type NameEncoding = typeof NAME_ENCODINGS[number];

const decoders: Partial<Record<NameEncoding, TextDecoder>> = {};
const UNREADABLE = "\ufffd";

export function decodeAs(bytes: Uint8Array, encoding: NameEncoding): string {
  return (decoders[encoding] ??= new TextDecoder(encoding)).decode(bytes);
}

/** The bytes of a field before its first NUL. */
export function untilNul(field: Uint8Array): Uint8Array {
  const end = field.indexOf(0);
  return end < 0 ? field : field.subarray(0, end);
}

/** A name's whole characters, and whether part of one more follows them. */
export function readCutName(bytes: Uint8Array, encoding: NameEncoding): { text: string; split: boolean } {
  const text = decodeAs(bytes, encoding);
  const split = text.endsWith(UNREADABLE);
  return { text: split ? text.slice(0, -1) : text, split };
}

/** The text of a field: CP932, unless it is plainly East Asian text in UTF-8. */
export function decodeName(field: Uint8Array): string {
  const bytes = untilNul(field);
  if (bytes.some((byte) => byte >= 0xe3)) {
    const { text } = readCutName(bytes, "utf-8");
    if (!text.includes(UNREADABLE) && /[\u3000-\uffef]/.test(text)) return text;
  }
  return readCutName(bytes, "shift_jis").text;
}
