import assert from "node:assert/strict";

/** The share of pixels at which two images of one size differ by more than `tolerance` in some channel. */
export function shareThatDiffers(a, b, tolerance = 24) {
  assert.deepEqual([a.width, a.height], [b.width, b.height]);
  return shareOf(a, (pixel, at) => pixel.some((value, channel) => Math.abs(value - b.data[at + channel]) > tolerance));
}

/** The share of an image's pixels that pass `test(rgba, offset)`. */
export function shareOf({ data }, test) {
  let count = 0;
  for (let at = 0; at < data.length; at += 4) if (test(data.subarray(at, at + 4), at)) count++;
  return count / (data.length / 4);
}

/** Whether a pixel has a clear hue, as the dancer does and no backdrop in these tests. */
export const isColourful = ([r, g, b]) => Math.max(r, g, b) - Math.min(r, g, b) > 40;

/** How much of what either image draws on white the other draws too: their intersection over their union. */
export function overlapOnWhite(a, b) {
  const isDrawn = ({ data }, at) => Math.min(data[at], data[at + 1], data[at + 2]) < 250;
  return shareOf(a, (_, at) => isDrawn(a, at) && isDrawn(b, at)) /
    shareOf(a, (_, at) => isDrawn(a, at) || isDrawn(b, at));
}

/**
 * The largest difference, from 0 to 255, between two images' mean colours over any block of 4×4 pixels. Rasterisers
 * disagree about single samples along edges, which a block averages out; anything that has moved or changed stays.
 */
export function worstBlock(a, b) {
  assert.deepEqual([a.width, a.height], [b.width, b.height]);
  const sums = new Int32Array(Math.ceil(a.width / 4) * Math.ceil(a.height / 4) * 4);
  a.data.forEach((value, at) => {
    const x = (at >> 2) % a.width, y = Math.floor((at >> 2) / a.width);
    sums[((y >> 2) * Math.ceil(a.width / 4) + (x >> 2)) * 4 + at % 4] += value - b.data[at];
  });
  return sums.reduce((worst, sum) => Math.max(worst, Math.abs(sum) / 16), 0);
}

/** The largest difference, from 0 to 255, between two whole images' means of any one channel. */
export function meanShift(a, b) {
  const sums = [0, 0, 0, 0];
  a.data.forEach((value, at) => sums[at % 4] += value - b.data[at]);
  return Math.max(...sums.map(Math.abs)) / (a.data.length / 4);
}
