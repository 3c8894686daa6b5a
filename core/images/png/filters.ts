// A PNG stores each byte as its difference from a guess, made from the bytes to its left, above and above left.

export const Filter = { none: 0, left: 1, above: 2, average: 3, paeth: 4 } as const;

/** Room for one row of an image. */
export class Scanline {
  /** The row as the file has it: its filter's number, then its bytes. */
  readonly stored: Uint8Array;
  readonly bytes: Uint8Array;
  /** The same bytes, four at a time. */
  readonly words: Int32Array;

  constructor(length: number) {
    this.words = new Int32Array(new ArrayBuffer(4 + Math.ceil(length / 4) * 4), 4);
    this.stored = new Uint8Array(this.words.buffer, 3, 1 + length);
    this.bytes = this.stored.subarray(1);
  }

  /** Undoes the filter, given the restored row `above`. A pixel is `step` bytes. False for an unknown filter. */
  restore(above: Scanline, step: number): boolean {
    const filter = this.stored[0];
    if (filter === Filter.left) addLeft(this.bytes, step);
    else if (filter === Filter.above) addAbove(this.words, above.words);
    else if (filter === Filter.average) addAverage(this.bytes, above.bytes, step);
    else if (filter === Filter.paeth) addPaeth(this.bytes, above.bytes, step);
    return filter <= Filter.paeth;
  }
}

function addLeft(row: Uint8Array, step: number): void {
  for (let at = step, end = row.length; at < end; at++) row[at] += row[at - step];
}

/** The top bit of each byte is added apart, so that no carry crosses into the next byte. */
function addAbove(row: Int32Array, above: Int32Array): void {
  for (let at = 0, end = row.length; at < end; at++) {
    const own = row[at], upper = above[at];
    row[at] = ((own & 0x7f7f7f7f) + (upper & 0x7f7f7f7f)) ^ ((own ^ upper) & ~0x7f7f7f7f);
  }
}

function addAverage(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let at = 0; at < step; at++) row[at] += above[at] >> 1;
  for (let at = step, end = row.length; at < end; at++) row[at] += (row[at - step] + above[at]) >> 1;
}

/** A channel at a time, so that the left and corner bytes stay in registers. */
function addPaeth(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let channel = 0; channel < step; channel++) {
    let left = 0, corner = 0;
    for (let at = channel, end = row.length; at < end; at += step) {
      const upper = above[at];
      row[at] = left = (row[at] + (upper === corner ? left : paeth(left, upper, corner))) & 255;
      corner = upper;
    }
  }
}

/** Whichever neighbour is nearest to left + upper - corner. */
function paeth(left: number, upper: number, corner: number): number {
  const fromLeft = Math.abs(upper - corner);
  const fromUpper = Math.abs(left - corner);
  const fromCorner = Math.abs(left + upper - 2 * corner);
  return fromLeft <= fromUpper && fromLeft <= fromCorner ? left : fromUpper <= fromCorner ? upper : corner;
}
