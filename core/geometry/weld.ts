/** Rows of `width` numbers, back to back. Floats are compared by their bits. */
export interface VertexAttribute {
  readonly values: Float32Array | Int32Array | Uint32Array;
  readonly width: number;
}

/** Rows numbered so that equal rows share a number. */
export interface Welded {
  /** Each row's number, counted from 0 in order of first appearance. */
  readonly ids: Uint32Array;
  /** For each number, the first row that has it. */
  readonly firsts: Uint32Array;
}

interface Bits {
  readonly bits: Int32Array;
  readonly width: number;
}

/** Finds the rows that are equal in all of `columns`, in linear time. */
export function weld(...columns: VertexAttribute[]): Welded {
  const rows = columns[0].values.length / columns[0].width;
  const keys = columns.map(({ values, width }) => ({
    bits: new Int32Array(values.buffer, values.byteOffset, values.length),
    width,
  }));
  // An open-addressed table of row + 1. A Map would need string keys, and holds at most 2^24 of them.
  const table = new Uint32Array(2 ** Math.ceil(Math.log2(rows * 1.25 + 1)));
  const mask = table.length - 1;
  const ids = new Uint32Array(rows);
  const firsts = new Uint32Array(rows);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    let slot = hashRow(keys, row) & mask;
    while (table[slot] !== 0 && !sameRows(keys, row, table[slot] - 1)) slot = (slot + 1) & mask;
    if (table[slot] === 0) {
      table[slot] = row + 1;
      firsts[count] = row;
      ids[row] = count++;
    } else {
      ids[row] = ids[table[slot] - 1];
    }
  }
  return { ids, firsts: firsts.subarray(0, count) };
}

/** Numbers vertices by where they are, so that those on the two sides of a seam share a number. */
export function weldPositions(positions: Float32Array): Welded {
  // Adding zero turns -0 into 0, whose bits differ.
  return weld({ values: positions.map((value) => value + 0), width: 3 });
}

function hashRow(keys: readonly Bits[], row: number): number {
  let hash = 0;
  for (const { bits, width } of keys) {
    for (let at = row * width; at < (row + 1) * width; at++) {
      hash = Math.imul(hash ^ bits[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
  }
  return hash;
}

function sameRows(keys: readonly Bits[], a: number, b: number): boolean {
  for (const { bits, width } of keys) {
    for (let at = 0; at < width; at++) if (bits[a * width + at] !== bits[b * width + at]) return false;
  }
  return true;
}
