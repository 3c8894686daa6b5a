/** The share of pixels at which two images of one size differ by more than `tolerance` in some channel. */
export function shareThatDiffers(a, b, tolerance = 24) {
  if (a.width !== b.width || a.height !== b.height) {
    throw new Error(`${a.width}×${a.height} is not ${b.width}×${b.height}`);
  }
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
