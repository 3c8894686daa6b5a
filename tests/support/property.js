// Version 4, because version 5 checks asynchronously, and a test that forgot to await it could not fail.
import fc from "npm:fast-check@4.11.1";

export { fc };

/** Checks `predicate` on values drawn from `arbitraries`, with a fixed seed so that every run is the same. */
export function forAll(arbitraries, predicate, { runs = 200 } = {}) {
  fc.assert(fc.property(...arbitraries, predicate), { seed: 39, numRuns: runs });
}

/** Finite numbers from `min` to `max`. */
export const between = (min, max) => fc.double({ min, max, noNaN: true });

/** Points in a cube that reaches `size` from the origin. */
export const point = (size) => fc.tuple(between(-size, size), between(-size, size), between(-size, size));
