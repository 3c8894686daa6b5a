/** How much of a file is searched for the zero bytes that give away UTF-16 without a byte-order mark. */
const SNIFF_BYTES = 512;

/** The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or else in CP932. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  return isMostlySound(text) ? text : new TextDecoder("shift_jis").decode(bytes);
}

/** CP932 read as UTF-8 is nearly all bad bytes, while UTF-8 that an editor has damaged has only a few. */
function isMostlySound(text: string): boolean {
  if (!text.includes("\ufffd")) return true;
  let balance = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit > 0x7f) balance += unit === 0xfffd ? -1 : 1;
  }
  return balance > 0;
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
}

/** Our text formats are mostly ASCII, which in UTF-16 leaves every other byte zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, SNIFF_BYTES);
  const zeros = [0, 0];
  head.forEach((byte, at) => zeros[at % 2] += byte === 0 ? 1 : 0);
  if (Math.abs(zeros[0] - zeros[1]) * 8 <= head.length) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
