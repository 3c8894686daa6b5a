// Mipmaps are made on the CPU, which needs no pipeline and can weigh each texel by its alpha.
import type { Image } from "../../core/image.ts";
import { atOnce } from "../../core/pacing.ts";
import type { Steps } from "../../core/pacing.ts";

const EVEN_BYTES = 0x00ff00ff;
const ROUNDING = 0x00020002;
const ROWS_A_STEP = 64;

/** An image's pixels as one word each, alpha in the top byte. */
export function pixelsOf({ data }: Image): Int32Array {
  const aligned = data.byteOffset % 4 === 0 ? data : data.slice();
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}

/** `image`, then each half the size of the last, down to one pixel. */
export function mipmaps(image: Image): Image[] {
  return atOnce(mipmapsInSteps(image));
}

export function* mipmapsInSteps(image: Image): Steps<Image[]> {
  const levels = [image];
  while (image.width > 1 || image.height > 1) levels.push(image = yield* halve(image));
  return levels;
}

function* halve(image: Image): Steps<Image> {
  const source = pixelsOf(image);
  const width = Math.max(1, image.width >> 1), height = Math.max(1, image.height >> 1);
  const pixels = new Int32Array(width * height),
    rowOf = (y: number): Int32Array => source.subarray(y * image.width, (y + 1) * image.width);
  for (let y = 0, skip = skipOf(image.height); y < height; y++) {
    const top = y * 2 + (y < skip ? 0 : 1);
    halveRows(rowOf(top), rowOf(Math.min(top + 1, image.height - 1)), pixels.subarray(y * width, (y + 1) * width));
    if (y % ROWS_A_STEP === 0) yield;
  }
  return { width, height, data: new Uint8Array(pixels.buffer) };
}

/** Past the middle of an odd side the squares step over one texel, so that the picture does not drift to one side. */
function skipOf(side: number): number {
  return side % 2 ? (Math.max(1, side >> 1) + 1) >> 1 : side;
}

function halveRows(top: Int32Array, bottom: Int32Array, out: Int32Array): void {
  const right = top.length > 1 ? 1 : 0, skip = skipOf(top.length);
  for (let x = 0; x < out.length; x++) {
    const at = x * 2 + (x < skip ? 0 : 1);
    out[x] = mean(top[at], top[at + right], bottom[at], bottom[at + right]);
  }
}

/** Sums two channels at a time when the alphas are equal, as they nearly always are. */
function mean(a: number, b: number, c: number, d: number): number {
  if (((a ^ b) | (a ^ c) | (a ^ d)) >>> 24 !== 0) return weightedMean(a, b, c, d);
  const even = (a & EVEN_BYTES) + (b & EVEN_BYTES) + (c & EVEN_BYTES) + (d & EVEN_BYTES);
  const odd = (a >> 8 & EVEN_BYTES) + (b >> 8 & EVEN_BYTES) + (c >> 8 & EVEN_BYTES) + (d >> 8 & EVEN_BYTES);
  return (even + ROUNDING) >> 2 & EVEN_BYTES | ((odd + ROUNDING) >> 2 & EVEN_BYTES) << 8;
}

/** Keeps the colour of unseen texels out of a cut-out's edge. */
function weightedMean(a: number, b: number, c: number, d: number): number {
  const alphaA = a >>> 24, alphaB = b >>> 24, alphaC = c >>> 24, alphaD = d >>> 24;
  const total = alphaA + alphaB + alphaC + alphaD;
  let pixel = (total + 2) >> 2 << 24;
  for (let shift = 0; shift < 24; shift += 8) {
    const top = (a >> shift & 255) * alphaA + (b >> shift & 255) * alphaB;
    const bottom = (c >> shift & 255) * alphaC + (d >> shift & 255) * alphaD;
    pixel |= Math.round((top + bottom) / total) << shift;
  }
  return pixel;
}
