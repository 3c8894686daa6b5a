// A browser's own decoders, which run side by side and off the main thread. A canvas would premultiply their pixels,
// losing the colour of faint ones; a VideoFrame hands them over as they are.
import type { Image } from "../image.ts";
import { OPAQUE, toImage } from "./pixels.ts";
import { encodePng } from "./png/encode.ts";

/** Faint and clear pixels, which only an exact decoder gives back. */
const PROBE: Image = { width: 2, height: 1, data: Uint8Array.of(201, 102, 53, 3, 10, 20, 30, 0) };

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
  let bitmap, frame;
  try {
    const file = new Blob(pieces as BlobPart[]);
    bitmap = await createImageBitmap(file, { premultiplyAlpha: "none", colorSpaceConversion: "none" });
    frame = new VideoFrame(bitmap, { timestamp: 0, alpha: "keep" });
    const format = frame.format ?? "";
    if (!/^(RGB|BGR)[AX]$/.test(format)) return undefined;
    const pixels = new Uint32Array(bitmap.width * bitmap.height);
    await frame.copyTo(pixels);
    toRgba(pixels, format);
    return toImage(bitmap.width, bitmap.height, pixels);
  } catch {
    return undefined;
  } finally {
    frame?.close();
    bitmap?.close();
  }
}

function toRgba(pixels: Uint32Array, format: string): void {
  const alpha = format.endsWith("X") ? OPAQUE : 0, swap = format.startsWith("B") ? 16 : 0;
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at], redAndBlue = pixel & 0x00ff00ff;
    pixels[at] = pixel & ~0x00ff00ff | redAndBlue << swap | redAndBlue >>> swap | alpha;
  }
}
