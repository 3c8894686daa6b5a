// How often, and how large, a live canvas is drawn.

/** A still scene is drawn at the full rate for this long after any input, since poses arrive late. */
export const AWAKE_MS = 2000;
/** After that it is drawn this seldom, to spare the GPU. */
export const DOZING_FRAME_MS = 1000;
/** WebGPU's default limit on a side of a texture. */
export const LONGEST_SIDE = 8192;

/** The screen's pixels in a box of CSS pixels. Moving to another screen changes them, so ask for every frame. */
export function pixelsOf({ width, height }: { width: number; height: number }): [width: number, height: number] {
  const density = Math.min(devicePixelRatio, LONGEST_SIDE / Math.max(width, height));
  return [Math.max(1, Math.round(width * density)), Math.max(1, Math.round(height * density))];
}
