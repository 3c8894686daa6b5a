// Mipmaps are made on the CPU, which needs no pipeline and can weigh each texel by its alpha.
import type { Image } from "../../core/image.ts";

const EVEN_BYTES = 0x00ff00ff;
const ROUNDING = 0x00020002;

/** An image's pixels as one word each, alpha in the top byte. */
export function pixelsOf({ data }: Image): Int32Array {
  const aligned = data.byteOffset % 4 === 0 ? data : data.slice();
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}

/** `image`, then each half the size of the last, down to one pixel. */
export function mipmaps(image: Image): Image[] {
  const levels = [image];
  while (image.width > 1 || image.height > 1) levels.push(image = halve(image));
  return levels;
}

function halve(image: Image): Image {
  const source = pixelsOf(image);
  const width = Math.max(1, image.width >> 1), height = Math.max(1, image.height >> 1);
  const right = image.width > 1 ? 1 : 0, down = image.height > 1 ? image.width : 0;
  // Past the middle of an odd side the squares step over one texel, so that the picture does not drift to one side.
  const skipX = image.width % 2 ? (width + 1) >> 1 : width, skipY = image.height % 2 ? (height + 1) >> 1 : height;
  const pixels = new Int32Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = (y * 2 + (y < skipY ? 0 : 1)) * image.width;
    for (let x = 0; x < width; x++) {
      const at = row + x * 2 + (x < skipX ? 0 : 1);
      pixels[y * width + x] = mean(
        source[at],
        source[at + right],
        source[at + down],
        source[at + down + right],
      );
    }
  }
  return { width, height, data: new Uint8Array(pixels.buffer) };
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
