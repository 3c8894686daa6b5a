import type { Image } from "../image.ts";
import { clamp } from "../math.ts";
import type { Vec3 } from "../math.ts";

/** The side of MMD's own ramps. */
const SIDE = 32;
/** The rows about the middle over which light turns to shade. */
const TRANSITION_ROWS = 4;

const WHITE: Vec3 = [255, 255, 255];

/** The shade and lit colours of toon01.bmp to toon10.bmp, which ship with MMD and may not be passed on. */
const STOCK_COLORS: [shade: Vec3, lit: Vec3][] = [
  [[205, 205, 205], WHITE],
  [[245, 225, 225], WHITE],
  [[154, 154, 154], WHITE],
  [[248, 239, 235], WHITE],
  [[254, 232, 222], WHITE],
  [[195, 172, 3], [255, 237, 97]],
  [WHITE, WHITE],
  [WHITE, WHITE],
  [WHITE, WHITE],
  [WHITE, WHITE],
];

/** A ramp that is `lit` above, `shade` below, and soft in the middle. Colours are gamma-encoded, from 0 to 1. */
export function toonRamp(shade: Vec3, lit: Vec3 = [1, 1, 1]): Image {
  const data = new Uint8Array(SIDE * SIDE * 4);
  for (let row = 0; row < SIDE; row++) {
    const along = clamp((row + 0.5 - SIDE / 2) / TRANSITION_ROWS + 0.5, 0, 1);
    const share = along * along * (3 - 2 * along);
    const color = lit.map((from, channel) => Math.round(255 * clamp(from + (shade[channel] - from) * share, 0, 1)));
    for (let column = 0; column < SIDE; column++) data.set([...color, 255], (row * SIDE + column) * 4);
  }
  return { width: SIDE, height: SIDE, data };
}

/** A stand-in for one of MMD's ten stock ramps, counted from 0. */
export function stockToon(index: number): Image {
  const [shade, lit] = STOCK_COLORS[index].map((color) => color.map((value) => value / 255) as Vec3);
  return toonRamp(shade, lit);
}

/** The stand-in for the file at `path`, if it has a stock ramp's name. */
export function stockToonNamed(path: string): Image | undefined {
  const number = /(?:^|[\\/])toon(0[1-9]|10)\.bmp$/i.exec(path.trim())?.[1];
  return number === undefined ? undefined : stockToon(Number(number) - 1);
}
