// A panorama at ever smaller sizes, each with all the light of the last.
import type { RadianceMap } from "../../core/environment.ts";

/** No level is wider or higher than this. */
export const WIDEST_SKY = 4096;

/** The largest value of a texture of `rgb9e5ufloat`, which is just short of a half float's. */
export const BRIGHTEST_TEXEL = 65408;

/** Dimming a sky more than this to fit its sun in a texel would cost its dark parts their precision. */
const MOST_DIMMING = 64;

export interface SkyPyramid {
  /** Sized as mipmaps are, and divided by `scale`. Every value is finite, and fits in a texel. */
  readonly levels: readonly RadianceMap[];
  readonly scale: number;
}

export function skyPyramid(map: RadianceMap): SkyPyramid {
  // A program may have made the map, so nothing in it is trusted.
  const radiance = map.radiance.map((value) => value > 0 && value < Infinity ? value : 0);
  let peak = 0;
  for (let at = 0; at < radiance.length; at++) if (radiance[at] > peak) peak = radiance[at];
  const scale = Math.min(Math.max(peak / BRIGHTEST_TEXEL, 1), MOST_DIMMING);
  if (scale > 1) radiance.forEach((value, at) => radiance[at] = Math.min(value / scale, BRIGHTEST_TEXEL));

  const levels = [{ ...map, radiance }] as RadianceMap[];
  while (levels.at(-1)!.width > 1 || levels.at(-1)!.height > 1) levels.push(halve(levels.at(-1)!));
  return { levels: levels.filter(({ width, height }) => Math.max(width, height) <= WIDEST_SKY), scale };
}

/** The solid angle of one of a map's rows, over 2π. */
export function rowArea(row: number, height: number): number {
  return Math.cos(row / height * Math.PI) - Math.cos((row + 1) / height * Math.PI);
}

/** Each texel is the mean of those whose centres it holds, by solid angle. */
function halve(source: RadianceMap): RadianceMap {
  const width = Math.max(1, source.width >> 1), height = Math.max(1, source.height >> 1);
  const radiance = new Float32Array(width * height * 3), areas = new Float32Array(width * height);
  for (let y = 0; y < source.height; y++) {
    const row = Math.floor((y + 0.5) * height / source.height) * width, area = rowArea(y, source.height);
    for (let x = 0; x < source.width; x++) {
      const to = row + Math.floor((x + 0.5) * width / source.width), from = (y * source.width + x) * 3;
      for (let channel = 0; channel < 3; channel++) {
        radiance[to * 3 + channel] += source.radiance[from + channel] * area;
      }
      areas[to] += area;
    }
  }
  for (let at = 0; at < radiance.length; at++) radiance[at] /= areas[at / 3 | 0];
  return { width, height, radiance };
}

/** A map's texels as `rgb9e5ufloat`: three mantissas of nine bits, and the exponent that they share. */
export function packSharedExponent({ radiance }: RadianceMap): Uint32Array<ArrayBuffer> {
  const words = new Uint32Array(radiance.length / 3);
  const float = new Float32Array(1), bits = new Uint32Array(float.buffer);
  const units = Array.from({ length: 32 }, (_, exponent) => 2 ** (24 - exponent));
  for (let texel = 0; texel < words.length; texel++) {
    const red = radiance[texel * 3], green = radiance[texel * 3 + 1], blue = radiance[texel * 3 + 2];
    // A little more, so that a mantissa cannot round up to 512.
    float[0] = Math.max(red, green, blue) * 1.001;
    const exponent = Math.min(Math.max((bits[0] >>> 23) - 111, 0), 31), unit = units[exponent];
    words[texel] = (red * unit + 0.5) | (green * unit + 0.5) << 9 | (blue * unit + 0.5) << 18 | exponent << 27;
  }
  return words;
}
