import { decodeText } from "../text.ts";

/** An OBJ's or MTL's text, with names in one Unicode form, and pasted no-break spaces and stray NULs as spaces. */
export function cleanText(bytes: Uint8Array): string {
  return decodeText(bytes).normalize("NFC").replaceAll("\u00a0", " ").replaceAll("\0", " ");
}
