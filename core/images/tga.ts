import type { Image } from "../image.ts";
import type { ImageFile } from "./image_file.ts";
import { BGR555, BGR888, BGRA8888, flipRows, ignoreEmptyAlpha, maskedReader, OPAQUE } from "./pixels.ts";
import { readGrid, rgba, toImage } from "./pixels.ts";
import type { Masks, PixelReader } from "./pixels.ts";

const HEADER_BYTES = 18;
const PALETTED = 1, TRUE_COLOR = 2, GREY = 3, RUNS = 8;
const ALPHA_BITS = 0x0f, RIGHT_TO_LEFT = 0x10, TOP_DOWN = 0x20;
const COLOR_DEPTHS = [15, 16, 24, 32];
const DEPTHS: Record<number, number[]> = { [PALETTED]: [8, 16], [TRUE_COLOR]: COLOR_DEPTHS, [GREY]: [8, 16] };
const LONGEST_RUN = 128;
const BGRA5551: Masks = [0x7c00, 0x3e0, 0x1f, 0x8000];

/** TGA has no signature, so it is told by a header that makes sense. */
export function isTga(bytes: Uint8Array): boolean {
  const [, hasPalette, type] = bytes;
  if (bytes.length < HEADER_BYTES || hasPalette > 1 || !DEPTHS[type & ~RUNS]?.includes(bytes[16])) return false;
  return (type & ~RUNS) !== PALETTED || (hasPalette === 1 && COLOR_DEPTHS.includes(bytes[7]));
}

/** Decodes a file that `isTga`. */
export function decodeTga(file: ImageFile): Image {
  const { bytes, view } = file;
  const [idLength, hasPalette, type] = bytes;
  const width = view.getUint16(12, true), height = view.getUint16(14, true);
  const size = Math.ceil(bytes[16] / 8), flags = bytes[17];
  file.checkSize(width, height);
  const start = HEADER_BYTES + idLength + hasPalette * view.getUint16(5, true) * Math.ceil(bytes[7] / 8);
  const count = width * height;
  file.need(start + (type & RUNS ? count / LONGEST_RUN * (1 + size) : count * size), "pixels");

  const read = pixelReader(file);
  const pixels = type & RUNS
    ? readRuns(file, { start, size, count }, read)
    : readGrid({ width, height, start, size, stride: width * size }, read);
  // Reversing the whole image mirrors it both ways.
  if (flags & RIGHT_TO_LEFT) pixels.reverse();
  if (!(flags & TOP_DOWN) === !(flags & RIGHT_TO_LEFT)) flipRows(pixels, width);
  ignoreEmptyAlpha(pixels);
  return toImage(width, height, pixels);
}

function pixelReader({ bytes, view }: ImageFile): PixelReader {
  const kind = bytes[2] & ~RUNS, wide = bytes[16] === 16;
  if (kind === TRUE_COLOR) return colorReader(bytes, bytes[16]);
  if (kind === GREY) return (at) => rgba(bytes[at], bytes[at], bytes[at], wide ? bytes[at + 1] : 255);

  const first = view.getUint16(3, true), size = Math.ceil(bytes[7] / 8);
  const colors = { width: view.getUint16(5, true), height: 1, start: HEADER_BYTES + bytes[0], size, stride: 0 };
  const palette = readGrid(colors, colorReader(bytes, bytes[7]));
  return (at) => palette[(wide ? view.getUint16(at, true) : bytes[at]) - first] ?? OPAQUE;
}

function colorReader(bytes: Uint8Array, bits: number): PixelReader {
  const narrow = bits === 16 && bytes[17] & ALPHA_BITS ? BGRA5551 : BGR555;
  return maskedReader(bytes, Math.ceil(bits / 8), bits === 32 ? BGRA8888 : bits === 24 ? BGR888 : narrow);
}

function readRuns(
  file: ImageFile,
  { start, size, count }: { start: number; size: number; count: number },
  read: PixelReader,
): Uint32Array {
  const pixels = new Uint32Array(count);
  for (let at = start, filled = 0; filled < count;) {
    const packet = file.bytes[at++];
    const length = Math.min((packet & 0x7f) + 1, count - filled), repeats = packet >= 0x80;
    const end = at + (repeats ? size : size * length);
    file.need(end, "pixels");
    if (repeats) pixels.fill(read(at), filled, filled + length);
    else for (let index = 0; index < length; index++) pixels[filled + index] = read(at + index * size);
    filled += length;
    at = end;
  }
  return pixels;
}
