import { ColorMixer, toRgb } from "./color_mixer.ts";
import { quantize } from "./gifenc.ts";
import type { Rgb } from "./gifenc.ts";

/** The last of a GIF's 256 entries is the transparent one. */
export const MAX_COLORS = 255;

/** A pixel is poorly served when its nearest entry is further away than this, squared. */
const POOR_DISTANCE = 12 ** 2;

/** A rise in the share of poorly served pixels that calls for some new colours, and one that means a new scene. */
const DRIFT = 0.002;
const CUT = 0.15;

/** Entries that a fresh palette leaves free, for colours that come into view later. */
const RESERVED = 32;

/** Once those are gone, this many of the least used entries make way each time. */
const RENEWED = 8;

/** A colour that has this share of the picture is a flat area, and gets an exact entry so as not to be dithered. */
const FLAT_SHARE = 0.005;
const MAX_FLAT_COLORS = 48;

/**
 * A palette that follows an animation without flicker. A fresh one for each frame would shift every colour a little, so
 * entries never move: a few are added as new colours come into view, and all are replaced only at a cut.
 */
export class SteadyPalette {
  mixer = new ColorMixer([]);
  /** The share of poorly served pixels when the palette last changed. */
  #settled = 0;

  /** Adapts to a frame, given by a sample of its opaque pixels. `mixer` is replaced if the palette changes. */
  fit(sample: number[]): void {
    const { palette } = this.mixer;
    if (palette.length === 0) return this.#adopt(freshPalette(sample), sample);
    const { poor, uses } = this.#judge(sample);
    const rise = poor.length / sample.length - this.#settled;
    if (rise > CUT) return this.#adopt(freshPalette(sample), sample);
    if (!(rise > DRIFT)) return;
    const kept = [...palette.keys()].sort((one, other) => uses[other] - uses[one]).slice(0, MAX_COLORS - RENEWED);
    const room = Math.max(RENEWED, (MAX_COLORS - kept.length) >> 1);
    this.#adopt([...kept.map((entry) => palette[entry]), ...freshPalette(poor, room)], sample);
  }

  #adopt(palette: Rgb[], sample: number[]): void {
    this.mixer = new ColorMixer(palette.length > 0 ? palette : [[0, 0, 0]]);
    this.#settled = this.#judge(sample).poor.length / Math.max(sample.length, 1);
  }

  #judge(sample: number[]): { poor: number[]; uses: Uint32Array } {
    const { mixer } = this, uses = new Uint32Array(MAX_COLORS);
    const poor = sample.filter((pixel) => {
      const entry = mixer.mix(pixel) & 0xff, [red, green, blue] = toRgb(pixel), nearest = mixer.palette[entry];
      uses[entry]++;
      return (red - nearest[0]) ** 2 + (green - nearest[1]) ** 2 + (blue - nearest[2]) ** 2 > POOR_DISTANCE;
    });
    return { poor, uses };
  }
}

function freshPalette(sample: number[], size = MAX_COLORS - RESERVED): Rgb[] {
  const counts = new Map<number, number>();
  for (const pixel of sample) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  if (counts.size <= size) return [...counts.keys()].map(toRgb);
  const common = [...counts].filter(([, count]) => count >= sample.length * FLAT_SHARE).sort((one, other) =>
    other[1] - one[1]
  );
  const flat = new Set(common.slice(0, Math.min(MAX_FLAT_COLORS, size >> 2)).map(([pixel]) => pixel));
  return [...[...flat].map(toRgb), ...quantize(sample.filter((pixel) => !flat.has(pixel)), size - flat.size)];
}
