/** What the block decoders throw at data that cannot be right. */
export class DamagedBlocks extends Error {}

/** Reads bits from the lowest of each byte up. */
export class BitReader {
  position = 0;

  constructor(readonly bytes: Uint8Array) {}

  /** Up to 24 bits. */
  read(count: number): number {
    const { bytes, position } = this, at = position >>> 3;
    this.position += count;
    if (this.position > bytes.length * 8) throw new DamagedBlocks("its data ends early");
    const word = bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24;
    return word >>> (position & 7) & (1 << count) - 1;
  }

  /** A number in groups of `groupBits`, each followed by a bit that says whether more come. */
  readGroups(groupBits: number): number {
    for (let value = 0, shift = 0; shift < 32; shift += groupBits) {
      value += this.read(groupBits) * 2 ** shift;
      if (!this.read(1)) return value;
    }
    throw new DamagedBlocks("a run is too long");
  }
}

const LONGEST_CODE = 16;
/** The order in which the lengths of the code for code lengths are stored. */
const LENGTH_ORDER = [17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16];
/** Symbols 17 to 20: the bits of a run's length, and its least. The first two are of zeros, and the others repeat. */
const RUNS = [[3, 3], [7, 11], [2, 3], [7, 7]];

/** A canonical Huffman code. */
export class HuffmanCode {
  /** How many codes have each length. */
  readonly #counts = new Uint16Array(LONGEST_CODE + 1);
  /** In the order of their codes. */
  readonly #symbols: number[];

  constructor(lengths: Uint8Array) {
    this.#symbols = [...lengths.keys()].filter((symbol) => lengths[symbol]).sort((a, b) => lengths[a] - lengths[b]);
    for (const length of lengths) this.#counts[length]++;
  }

  /** Reads a code as BasisLZ stores it. */
  static read(bits: BitReader): HuffmanCode {
    const lengths = new Uint8Array(bits.read(14)), ofLengths = new Uint8Array(LENGTH_ORDER.length);
    if (lengths.length === 0) return new HuffmanCode(lengths);
    for (const symbol of LENGTH_ORDER.slice(0, bits.read(5))) ofLengths[symbol] = bits.read(3);
    const code = new HuffmanCode(ofLengths);
    for (let at = 0; at < lengths.length;) {
      const symbol = code.decode(bits);
      if (symbol <= LONGEST_CODE) lengths[at++] = symbol;
      else {
        const [runBits, least] = RUNS[symbol - 17];
        lengths.fill(symbol < 19 ? 0 : lengths[at - 1], at, at += bits.read(runBits) + least);
      }
    }
    return new HuffmanCode(lengths);
  }

  decode(bits: BitReader): number {
    for (let length = 1, code = 0, passed = 0; length <= LONGEST_CODE; length++) {
      code = code << 1 | bits.read(1);
      const count = this.#counts[length];
      if (code < count) return this.#symbols[passed + code];
      code -= count;
      passed += count;
    }
    throw new DamagedBlocks("a code is not in its table");
  }
}
