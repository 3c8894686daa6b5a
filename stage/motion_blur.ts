import { linearChannel, toGamma } from "../core/geometry/color.ts";
import type { Image } from "../core/image.ts";

/** How a picture is exposed over time. */
export interface MotionBlur {
  /** How many moments are drawn and averaged. */
  samples: number;
  /** How long the shutter stays open after a picture's time. Half a frame looks like film. */
  seconds: number;
}

const LINEAR = Float32Array.from({ length: 256 }, (_, level) => linearChannel(level / 255));

/** Fine enough that the darkest levels come back as they were. */
const STEPS = 2 ** 14;
let gammaTable: Uint8Array | undefined;

/** The moments of each picture. None is before its time, so a cut on a frame stays clean. */
export function* exposureTimes(times: Iterable<number>, { samples, seconds }: MotionBlur): Generator<number> {
  for (const time of times) for (let sample = 0; sample < samples; sample++) yield time + seconds * sample / samples;
}

/** The mean of each `samples` pictures, in linear light. */
export async function* exposures(pictures: AsyncIterable<Image>, { samples }: MotionBlur): AsyncGenerator<Image, void> {
  const toLevel = gammaTable ??= Uint8Array.from(
    { length: STEPS + 1 },
    (_, step) => toGamma([step / STEPS])[0] * 255 + 0.5,
  );
  let sums = new Float32Array(), count = 0;
  for await (const picture of pictures) {
    const { data } = picture;
    if (count === 0) sums = sums.length === data.length ? sums.fill(0) : new Float32Array(data.length);
    for (let at = 0; at < data.length; at += 4) {
      const alpha = data[at + 3];
      for (let channel = 0; channel < 3; channel++) sums[at + channel] += LINEAR[data[at + channel]] * alpha;
      sums[at + 3] += alpha;
    }
    if (++count < samples) continue;
    for (let at = 0; at < data.length; at += 4) {
      const scale = STEPS / (sums[at + 3] || 1);
      for (let channel = 0; channel < 3; channel++) {
        data[at + channel] = toLevel[Math.round(sums[at + channel] * scale)];
      }
      data[at + 3] = Math.round(sums[at + 3] / samples);
    }
    count = 0;
    yield picture;
  }
}
