// UASTC's 16-byte blocks, as its specification gives them.
import { partition, unquantised } from "./astc.ts";
import type { Quantisation } from "./astc.ts";
import { DamagedBlocks } from "./bits.ts";
import type { BitReader } from "./bits.ts";

export const UASTC_BLOCK_BYTES = 16;

const partitions = (subsets: number, seeds: number[]): Uint8Array[] => seeds.map((seed) => partition(seed, subsets));
const WHOLE = [new Uint8Array(16)];
// deno-fmt-ignore
const HALVES = partitions(2, [
  28, 20, 16, 29, 91, 9, 107, 72, 149, 204, 50, 114, 496, 17, 78,
  39, 252, 828, 43, 156, 116, 210, 476, 273, 684, 359, 246, 195, 694, 524,
]);
// deno-fmt-ignore
const OTHER_HALVES = partitions(2, [
  36, 48, 61, 137, 161, 183, 226, 281, 302, 307, 479, 495, 593, 594, 605, 799, 812, 988, 993,
]);
const THIRDS = partitions(3, [260, 74, 32, 156, 183, 15, 745, 0, 335, 902, 254]);

type ModeRow = [
  code: number,
  codeBits: number,
  hintBits: number,
  channels: number,
  planes: number,
  weightBits: number,
  endpoints: Quantisation,
  patterns: Uint8Array[],
];

/** Modes 0 to 18, but for 8, which is a plain colour. Two channels are grey and alpha. */
const MODE_ROWS: ModeRow[] = [
  [0x01, 4, 15, 3, 1, 4, [3, 6], WHOLE],
  [0x35, 6, 15, 3, 1, 2, [1, 8], WHOLE],
  [0x1d, 5, 15, 3, 1, 3, [1, 4], HALVES],
  [0x03, 5, 15, 3, 1, 2, [3, 2], THIRDS],
  [0x13, 5, 15, 3, 1, 2, [5, 3], HALVES],
  [0x0b, 5, 15, 3, 1, 3, [1, 8], WHOLE],
  [0x1b, 5, 15, 3, 2, 2, [5, 5], WHOLE],
  [0x07, 5, 15, 3, 1, 2, [5, 3], OTHER_HALVES],
  [0x0f, 5, 23, 4, 1, 2, [1, 4], HALVES],
  [0x02, 3, 17, 4, 1, 4, [3, 4], WHOLE],
  [0x00, 2, 17, 4, 2, 2, [3, 4], WHOLE],
  [0x06, 3, 17, 4, 1, 3, [3, 6], WHOLE],
  [0x1f, 5, 23, 4, 2, 1, [1, 8], WHOLE],
  [0x0d, 5, 23, 4, 1, 2, [1, 8], WHOLE],
  [0x05, 7, 23, 2, 1, 4, [1, 8], WHOLE],
  [0x15, 6, 23, 2, 1, 2, [1, 8], HALVES],
  [0x25, 6, 23, 2, 2, 2, [1, 8], WHOLE],
  [0x09, 4, 15, 3, 1, 5, [1, 5], WHOLE],
];
const PLAIN_CODE = 0x17, PLAIN_CODE_BITS = 5;

/** By a block's first seven bits. */
const MODES = Array.from({ length: 128 }, (_, start) => {
  const row = MODE_ROWS.find(([code, codeBits]) => start % (1 << codeBits) === code);
  return row && { row, levels: unquantised(row[6]), shares: sharesOf(row[5]) };
});

/** For each weight, its share of the second endpoint in 64ths. */
function sharesOf(bits: number): Uint8Array {
  return Uint8Array.from({ length: 1 << bits }, (_, weight) => {
    const repeated = parseInt(weight.toString(2).padStart(bits, "0").repeat(6).slice(0, 6), 2);
    return repeated > 32 ? repeated + 1 : repeated;
  });
}

const endpoints = new Uint8Array(18), shares = new Uint8Array(2);

/** Decodes the block at the reader's position, which is a whole byte, into 16 RGBA pixels. */
export function decodeUastc(bits: BitReader, out: Uint8Array): void {
  const start = bits.bytes[bits.position >>> 3] & 127, mode = MODES[start];
  if (start % (1 << PLAIN_CODE_BITS) === PLAIN_CODE) {
    bits.position += PLAIN_CODE_BITS;
    for (let at = 0; at < 64; at++) out[at] = at < 4 ? bits.read(8) : out[at - 4];
    return;
  }
  if (!mode) throw new DamagedBlocks("a block has a reserved mode");
  const [, codeBits, hintBits, channels, planes, weightBits, quantisation, patterns] = mode.row;
  bits.position += codeBits + hintBits;
  const pattern = patterns[bits.read(bitsFor(patterns.length))];
  if (!pattern) throw new DamagedBlocks("a block has an unknown pattern");
  const subsets = patterns === WHOLE ? 1 : patterns === THIRDS ? 3 : 2;
  const secondPlane = planes === 1 ? -1 : channels === 2 ? 3 : bits.read(2);
  readEndpoints(bits, subsets * channels * 2, quantisation, mode.levels);

  for (let pixel = 0, seen = 0; pixel < 16; pixel++) {
    // The top bit of each subset's first weight is zero, and is not stored.
    const subset = pattern[pixel], storedBits = seen >> subset & 1 ? weightBits : weightBits - 1;
    seen |= 1 << subset;
    for (let plane = 0; plane < planes; plane++) shares[plane] = mode.shares[bits.read(storedBits)];
    for (let channel = 0; channel < 4; channel++) {
      const stored = channels === 2 ? Number(channel === 3) : channel, at = (subset * channels + stored) * 2;
      const share = shares[Number(channel === secondPlane)];
      const mixed = (endpoints[at] * (64 - share) + endpoints[at + 1] * share) * 257 + 32 >> 14;
      out[pixel * 4 + channel] = stored < channels ? mixed : 255;
    }
  }
}

/** The digits come first, five trits or three quints to a number, and then the plain bits. */
function readEndpoints(bits: BitReader, count: number, [base, plainBits]: Quantisation, levels: Uint8Array): void {
  const together = base === 3 ? 5 : 3;
  for (let first = 0; first < count; first += together) {
    const digits = Math.min(together, count - first);
    for (let at = 0, packed = bits.read(bitsFor(base ** digits)); at < digits; at++, packed = packed / base | 0) {
      endpoints[first + at] = packed % base;
    }
  }
  for (let at = 0; at < count; at++) endpoints[at] = levels[endpoints[at] << plainBits | bits.read(plainBits)];
}

/** The bits that tell `count` things apart. */
function bitsFor(count: number): number {
  return 32 - Math.clz32(count - 1);
}
