// The package has no types, and its main file is CommonJS whose exports Deno cannot see.
import * as gifenc from "npm:gifenc@1.0.3/dist/gifenc.esm.js";

/** Red, green and blue, from 0 to 255. */
export type Rgb = [number, number, number];

interface FrameOptions {
  first: boolean;
  /** The first frame's is the global palette, and a later frame's is its own. */
  palette?: Rgb[];
  /** Milliseconds. */
  delay: number;
  transparent: boolean;
  transparentIndex: number;
  dispose: number;
}

/** Writes a GIF's blocks, and compresses its pixels. */
export interface GifStream {
  writeHeader(): void;
  writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
  /** A copy of what was written since the last `reset`. */
  bytes(): Uint8Array;
  reset(): void;
}

export function createGifStream(): GifStream {
  return gifenc.GIFEncoder({ auto: false });
}

/** Up to `count` colours that stand for the given RGBA pixels. */
export function quantize(pixels: number[], count: number): Rgb[] {
  return pixels.length === 0 ? [] : gifenc.quantize(new Uint8Array(Uint32Array.from(pixels).buffer), count);
}
