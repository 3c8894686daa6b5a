// What this browser can encode.
import { FORMATS, USUAL_QUALITY } from "./formats.ts";
import type { ExportFormat, VideoShape } from "./formats.ts";
import { canEncodeVideo, getFirstEncodableAudioCodec, Quality } from "./mediabunny.ts";
import type { AudioCodec, VideoCodec } from "./mediabunny.ts";

export const SOUND = { numberOfChannels: 2, sampleRate: 48_000, quality: new Quality({ bitrate: 192_000 }) };

/** Bits for each pixel of each frame at the usual quality, and the step in quality that doubles them. */
const BITS = { usual: 0.3, doubling: 17 };

/** mediabunny's levels go on past 1, and reach the finest quantizer at about 1.6. */
const QUALITY_OF_LEVEL_1 = 62;

/** A small or slow picture has more in each pixel, so it is given the bits of one of this size and rate. */
const LEAST = { pixels: 640 * 360, fps: 24 };

/** Video has one colour for each 2 × 2 pixels, so its sides are even. */
export const evenSide = (side: number): number => side + side % 2;

export function qualityOf({ width, height, fps, quality }: VideoShape, codec: VideoCodec): Quality {
  // These two can hold a quality steady. The others need a rate.
  if (codec === "vp9" || codec === "av1") return new Quality(quality / QUALITY_OF_LEVEL_1);
  const bits = BITS.usual * 2 ** ((quality - USUAL_QUALITY) / BITS.doubling);
  const pixelRate = Math.max(width * height, LEAST.pixels) * Math.max(fps, LEAST.fps);
  return new Quality({ bitrate: Math.round(pixelRate * bits) });
}

export async function formatsFor(
  shape: VideoShape,
  { transparent }: { transparent: boolean },
): Promise<ExportFormat[]> {
  const { width, height, fps: frameRate } = shape;
  const config = { width: evenSide(width), height: evenSide(height), frameRate };
  const verdicts = await Promise.all(
    FORMATS.map(({ codec, keepsAlpha }) =>
      (keepsAlpha || !transparent) &&
      (!codec || canEncodeVideo(codec, { ...config, quality: qualityOf(shape, codec) }).catch(() => false))
    ),
  );
  return FORMATS.filter((_, index) => verdicts[index]);
}

/** Null if the format has no sound, or the browser none that it takes. */
export function soundCodecFor({ codec, extension }: ExportFormat): Promise<AudioCodec | null> {
  return getFirstEncodableAudioCodec(!codec ? [] : extension === "mp4" ? ["aac", "opus"] : ["opus"], SOUND);
}
