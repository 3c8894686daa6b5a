// Block compression. Each 4×4 block has two end colours and a 2-bit choice a pixel; BC2 and BC3 put alpha before that.
import type { ImageFile } from "./image_file.ts";
import { maskedReader, OPAQUE, rgba } from "./pixels.ts";
import type { Grid } from "./pixels.ts";

export type BlockFormat = "bc1" | "bc2" | "bc3";

export function readBlocks(
  file: ImageFile,
  format: BlockFormat,
  { width, height, start }: Pick<Grid, "width" | "height" | "start">,
): Uint32Array {
  const { bytes, view } = file;
  const blockBytes = format === "bc1" ? 8 : 16;
  file.need(start + Math.ceil(width / 4) * Math.ceil(height / 4) * blockBytes, "pixels");
  const read565 = maskedReader(bytes, 2, [0xf800, 0x7e0, 0x1f, 0]);
  const pixels = new Uint32Array(width * height);
  const colors = new Uint32Array(4);
  const alphas = new Uint8Array(16).fill(255);

  for (let top = 0, at = start; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, at += blockBytes) {
      if (format === "bc2") readStatedAlphas(bytes, at, alphas);
      if (format === "bc3") readBlendedAlphas(view, at, alphas);
      const ends = at + blockBytes - 8;
      const cutOut = format === "bc1" && view.getUint16(ends, true) <= view.getUint16(ends + 2, true);
      colors[0] = read565(ends);
      colors[1] = read565(ends + 2);
      colors[2] = mix(colors[0], colors[1], cutOut ? 1 / 2 : 1 / 3);
      colors[3] = cutOut ? 0 : mix(colors[0], colors[1], 2 / 3);

      const choices = view.getUint32(ends + 4, true);
      for (let pixel = 0; pixel < 16; pixel++) {
        const x = left + (pixel & 3), y = top + (pixel >> 2);
        if (x >= width || y >= height) continue;
        pixels[y * width + x] = colors[choices >>> 2 * pixel & 3] & (alphas[pixel] << 24 | ~OPAQUE);
      }
    }
  }
  return pixels;
}

function mix(from: number, to: number, share: number): number {
  const channel = (shift: number): number =>
    Math.round((from >> shift & 255) * (1 - share) + (to >> shift & 255) * share);
  return rgba(channel(0), channel(8), channel(16));
}

/** Four bits a pixel. */
function readStatedAlphas(bytes: Uint8Array, at: number, alphas: Uint8Array): void {
  for (let pixel = 0; pixel < 16; pixel++) alphas[pixel] = (bytes[at + (pixel >> 1)] >> 4 * (pixel & 1) & 15) * 17;
}

/** Two ends and three bits a pixel. Rising ends give up two of the steps between them for 0 and 255. */
function readBlendedAlphas(view: DataView, at: number, alphas: Uint8Array): void {
  const first = view.getUint8(at), last = view.getUint8(at + 1);
  const steps = first > last ? 7 : 5;
  for (let pixel = 0; pixel < 16; pixel++) {
    const choice = view.getUint16(at + 2 + (pixel * 3 >> 3), true) >> (pixel * 3 & 7) & 7;
    if (choice < 2) alphas[pixel] = choice === 0 ? first : last;
    else if (choice > steps) alphas[pixel] = choice === 6 ? 0 : 255;
    else alphas[pixel] = Math.round(first + (last - first) * (choice - 1) / steps);
  }
}
