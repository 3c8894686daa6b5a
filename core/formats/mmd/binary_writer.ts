/** Builds a little-endian file, growing as it goes. */
export class BinaryWriter {
  #bytes = new Uint8Array(4096);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;

  /** Makes room for `size` zero bytes and returns where they start. It may replace the view, so call it first. */
  #grow(size: number): number {
    const start = this.#length;
    this.#length += size;
    if (this.#length > this.#bytes.length) {
      this.#bytes = new Uint8Array(this.#bytes.buffer.transfer(this.#length * 2));
      this.#view = new DataView(this.#bytes.buffer);
    }
    return start;
  }

  /** An integer of 1, 2 or 4 bytes, signed or not. */
  int(value: number, width = 4): void {
    const at = this.#grow(width);
    for (let byte = 0; byte < width; byte++) this.#bytes[at + byte] = value >> byte * 8;
  }

  u8(value: number | boolean): void {
    this.int(Number(value), 1);
  }

  /** Numbers, and lists of numbers, as 32-bit floats. */
  floats(...values: (number | ArrayLike<number>)[]): void {
    for (const value of values) {
      if (typeof value === "number") this.row([value], 0, 1);
      else this.row(value, 0, value.length);
    }
  }

  /** Row `index` of a list whose rows are `size` floats each. */
  row(values: ArrayLike<number>, index: number, size: number): void {
    const at = this.#grow(size * 4);
    for (let part = 0; part < size; part++) this.#view.setFloat32(at + part * 4, values[index * size + part], true);
  }

  /** `bytes`, padded with zeros to `width`. */
  bytes(bytes: ArrayLike<number>, width = bytes.length): void {
    const at = this.#grow(width);
    this.#bytes.set(bytes, at);
  }

  /** A count, then each record. */
  list<T>(records: readonly T[], write: (record: T, index: number) => void): void {
    this.int(records.length);
    records.forEach(write);
  }

  finish(): Uint8Array {
    return this.#bytes.slice(0, this.#length);
  }
}
