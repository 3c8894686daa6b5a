import type { Image } from "../../../core/image.ts";
import type { ColorMixer } from "./color_mixer.ts";
import { createGifStream } from "./gifenc.ts";
import type { Rgb } from "./gifenc.ts";
import { MAX_COLORS, SteadyPalette } from "./steady_palette.ts";

export interface GifOptions {
  fps: number;
  /** Whether pixels that are less than half opaque are left clear. */
  transparent: boolean;
}

/** Browsers stretch any delay under two hundredths of a second to ten. */
export const MAX_GIF_FPS = 50;

export const GIF_TRAILER = new Uint8Array([0x3b]);

const CLEAR = MAX_COLORS;
const Disposal = { keep: 1, clear: 2 } as const;

/** About how many pixels of a frame the palette is judged by. */
const SAMPLE_SIZE = 60_000;

/** Bayer's 8 × 8 thresholds. They are fixed to the picture, so unlike error diffusion they do not crawl. */
const THRESHOLDS = Uint8Array.from({ length: 64 }, (_, at) => {
  const y = at >> 3, diagonal = at & 7 ^ y;
  return [0, 1, 2].reduce((value, bit) => value << 2 | (diagonal >> bit & 1) << 1 | y >> bit & 1, 0);
});

/** Encodes a looping GIF one frame at a time, holding only the frame before. The caller adds the trailer. */
export class GifEncoder {
  readonly #stream = createGifStream();
  readonly #palette = new SteadyPalette();
  readonly #options: GifOptions;
  #globalMixer?: ColorMixer;
  #previous?: Uint32Array;
  #count = 0;

  constructor(options: GifOptions) {
    this.#options = options;
  }

  /** The bytes that the next frame adds to the file. It keeps the image's memory until the frame after. */
  encode({ width, height, data }: Image): Uint8Array {
    const { fps, transparent } = this.#options;
    const pixels = new Uint32Array(data.buffer, data.byteOffset, width * height);
    this.#palette.fit(this.#sample(pixels));
    const { mixer } = this.#palette;
    const first = this.#count === 0;
    this.#globalMixer ??= mixer;
    // Delays are whole hundredths of a second. Rounding the times, and not the delays, keeps the total right.
    const hundredths = (frame: number): number => Math.round(frame * 100 / fps);

    this.#stream.reset();
    if (first) this.#stream.writeHeader();
    this.#stream.writeFrame(this.#indices(pixels, width, mixer), width, height, {
      first,
      palette: first || mixer !== this.#globalMixer ? padded(mixer.palette) : undefined,
      delay: Math.min(hundredths(this.#count + 1) - hundredths(this.#count), 0xffff) * 10,
      transparent: transparent || !first,
      transparentIndex: CLEAR,
      dispose: transparent ? Disposal.clear : Disposal.keep,
    });
    this.#previous = transparent ? undefined : pixels;
    this.#count++;
    return this.#stream.bytes();
  }

  #isClear(pixel: number): boolean {
    return this.#options.transparent && pixel >>> 24 < 128;
  }

  /** A stride that is not a whole number does not line up with the picture's columns. */
  #sample(pixels: Uint32Array): number[] {
    const stride = pixels.length > SAMPLE_SIZE ? Math.floor(pixels.length / SAMPLE_SIZE) + Math.SQRT1_2 : 1;
    const sample: number[] = [];
    for (let at = 0; at < pixels.length; at += stride) {
      const pixel = pixels[Math.floor(at)];
      if (!this.#isClear(pixel)) sample.push(pixel & 0xffffff);
    }
    return sample;
  }

  /** A pixel that has not changed is left clear, so that the frame before shows through: steady, and small. */
  #indices(pixels: Uint32Array, width: number, mixer: ColorMixer): Uint8Array {
    const indices = new Uint8Array(pixels.length).fill(CLEAR), previous = this.#previous;
    for (let y = 0, at = 0; at < pixels.length; y++) {
      for (let x = 0; x < width; x++, at++) {
        const pixel = pixels[at];
        if ((previous && previous[at] === pixel) || this.#isClear(pixel)) continue;
        const mix = mixer.mix(pixel);
        indices[at] = mix >> 16 > THRESHOLDS[(y & 7) * 8 + (x & 7)] ? mix >> 8 : mix;
      }
    }
    return indices;
  }
}

function padded(palette: readonly Rgb[]): Rgb[] {
  return Array.from({ length: CLEAR + 1 }, (_, entry) => palette[entry] ?? [0, 0, 0]);
}
