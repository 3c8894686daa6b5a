/** Numbers from `low` up to `high`, by default from 0 to 1. */
export type RandomSource = (low?: number, high?: number) => number;

/** A counter put through an integer hash, so the same seed gives the same numbers on every machine. */
export function seededRandom(seed: number): RandomSource {
  let count = 0;
  return (low = 0, high = 1) => low + (high - low) * scramble(scramble(seed) + count++) / 2 ** 32;
}

function scramble(value: number): number {
  let bits = Math.imul(value + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ bits >>> 16, 0x85ebca6b);
  bits = Math.imul(bits ^ bits >>> 13, 0xc2b2ae35);
  return (bits ^ bits >>> 16) >>> 0;
}
