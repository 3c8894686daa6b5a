import { KEY_TOLERANCE } from "./motion.ts";

/**
 * The keys on either side of `at`, and how far it is from the one to the other. The first key holds before it, and the
 * last after it. `keys` are in the order of `placeOf`.
 */
export function betweenKeys<Key>(
  keys: readonly Key[],
  at: number,
  placeOf: (key: Key) => number,
): { from: Key; to: Key; share: number } {
  const index = Math.max(keys.findLastIndex((key) => placeOf(key) <= at + KEY_TOLERANCE), 0);
  const from = keys[index], to = keys[index + 1] ?? from, span = placeOf(to) - placeOf(from);
  return { from, to, share: span > 0 ? Math.max(at - placeOf(from), 0) / span : 0 };
}
