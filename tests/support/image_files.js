// Writers of small image files, from the formats' specifications. They share no code with the decoders.
import { Buffer } from "node:buffer";
import zlib from "node:zlib";

/** Joins bytes, text (a byte a character) and nested lists of them. */
export function bytesOf(...parts) {
  const pieces = parts.flat(Infinity).map((part) =>
    typeof part === "string" ? Buffer.from(part, "latin1") : typeof part === "number" ? Buffer.of(part) : part
  );
  return new Uint8Array(Buffer.concat(pieces));
}

export const le16 = (value) => [value & 255, value >> 8 & 255];
export const le32 = (value) => [...le16(value), ...le16(value >> 16)];
export const be16 = (value) => le16(value).reverse();
export const be32 = (value) => le32(value).reverse();

/** Rows of `cell(x, y)`. */
export const grid = (width, height, cell) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => cell(x, y)));

const binary = (value, bits) => bits === 0 ? "" : value.toString(2).padStart(bits, "0");
const bitsToBytes = (bits, pad) => (bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, pad), 2));

/** Samples packed high bits first. */
export const packBits = (samples, bits) => bitsToBytes(samples.map((sample) => binary(sample, bits)).join(""), "0");

export function pngChunk(type, ...body) {
  return [be32(bytesOf(body).length), type, body, be32(zlib.crc32(bytesOf(type, body)))];
}

const ADAM7 = ["16462646", "77777777", "56565656", "77777777", "36463646", "77777777", "56565656", "77777777"];

function filterRow(row, above, step, filter) {
  const guesses = (a, b, c) => {
    const nearest = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q))[0];
    return [0, a, b, Math.floor((a + b) / 2), nearest];
  };
  const guess = (at) => guesses(row[at - step] ?? 0, above[at] ?? 0, above[at - step] ?? 0)[filter];
  return [filter, row.map((byte, at) => byte - guess(at) & 255)];
}

/** A PNG of `rows` of pixels, each a list of samples. Its rows take the five filters in turn. */
export function pngFile(rows, { type = 6, depth = 8, interlaced = false, chunks = [], size, pack } = {}) {
  const step = Math.ceil(rows[0][0].length * depth / 8);
  const pass = (number) => rows.map((row, y) => row.filter((_, x) => ADAM7[y % 8][x % 8] === number));
  const filtered = (interlaced ? [..."1234567"].map(pass) : [rows]).map((image) => {
    const lines = image.filter((row) => row.length > 0).map((row) => packBits(row.flat(), depth));
    return lines.map((line, y) => filterRow(line, lines[y - 1] ?? [], step, (y + 4) % 5));
  });
  const packed = (pack ?? zlib.deflateSync)(bytesOf(filtered));
  return bytesOf(
    "\x89PNG\r\n\x1a\n",
    pngChunk("IHDR", (size ?? [rows[0].length, rows.length]).map(be32), depth, type, 0, 0, +interlaced),
    chunks,
    pngChunk("IDAT", packed.subarray(0, 5)),
    pngChunk("IDAT", packed.subarray(5)),
    pngChunk("IEND"),
  );
}

/** A PNG of one pixel, which tests tell apart by its red. */
export const dotPng = (red) => pngFile([[[red, 0, 0, 255]]]);

/** A BMP. `rows` are lists of bytes in the file's order, and get their padding; `runs` is stored as it is. */
export function bmpFile({ width, height, bits, compression = 0, palette = [], masks = [], header = 40, rows, runs }) {
  const fields = header === 12
    ? [le16(width), le16(height), le16(1), le16(bits)]
    : [le32(width), le32(height), le16(1), le16(bits), le32(compression), new Uint8Array(20), masks.map(le32)];
  const padding = new Uint8Array(Math.max(0, header - 4 - bytesOf(fields).length));
  const colors = palette.map(([red, green, blue]) => [blue, green, red, header === 12 ? [] : 0]);
  const info = bytesOf(le32(header), fields, padding, colors);
  const pixels = bytesOf(runs ?? rows.map((row) => [row, new Uint8Array(-bytesOf(row).length & 3)]));
  return bytesOf("BM", le32(14 + info.length + pixels.length), le32(0), le32(14 + info.length), info, pixels);
}

/** A TGA. `palette` holds each entry's bytes, and its first index is `first`. */
export function tgaFile({ width, height, type, bits, flags = 0, palette = [], first = 0, id = "", pixels }) {
  const map = [le16(first), le16(palette.length), (palette[0]?.length ?? 0) * 8];
  const shape = [le32(0), le16(width), le16(height), bits, flags];
  return bytesOf(id.length, +(palette.length > 0), type, map, shape, id, palette, pixels);
}

/** A DDS with a four-letter `code`, a `dxgi` number, or plain pixels of `bits` and `masks`. */
export function ddsFile({ width, height, code, dxgi, bits = 0, masks = [0, 0, 0, 0], flags = 0x41, pixels }) {
  const name = dxgi ? "DX10" : code;
  const format = [le32(32), le32(name ? 4 : flags), name ?? le32(0), le32(bits), masks.map(le32)];
  const header = [[124, 0x1007, height, width].map(le32), new Uint8Array(56), format, le32(0x1000), new Uint8Array(16)];
  return bytesOf("DDS ", header, dxgi ? [dxgi, 3, 0, 1, 0].map(le32) : [], pixels);
}

/**
 * A JPEG of rows of 8×8 blocks. A block has one [mean, ripple] for grey, or three for Y, Cb and Cr; its samples are
 * mean + ripple · cos((2x + 1)π / 16).
 */
export function jpegFile(blocks, { progressive = false, segments = [], size } = {}) {
  const segment = (marker, ...body) => [0xff, marker, be16(bytesOf(body).length + 2), body];
  const channels = blocks[0][0].map((_, channel) => channel);
  // Both Huffman tables give each of their twelve symbols its own number, in four bits.
  const table = (kind) => segment(0xc4, kind, 0, 0, 0, 12, new Uint8Array(12), [...Array(12).keys()]);
  const code = (value) => {
    const bits = 32 - Math.clz32(Math.abs(value));
    return binary(bits, 4) + binary(value < 0 ? value + 2 ** bits - 1 : value, bits);
  };
  const mean = (block, index, all, channel) => code(8 * (block[channel][0] - (all[index - 1]?.[channel][0] ?? 128)));
  const ripple = (block, channel) => {
    const value = Math.round(block[channel][1] * 4 * Math.SQRT2);
    return (value === 0 ? "" : code(value)) + code(0);
  };
  const scan = (scanned, from, to) => {
    const bits = blocks.flat().flatMap((block, index, all) =>
      scanned.map((channel) => (from ? "" : mean(block, index, all, channel)) + (to ? ripple(block, channel) : ""))
    );
    const header = segment(0xda, scanned.length, scanned.map((channel) => [channel + 1, 0]), from, to, 0);
    return [header, bitsToBytes(bits.join(""), "1").map((byte) => byte === 0xff ? [byte, 0] : byte)];
  };
  const [width, height] = size ?? [blocks[0].length * 8, blocks.length * 8];
  const frame = [8, be16(height), be16(width), channels.length, channels.map((channel) => [channel + 1, 0x11, 0])];
  return bytesOf(
    "\xff\xd8",
    segments.map(([marker, body]) => segment(marker, body)),
    segment(0xdb, 0, new Uint8Array(64).fill(1)),
    segment(progressive ? 0xc2 : 0xc0, frame),
    [table(0x00), table(0x10)],
    progressive ? [scan(channels, 0, 0), channels.map((channel) => scan([channel], 1, 63))] : scan(channels, 0, 63),
    "\xff\xd9",
  );
}
