/** A typed array that grows by doubling. */
export class NumberList<Values extends Float32Array | Int32Array | Uint32Array> {
  length = 0;
  #store: Values;

  constructor(Kind: new (length: number) => Values) {
    this.#store = new Kind(16);
  }

  /** A view of the numbers so far. */
  get values(): Values {
    return this.#store.subarray(0, this.length) as Values;
  }

  push(value: number): void {
    if (this.length === this.#store.length) {
      const larger = new (this.#store.constructor as new (length: number) => Values)(this.length * 2);
      larger.set(this.#store);
      this.#store = larger;
    }
    this.#store[this.length++] = value;
  }
}
