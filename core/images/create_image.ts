import type { Image } from "../image.ts";
import type { Vec3, Vec4 } from "../math.ts";
import { clamp } from "../math.ts";
import { DEFAULT_LIMITS } from "../limits.ts";
import { check, checkVector, quoted } from "../check.ts";

/**
 * A picture painted by a function. `paint` is given each pixel's centre, from 0 to 1 across and down, and returns a
 * grey, an RGB or an RGBA, each from 0 to 1. They are stored as they are, so colours should be gamma-encoded.
 */
export function createImage(
  size: number | [number, number],
  paint: (u: number, v: number) => number | Vec3 | Vec4,
): Image {
  const [width, height] = Array.isArray(size) ? size : [size, size];
  const most = DEFAULT_LIMITS.imageSide;
  const fits = [width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= most);
  check(fits, `size must be whole pixels from 1 to ${most}, not ${quoted(size)}`);
  check(typeof paint === "function", `paint must be a function, not ${quoted(paint)}`);

  const data = new Uint8Array(width * height * 4).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const painted = paint((pixel % width + 0.5) / width, (Math.floor(pixel / width) + 0.5) / height);
    const color = typeof painted === "number" ? [painted, painted, painted] : painted;
    checkVector("A painted colour", color, 3, 4);
    color.forEach((value, channel) => data[pixel * 4 + channel] = Math.round(clamp(value, 0, 1) * 255));
  }
  return { width, height, data };
}
