/** Something on the GPU that several models may use. */
export interface Shareable {
  readonly bytes: number;
  destroy(): void;
}

/** Keeps one value for each list of source objects, told by identity, for as long as anything uses it. */
export class SharedCache<Value extends Shareable> {
  readonly #entries = new Map<Value, { sources: readonly object[]; users: number }>();

  /** The bytes that all the values hold. */
  get bytes(): number {
    let total = 0;
    for (const value of this.#entries.keys()) total += value.bytes;
    return total;
  }

  /** The value made from `sources`, which the caller must `release`. */
  acquire(sources: readonly object[], create: () => Value): Value {
    for (const [value, entry] of this.#entries) {
      if (entry.sources.length !== sources.length || entry.sources.some((source, i) => source !== sources[i])) continue;
      entry.users++;
      return value;
    }
    const value = create();
    this.#entries.set(value, { sources, users: 1 });
    return value;
  }

  /** Returns whether that was its last user, and so it is gone. */
  release(value: Value): boolean {
    if (--this.#entries.get(value)!.users > 0) return false;
    this.#entries.delete(value);
    value.destroy();
    return true;
  }
}
