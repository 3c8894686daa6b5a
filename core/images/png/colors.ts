import { OPAQUE, packedSample, rgba } from "../pixels.ts";
import { ColorType } from "./chunks.ts";
import type { Png } from "./chunks.ts";

/** Turns a restored row into `out.length` RGBA pixels. */
export type RowExpander = (row: Uint8Array, out: Uint32Array) => void;

export function rowExpander(png: Png): RowExpander {
  const { colorType, depth, channels, transparency } = png;
  if (depth === 8 && colorType === ColorType.rgba) return copyRgba;
  if (depth === 8 && colorType === ColorType.rgb && !transparency) return expandRgb;
  return depth <= 8 && channels === 1 ? tableExpander(png) : sampleExpander(png);
}

function copyRgba(row: Uint8Array, out: Uint32Array): void {
  new Uint8Array(out.buffer, out.byteOffset, out.byteLength).set(row);
}

function expandRgb(row: Uint8Array, out: Uint32Array): void {
  for (let x = 0, at = 0; x < out.length; x++, at += 3) out[x] = rgba(row[at], row[at + 1], row[at + 2]);
}

/** The samples of the one colour that an image without alpha or a palette may call transparent. */
function colorKey({ transparency, channels }: Png): number[] | undefined {
  if (transparency?.length !== channels * 2) return undefined;
  return Array.from({ length: channels }, (_, index) => transparency[index * 2] << 8 | transparency[index * 2 + 1]);
}

/** For palettes, and greys of up to 8 bits. */
function tableExpander(png: Png): RowExpander {
  const { colorType, depth, palette, transparency } = png;
  const key = colorKey(png)?.[0];
  const table = Uint32Array.from({ length: 2 ** depth }, (_, index) => {
    if (colorType === ColorType.palette) {
      const [red, green, blue] = palette!.subarray(index * 3, index * 3 + 3);
      return blue === undefined ? OPAQUE : rgba(red, green, blue, transparency?.[index]);
    }
    const grey = index * 255 / (2 ** depth - 1);
    return rgba(grey, grey, grey, index === key ? 0 : 255);
  });
  return (row, out) => {
    for (let x = 0; x < out.length; x++) out[x] = table[packedSample(row, 0, x, depth)];
  };
}

/** For any image with 8-bit or 16-bit samples. */
function sampleExpander(png: Png): RowExpander {
  const { depth, channels } = png;
  const hasAlpha = channels % 2 === 0, key = hasAlpha ? undefined : colorKey(png);
  const [green, blue] = channels >= 3 ? [1, 2] : [0, 0];
  return (row, out) => {
    const sample = (index: number): number => depth === 8 ? row[index] : row[index * 2] << 8 | row[index * 2 + 1];
    const byte = (index: number): number => depth === 8 ? row[index] : Math.round(sample(index) / 257);
    for (let x = 0, at = 0; x < out.length; x++, at += channels) {
      const keyed = key?.every((value, channel) => value === sample(at + channel));
      out[x] = rgba(byte(at), byte(at + green), byte(at + blue), hasAlpha ? byte(at + channels - 1) : keyed ? 0 : 255);
    }
  };
}
