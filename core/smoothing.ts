// Filters over evenly spaced samples. They look both ways, so nothing lags. Past either end, the end's value holds.
import { clamp } from "./math.ts";

/** The mean of the samples within `radius`, under a raised cosine. */
export function blur(values: readonly number[], radius: number): number[] {
  const weights = Array.from(
    { length: 2 * radius + 1 },
    (_, at) => 1 + Math.cos(Math.PI * (at - radius) / (radius + 1)),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  return values.map((_, centre) => {
    let sum = 0;
    for (let at = 0; at < weights.length; at++) {
      sum += weights[at] * values[clamp(centre + at - radius, 0, values.length - 1)];
    }
    return sum / total;
  });
}

/** A smooth curve that is nowhere below `values`: every sample of the blur has seen the peak. */
export function upperEnvelope(values: readonly number[], radius: number): number[] {
  return blur(values.map((_, at) => Math.max(...values.slice(Math.max(at - radius, 0), at + radius + 1))), radius);
}

/** A smooth curve that is nowhere above `values`. */
export function lowerEnvelope(values: readonly number[], radius: number): number[] {
  return upperEnvelope(values.map((value) => -value), radius).map((value) => -value);
}

/** The value that `share` of the values are below. */
export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];
}
