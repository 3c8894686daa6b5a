import type { Rgb } from "./gifenc.ts";

/** The steps in which two palette entries can be mixed. */
export const MIX_LEVELS = 64;

/** Entries further apart than this, squared, would speckle and not blend. */
const MAX_MIX_DISTANCE = 48 ** 2;

/** What the speckle of a mix costs, against the same error in its mean colour. */
const SPECKLE_COST = 0.08;

const CACHE_BITS = 18;

export function toRgb(pixel: number): Rgb {
  return [pixel & 0xff, pixel >> 8 & 0xff, pixel >> 16 & 0xff];
}

/** Finds how a palette best shows a colour: its nearest entry, with a share of a second one. */
export class ColorMixer {
  readonly #entries: Int32Array;
  // Rendered pictures repeat their colours, so answers are kept in a table where a newcomer replaces what it meets.
  readonly #colors = new Int32Array(2 ** CACHE_BITS).fill(-1);
  readonly #mixes = new Int32Array(2 ** CACHE_BITS);

  constructor(readonly palette: readonly Rgb[]) {
    this.#entries = Int32Array.from(palette.flat());
  }

  /** Three bytes, from the lowest: the nearest entry, the second entry, and the second's share of `MIX_LEVELS`. */
  mix(pixel: number): number {
    const color = pixel & 0xffffff, slot = Math.imul(color, 0x9e3779b1) >>> 32 - CACHE_BITS;
    if (this.#colors[slot] !== color) {
      this.#colors[slot] = color;
      this.#mixes[slot] = this.#search(color & 0xff, color >> 8 & 0xff, color >> 16);
    }
    return this.#mixes[slot];
  }

  #search(red: number, green: number, blue: number): number {
    const entries = this.#entries;
    let nearest = 0, miss = Infinity;
    for (let at = 0; at < entries.length; at += 3) {
      const r = red - entries[at], g = green - entries[at + 1], b = blue - entries[at + 2];
      const distance = r * r + g * g + b * b;
      if (distance >= miss) continue;
      miss = distance;
      nearest = at;
    }

    const baseR = entries[nearest], baseG = entries[nearest + 1], baseB = entries[nearest + 2];
    let second = nearest, share = 0, least = miss;
    for (let at = 0; at < entries.length && miss > 0; at += 3) {
      const r = entries[at] - baseR, g = entries[at + 1] - baseG, b = entries[at + 2] - baseB;
      const along = r * (red - baseR) + g * (green - baseG) + b * (blue - baseB), span = r * r + g * g + b * b;
      if (along <= 0 || span > MAX_MIX_DISTANCE) continue;
      const t = along / span;
      const cost = miss - along * t + SPECKLE_COST * t * (1 - t) * span;
      if (cost >= least) continue;
      least = cost;
      second = at;
      share = t;
    }
    return nearest / 3 | second / 3 << 8 | Math.round(share * MIX_LEVELS) << 16;
  }
}
