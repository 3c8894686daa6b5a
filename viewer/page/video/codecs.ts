// What this browser can encode.
import { FORMATS, QUALITIES } from "./formats.ts";
import type { ExportFormat, VideoShape } from "./formats.ts";
import { canEncodeVideo, getFirstEncodableAudioCodec, Quality } from "./mediabunny.ts";
import type { AudioCodec, VideoCodec } from "./mediabunny.ts";

export const SOUND = { numberOfChannels: 2, sampleRate: 48_000, quality: new Quality({ bitrate: 192_000 }) };

/** A small or slow picture has more in each pixel, so it is given the bits of one of this size and rate. */
const LEAST = { pixels: 640 * 360, fps: 24 };

/** Video has one colour for each 2 × 2 pixels, so its sides are even. */
export const evenSide = (side: number): number => side + side % 2;

export function qualityOf({ width, height, fps, quality }: VideoShape, codec: VideoCodec): Quality {
  const { bits, level } = QUALITIES[quality];
  if (codec === "vp9" || codec === "av1") return new Quality(level);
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
