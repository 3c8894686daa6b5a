// A browser's own decoders, which run side by side and off the main thread. A canvas would premultiply their pixels,
// losing the colour of faint ones; a VideoFrame hands them over as they are.
import type { Image } from "../image.ts";
import { pace } from "../pacing.ts";
import { TaskQueue } from "../task_queue.ts";
import { OPAQUE, toImage } from "./pixels.ts";
import { encodePng } from "./png/encode.ts";

/** Faint and clear pixels, which only an exact decoder gives back. */
const PROBE: Image = { width: 2, height: 1, data: Uint8Array.of(201, 102, 53, 3, 10, 20, 30, 0) };

/** Pixels are fetched on the main thread, so one image at a time, and this many at once. */
const BAND_PIXELS = 1 << 19;
const copies = new TaskQueue();

let isExact: Promise<boolean> | undefined;

/**
 * Decodes the file that `pieces` make up, whose size has been checked. It gives undefined if this is no browser, if
 * the browser does not decode exactly, or if it fails: our own decoder then has the last word.
 */
export async function decodeInBrowser(pieces: Uint8Array[]): Promise<Image | undefined> {
  if (typeof VideoFrame === "undefined") return undefined;
  isExact ??= encodePng(PROBE).then((png) => decode([png])).then((image) => String(image?.data) === String(PROBE.data));
  return await isExact ? decode(pieces) : undefined;
}

async function decode(pieces: Uint8Array[]): Promise<Image | undefined> {
  try {
    await pace();
    const file = new Blob(pieces as BlobPart[]);
    const bitmap = await createImageBitmap(file, { premultiplyAlpha: "none", colorSpaceConversion: "none" });
    return await copies.run(() => pixelsOf(bitmap)).finally(() => bitmap.close());
  } catch {
    return undefined;
  }
}

async function pixelsOf(bitmap: ImageBitmap): Promise<Image | undefined> {
  await pace();
  const frame = new VideoFrame(bitmap, { timestamp: 0, alpha: "keep" });
  try {
    const format = frame.format ?? "", { width, height } = bitmap;
    if (!/^(RGB|BGR)[AX]$/.test(format)) return undefined;
    const pixels = new Uint32Array(width * height), rows = Math.ceil(BAND_PIXELS / width);
    for (let y = 0; y < height; y += rows) {
      const rect = { x: 0, y, width, height: Math.min(rows, height - y) };
      const band = new Int32Array(pixels.buffer, y * width * 4, width * rect.height);
      await pace();
      await frame.copyTo(band, { rect });
      if (format !== "RGBA") toRgba(band, format);
    }
    return toImage(width, height, pixels);
  } finally {
    frame.close();
  }
}

function toRgba(pixels: Int32Array, format: string): void {
  const alpha = format.endsWith("X") ? OPAQUE | 0 : 0, swap = format.startsWith("B") ? 16 : 0;
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at], redAndBlue = pixel & 0x00ff00ff;
    pixels[at] = pixel & ~0x00ff00ff | redAndBlue << swap | redAndBlue >>> swap | alpha;
  }
}
