import type { Image } from "../image.ts";
import type { ImageFile } from "./image_file.ts";
import { rgba, toImage } from "./pixels.ts";

const EXTENSION = 0x21, FRAME = 0x2c, GRAPHIC_CONTROL = 0xf9;
const HAS_PALETTE = 0x80, INTERLACED = 0x40;
const MOST_CODES = 4096;
/** A code of 12 bits stands for at most 4,096 pixels. */
const MOST_PIXELS_A_BYTE = MOST_CODES * 8 / 12;
/** The first row and the step of each interlaced pass. */
const PASSES = [[0, 8], [4, 8], [2, 4], [1, 2]];

/** Decodes a GIF's first frame. What that does not cover is clear. */
export function decodeGif(file: ImageFile): Image {
  const { bytes, view } = file;
  file.need(13, "header");
  const width = view.getUint16(6, true), height = view.getUint16(8, true);
  file.checkSize(width, height);
  file.need(width * height / MOST_PIXELS_A_BYTE / 16, "pixels");
  const shared = readPalette(file, 13, bytes[10]);
  let at = 13 + shared.length * 3, clear = -1;
  for (; bytes[at] === EXTENSION; at = readBlocks(file, at + 2).end) {
    if (bytes[at + 1] === GRAPHIC_CONTROL && bytes[at + 3] & 1) clear = bytes[at + 6];
  }

  file.need(at + 11, "frame");
  if (bytes[at] !== FRAME) throw file.refuse("has no picture", "frame", at);
  const [left, top, columns, rows] = [1, 3, 5, 7].map((field) => view.getUint16(at + field, true));
  file.checkSize(columns, rows);
  const flags = bytes[at + 9], own = readPalette(file, at + 10, flags), palette = own.length > 0 ? own : shared;
  const start = at + 10 + own.length * 3, { data, end } = readBlocks(file, start + 1);
  file.need(columns * rows / MOST_PIXELS_A_BYTE, "pixels");
  const indices = expand(data, bytes[start], columns * rows);
  if (!indices) throw file.refuse("is damaged", "pixels", start);
  if (hasFrameAt(bytes, end)) {
    file.context.warn(`"${file.context.file}" is an animated GIF: only its first frame shows`);
  }

  const pixels = new Uint32Array(width * height);
  let from = 0;
  for (const [first, step] of flags & INTERLACED ? PASSES : [[0, 1]]) {
    for (let y = first; y < rows; y += step, from += columns) {
      for (let x = 0; x < columns && left + x < width && top + y < height; x++) {
        const index = indices[from + x], color = palette[index] ?? rgba(0, 0, 0);
        pixels[(top + y) * width + left + x] = index === clear ? color & 0xffffff : color;
      }
    }
  }
  return toImage(width, height, pixels);
}

function hasFrameAt(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === FRAME || bytes[at] === EXTENSION && bytes[at + 1] === GRAPHIC_CONTROL;
}

function readPalette(file: ImageFile, start: number, flags: number): number[] {
  const { bytes } = file, length = flags & HAS_PALETTE ? 2 << (flags & 7) : 0;
  file.need(start + length * 3, "palette");
  return Array.from(
    { length },
    (_, at) => rgba(bytes[start + at * 3], bytes[start + at * 3 + 1], bytes[start + at * 3 + 2]),
  );
}

/** Joins a run of blocks, each a length and its bytes, up to an empty one. */
function readBlocks(file: ImageFile, start: number): { data: Uint8Array; end: number } {
  const { bytes } = file;
  let end = start, length = 0;
  for (; file.need(end + 1, "blocks"), bytes[end] > 0; end += bytes[end] + 1) length += bytes[end];
  const data = new Uint8Array(length);
  for (let at = start, filled = 0; at < end; filled += bytes[at], at += bytes[at] + 1) {
    data.set(bytes.subarray(at + 1, at + 1 + bytes[at]), filled);
  }
  return { data, end: end + 1 };
}

/** Undoes LZW, or gives nothing if the codes are wrong or too few. Each code is a stretch of the output so far. */
function expand(data: Uint8Array, rootBits: number, count: number): Uint8Array | undefined {
  if (rootBits < 1 || rootBits > 11) return;
  const out = new Uint8Array(count), starts = new Uint32Array(MOST_CODES), lengths = new Uint16Array(MOST_CODES);
  const reset = 1 << rootBits, stop = reset + 1;
  let bits = rootBits + 1, next = stop + 1, lastLength = 0;
  for (let position = 0, filled = 0; filled < count;) {
    if (position + bits > data.length * 8) return;
    const byte = position >>> 3;
    const code = (data[byte] | data[byte + 1] << 8 | data[byte + 2] << 16) >> (position & 7) & (1 << bits) - 1;
    position += bits;
    if (code === reset) {
      [bits, next, lastLength] = [rootBits + 1, stop + 1, 0];
      continue;
    }
    if (lastLength > 0 && next < MOST_CODES) {
      starts[next] = filled - lastLength;
      lengths[next++] = lastLength + 1;
    }
    if (code === stop || code >= next) return;
    if (next >= 1 << bits && bits < 12) bits++;
    lastLength = code < reset ? 1 : lengths[code];
    if (code < reset) out[filled] = code;
    else for (let at = 0; at < lastLength; at++) out[filled + at] = out[starts[code] + at];
    filled += lastLength;
  }
  return out;
}
