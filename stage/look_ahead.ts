/** For each item, a list of it and the items that follow, `size` at most. `items` may be endless. */
export function* lookAhead<T>(items: Iterable<T>, size: number): Generator<T[]> {
  const window: T[] = [];
  for (const item of items) {
    window.push(item);
    if (window.length < size) continue;
    yield [...window];
    window.shift();
  }
  for (; window.length > 0; window.shift()) yield [...window];
}
