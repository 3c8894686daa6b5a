// A pixel is one 32-bit word, laid out so that its bytes are R, G, B, A on the little-endian machines that run WebGPU.
import type { Image } from "../image.ts";

export const OPAQUE = 0xff000000;

export function rgba(red: number, green: number, blue: number, alpha = 255): number {
  return red | green << 8 | blue << 16 | alpha << 24;
}

export function toImage(width: number, height: number, pixels: Uint32Array): Image {
  return { width, height, data: new Uint8Array(pixels.buffer) };
}

/** Many programs leave the alpha channel zero, and mean by that an opaque image. */
export function ignoreEmptyAlpha(pixels: Uint32Array): void {
  for (let at = 0; at < pixels.length; at++) if (pixels[at] & OPAQUE) return;
  for (let at = 0; at < pixels.length; at++) pixels[at] |= OPAQUE;
}

/** Sample `index` of a row that starts at `start`, with samples of up to 8 bits packed high bits first. */
export function packedSample(bytes: Uint8Array, start: number, index: number, bits: number): number {
  const bit = index * bits;
  return bytes[start + (bit >> 3)] >> (8 - bits - (bit & 7)) & (1 << bits) - 1;
}

/** Reads the pixel that starts at a byte offset. */
export type PixelReader = (at: number) => number;

/** Which bits of a little-endian pixel are red, green, blue and alpha. Without alpha bits it is opaque. */
export type Masks = readonly [number, number, number, number];

export const BGR555: Masks = [0x7c00, 0x3e0, 0x1f, 0];
export const BGR888: Masks = [0xff0000, 0xff00, 0xff, 0];
export const BGRA8888: Masks = [0xff0000, 0xff00, 0xff, OPAQUE];

/** A reader of pixels that take `size` bytes each, with channels of any width. */
export function maskedReader(bytes: Uint8Array, size: number, masks: Masks): PixelReader {
  if (size >= 3 && BGR888.every((mask, channel) => channel === 3 || mask === masks[channel])) {
    if (masks[3] === 0) return (at) => rgba(bytes[at + 2], bytes[at + 1], bytes[at]);
    if (masks[3] === OPAQUE && size === 4) return (at) => rgba(bytes[at + 2], bytes[at + 1], bytes[at], bytes[at + 3]);
  }
  const [red, green, blue, alpha] = masks.map((mask) => (word: number): number =>
    mask === 0 ? 0 : Math.round(((word & mask) >>> 0) * 255 / mask)
  );
  return (at) => {
    let word = 0;
    for (let byte = 0; byte < size; byte++) word |= bytes[at + byte] << 8 * byte;
    return rgba(red(word), green(word), blue(word), masks[3] === 0 ? 255 : alpha(word));
  };
}

/** Reverses the order of the rows, in place. */
export function flipRows(pixels: Uint32Array, width: number): void {
  const spare = new Uint32Array(width);
  for (let top = 0, bottom = pixels.length - width; top < bottom; top += width, bottom -= width) {
    spare.set(pixels.subarray(top, top + width));
    pixels.copyWithin(top, bottom, bottom + width);
    pixels.set(spare, bottom);
  }
}

/** Where uncompressed pixels lie: the first at `start`, `size` bytes each, in rows `stride` bytes apart. */
export interface Grid {
  width: number;
  height: number;
  start: number;
  size: number;
  stride: number;
}

export function readGrid({ width, height, start, size, stride }: Grid, read: PixelReader): Uint32Array {
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) pixels[y * width + x] = read(start + y * stride + x * size);
  }
  return pixels;
}
