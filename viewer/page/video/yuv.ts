import type { Image } from "../../../mod.ts";

/** How `toYuv` encodes colour, which is as the command's videos have it. Browsers differ when left to convert. */
export const COLOR_SPACE = { primaries: "bt709", transfer: "iec61966-2-1", matrix: "bt709", fullRange: false } as const;

const RED = 0.2126, BLUE = 0.0722, GREEN = 1 - RED - BLUE;
const LUMA_SCALE = 219 / 255;
/** For a difference from luma that is summed over four pixels. */
const BLUE_SCALE = 112 / 255 / (1 - BLUE) / 4, RED_SCALE = 112 / 255 / (1 - RED) / 4;

/**
 * Writes an image as I420 planes of `width` × `height`, which are even. A side that is one short has its last row or
 * column twice.
 */
export function toYuv(image: Image, planes: Uint8Array, { width, height }: { width: number; height: number }): void {
  const { data } = image, area = width * height;
  for (let top = 0, chroma = area; top < height; top += 2) {
    for (let left = 0; left < width; left += 2, chroma++) {
      let blueness = 0, redness = 0;
      for (let corner = 0; corner < 4; corner++) {
        const x = left + (corner & 1), y = top + (corner >> 1);
        const at = 4 * (Math.min(y, image.height - 1) * image.width + Math.min(x, image.width - 1));
        const luma = RED * data[at] + GREEN * data[at + 1] + BLUE * data[at + 2];
        planes[y * width + x] = 16.5 + luma * LUMA_SCALE;
        blueness += data[at + 2] - luma;
        redness += data[at] - luma;
      }
      planes[chroma] = 128.5 + blueness * BLUE_SCALE;
      planes[chroma + area / 4] = 128.5 + redness * RED_SCALE;
    }
  }
}

/** Writes an image's alpha as the plane that follows those. */
export function toAlphaPlane(
  image: Image,
  planes: Uint8Array,
  { width, height }: { width: number; height: number },
): void {
  for (let y = 0, to = width * height * 1.5; y < height; y++) {
    const row = Math.min(y, image.height - 1) * image.width;
    for (let x = 0; x < width; x++) planes[to++] = image.data[4 * (row + Math.min(x, image.width - 1)) + 3];
  }
}
