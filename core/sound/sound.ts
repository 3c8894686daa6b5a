/** Enough for the formants of vowels, and for the beat. */
export const SAMPLE_RATE = 11_025;

/** A sound to analyse: one channel, at `SAMPLE_RATE`, from -1 to 1. */
export type Samples = Float32Array;

/** The `length` samples around `time` seconds, with silence past either end. */
export function samplesAround(samples: Samples, time: number, length: number): Float32Array {
  const start = Math.round(time * SAMPLE_RATE - length / 2), around = new Float32Array(length);
  around.set(samples.subarray(Math.max(start, 0), Math.max(start + length, 0)), Math.min(Math.max(-start, 0), length));
  return around;
}
