// Builds GIF, WebP and KTX2 files.
import zlib from "node:zlib";
import { bytesOf, le32 } from "./image_files.js";

const le16 = (value) => [value & 255, value >> 8];

/** Packs `[value, width]` fields from the lowest bit up. */
export function packBits(fields) {
  const bits = fields.flatMap(([value, width]) => Array.from({ length: width }, (_, bit) => value >> bit & 1));
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  bits.forEach((bit, at) => bytes[at >> 3] |= bit << (at & 7));
  return bytes;
}

/** A GIF of `rows` of indices into four colours, in the order that they are stored. Every code is a literal. */
export function gifFile(rows, { palette, clear, interlaced, at = [0, 0], size = [rows[0].length, rows.length] }) {
  const codes = packBits([...rows.flat().flatMap((index) => [[4, 3], [index, 3]]), [5, 3]]);
  const control = clear === undefined ? [] : [0x21, 0xf9, 4, 1, 0, 0, clear, 0];
  const frame = [0x2c, ...[...at, rows[0].length, rows.length].flatMap(le16), interlaced ? 0x40 : 0];
  return bytesOf("GIF89a", size.flatMap(le16), [0x81, 0, 0], palette.flat(), control, frame, [2, codes.length], codes, [
    0,
    0x3b,
  ]);
}

/** A lossless WebP of one colour: each of its five codes has one symbol, so pixels take no bits. */
export function webpFile(width, height, [red, green, blue, alpha]) {
  const codes = [green, red, blue, alpha, 0].flatMap((symbol) => [[1, 1], [0, 1], [1, 1], [symbol, 8]]);
  const stream = packBits([[0x2f, 8], [width - 1, 14], [height - 1, 14], [1, 1], [0, 6], ...codes, [0, 14]]);
  return bytesOf("RIFF", le32(12 + stream.length), "WEBPVP8L", le32(stream.length), stream);
}

const PACKERS = [(bytes) => bytes, (bytes) => bytes, zlib.zstdCompressSync, zlib.deflateSync];

/** A KTX2 of one level. By default its `blocks` are UASTC. */
export function ktx2File({ width, height, blocks, format = 0, model = 166, scheme = 0, globalData = [] }) {
  const level = PACKERS[scheme](Uint8Array.from(blocks)), wide = (value) => [value, 0];
  const sample = [0x7f0000, 0, 0, -1], descriptor = [44, 0, 0x280002, model | 0x10100, 0x303, 16, 0, ...sample];
  const start = 104 + 44, header = [format, 1, width, height, 0, 0, 1, 1, scheme, 104, 44, 0, 0];
  const places = [globalData.length && start, globalData.length, start + globalData.length, level.length];
  const words = [...header, ...[...places, scheme === 1 ? 0 : blocks.length].flatMap(wide), ...descriptor];
  return bytesOf([0xab], "KTX 20", [0xbb], "\r\n\x1a\n", ...words.map(le32), globalData, level);
}

/** A BasisLZ Huffman table in which each of `2 ** width` symbols has a code of `width` bits. */
function flatTable(width) {
  const order = [17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16];
  return [
    [2 ** width, 14],
    [21, 5],
    ...order.map((length) => [length === width, 3]),
    ...Array(2 ** width).fill([0, 1]),
  ];
}

/** A symbol under `flatTable`, whose codes start with their highest bit. */
const coded = (symbol, width) => Array.from({ length: width }, (_, bit) => [symbol >> width - 1 - bit & 1, 1]);

/** An ETC1S KTX2 of one block: a 5-bit `base` colour, an intensity, and four rows of 2-bit selectors. */
export function etc1sFile({ base, intensity, rows }) {
  const parts = [
    [
      ...[5, 5, 5, 3].flatMap(flatTable),
      [0, 1],
      ...coded(intensity, 3),
      ...base.flatMap((value) => coded(value - 16 & 31, 5)),
    ],
    [[4, 3], ...rows.flat().map((selector) => [selector, 2])],
    [...[2, 1, 1, 1].flatMap(flatTable), [2, 13]],
  ].map(packBits);
  const blocks = packBits([...coded(3, 2), ...coded(0, 1), ...coded(0, 1)]);
  const sizes = [0x10001, ...parts.map(({ length }) => length), 0, 0, 0, blocks.length, 0, 0];
  return ktx2File({
    width: 4,
    height: 4,
    blocks,
    model: 163,
    scheme: 1,
    globalData: bytesOf(...sizes.map(le32), ...parts),
  });
}
