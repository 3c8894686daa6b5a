import { clamp } from "../../../../core/math.ts";

/** Four floats a pixel, top row first. */
export class Picture {
  constructor(width, height, data = new Float32Array(width * height * 4)) {
    Object.assign(this, { width, height, data });
  }

  /** A picture whose pixels are `paint(x, y)`. */
  static from(width, height, paint) {
    const picture = new Picture(width, height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) picture.data.set(paint(x, y), (y * width + x) * 4);
    }
    return picture;
  }

  /** The pixel that holds a point, or the nearest one. */
  at(x, y) {
    const start = (clamp(Math.floor(y), 0, this.height - 1) * this.width + clamp(Math.floor(x), 0, this.width - 1)) * 4;
    return [this.data[start], this.data[start + 1], this.data[start + 2], this.data[start + 3]];
  }

  /** A picture whose pixels are `change(pixel, x, y)`. */
  map(change) {
    return Picture.from(this.width, this.height, (x, y) => change(this.at(x, y), x, y));
  }
}

/** A premultiplied picture laid over a premultiplied colour. */
export const over = (picture, background) =>
  picture.map((pixel) => pixel.map((value, channel) => value + background[channel] * (1 - pixel[3])));

/** The mean of each `factor` by `factor` block. */
export function shrink(picture, factor) {
  const result = new Picture(picture.width / factor, picture.height / factor);
  picture.data.forEach((value, index) => {
    const [x, y] = [(index >> 2) % picture.width, (index >> 2) / picture.width];
    result.data[(Math.floor(y / factor) * result.width + Math.floor(x / factor)) * 4 + index % 4] += value /
      factor ** 2;
  });
  return result;
}

/** The mean difference between two pictures' values. */
export const meanDifference = (a, b) =>
  a.data.reduce((sum, value, index) => sum + Math.abs(value - b.data[index]), 0) / a.data.length;

export const luma = ([r, g, b]) => 0.298912 * r + 0.586611 * g + 0.114478 * b;

/** Seeded, opaque, 8-bit noise: fine in the top half and in blocks below, so that it has both detail and edges. */
export function noisePicture(width, height) {
  const random = (x, y, channel) =>
    Math.floor(Math.abs(Math.sin(x * 12.99 + y * 78.23 + channel * 37.7)) * 43758) % 256;
  return Picture.from(width, height, (x, y) => {
    const block = y < height / 2 ? 1 : 23;
    return [...[0, 1, 2].map((channel) => random(Math.floor(x / block), Math.floor(y / block), channel) / 255), 1];
  });
}
