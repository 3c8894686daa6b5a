import type { Image } from "../image.ts";
import { check, checkImage, quoted } from "../check.ts";

/** Options of `normalMapFromHeight`. */
export interface HeightOptions {
  /** How far white stands above black, as a share of the image's width. Negative sinks it. Default 0.02. */
  depth?: number;
  /** Whether the picture tiles, so that slopes carry on across its edges. Default true. */
  tile?: boolean;
}

/** A tangent-space normal map, green up, for a picture whose brightness is height. It may be grey or in colour. */
export function normalMapFromHeight(image: Image, { depth = 0.02, tile = true }: HeightOptions = {}): Image {
  checkImage("image", image);
  check(Number.isFinite(depth), `depth must be a finite number, not ${quoted(depth)}`);
  const { width, height } = image;
  const heights = brightness(image);
  const step = (from: number, by: number, size: number): number =>
    tile ? (from + by + size) % size : Math.max(0, Math.min(size - 1, from + by));
  // Sobel's kernel sums to 8 times the rise over one pixel.
  const scale = depth * width / 8;

  const data = new Uint8Array(width * height * 4).fill(255);
  for (let y = 0; y < height; y++) {
    const above = step(y, -1, height) * width, row = y * width, below = step(y, 1, height) * width;
    const column = (x: number): number => heights[above + x] + 2 * heights[row + x] + heights[below + x];
    const rise = (x: number): number => heights[above + x] - heights[below + x];
    for (let x = 0; x < width; x++) {
      const left = step(x, -1, width), right = step(x, 1, width);
      const slopeRight = scale * (column(right) - column(left));
      const slopeUp = scale * (rise(left) + 2 * rise(x) + rise(right));
      const length = Math.sqrt(slopeRight ** 2 + slopeUp ** 2 + 1);
      const at = (row + x) * 4;
      data[at] = toByte(-slopeRight / length);
      data[at + 1] = toByte(-slopeUp / length);
      data[at + 2] = toByte(1 / length);
    }
  }
  return { width, height, data };
}

/** Each pixel's luma, from 0 to 1. */
export function brightness({ data }: Image): Float32Array {
  const lumas = new Float32Array(data.length / 4);
  for (let at = 0; at < data.length; at += 4) {
    lumas[at / 4] = (0.299 * data[at] + 0.587 * data[at + 1] + 0.114 * data[at + 2]) / 255;
  }
  return lumas;
}

function toByte(component: number): number {
  return Math.round((component + 1) * 127.5);
}
