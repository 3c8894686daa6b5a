import assert from "node:assert/strict";
import { odoriError } from "../../support/assert.js";
import { bmpFile, grid, le16, packBits } from "../../support/image_files.js";
import { assertPixels, bgr, bgra, color, decode, mapPixels, noise, opaque, stretch } from "./support.js";

const width = 5, height = 3;
const picture = grid(width, height, color);
const paletteOf = (count) => grid(count, 1, (index) => opaque(color(index, 9)))[0];

Deno.test("BMP: palettes of 1, 4 and 8 bits, at an odd width, under each header", async () => {
  for (const bits of [1, 4, 8]) {
    for (const header of [12, 40, 124]) {
      const palette = paletteOf(2 ** bits);
      const indices = grid(width, height, (x, y) => noise(x, y, 0, 2 ** bits));
      const rows = indices.map((row) => packBits(row, bits)).reverse();
      const file = bmpFile({ width, height, bits, header, palette, rows });
      await assertPixels(file, mapPixels(indices, (index) => palette[index]), { label: `${bits} bits, ${header}` });
    }
  }
});

Deno.test("BMP: 24 bits, bottom-up or top-down, with or without the last row's padding", async () => {
  const rows = mapPixels(picture, bgr), expected = mapPixels(picture, opaque);
  await assertPixels(bmpFile({ width, height, bits: 24, rows: rows.toReversed() }), expected);
  await assertPixels(bmpFile({ width, height: -height, bits: 24, rows }), expected);
  await assertPixels(bmpFile({ width, height: -height, bits: 24, rows }).subarray(0, -1), expected);
});

Deno.test("BMP: 16 bits are 5-5-5 unless masks say otherwise", async () => {
  const one = (word, parts) => bmpFile({ width: 1, height: 1, bits: 16, rows: [le16(word)], ...parts });
  await assertPixels(one(31 << 10 | 10 << 5 | 3), [[[255, stretch(10, 5), stretch(3, 5), 255]]]);
  const masks = [0xf800, 0x7e0, 0x1f];
  await assertPixels(one(7 << 11 | 40 << 5 | 31, { compression: 3, masks }), [[[58, stretch(40, 6), 255, 255]]]);
  const withAlpha = { compression: 3, header: 108, masks: [0xf00, 0xf0, 0xf, 0xf000] };
  await assertPixels(one(0x8123, withAlpha), [[[0x11, 0x22, 0x33, 0x88]]]);
});

Deno.test("BMP: 32-bit alpha is kept unless it is all zero", async () => {
  const file = (rows, parts) => bmpFile({ width, height: -height, bits: 32, rows, ...parts });
  await assertPixels(file(mapPixels(picture, bgra)), picture);
  await assertPixels(file(mapPixels(picture, (pixel) => [...bgr(pixel), 0])), mapPixels(picture, opaque));
  await assertPixels(
    file(picture, { compression: 3, header: 124, masks: [0xff, 0xff00, 0xff0000, 0xff000000] }),
    picture,
  );
});

Deno.test("BMP: RLE8 and RLE4, with runs, literals, moves and an early end", async () => {
  const palette = paletteOf(16);
  const expected = (rows) => mapPixels(rows, (index) => palette[index]).reverse();
  const runs8 = [[2, 7], [0, 3, 1, 2, 3, 0], [0, 0], [0, 2, 3, 1], [1, 9], [0, 1]];
  await assertPixels(
    bmpFile({ width, height, bits: 8, compression: 1, palette, runs: runs8 }),
    expected([[7, 7, 1, 2, 3], [0, 0, 0, 0, 0], [0, 0, 0, 9, 0]]),
  );
  const runs4 = [[5, 0x12], [0, 0], [0, 5, 0x34, 0x56, 0x70, 0], [0, 0], [9, 0xff]];
  await assertPixels(
    bmpFile({ width, height, bits: 4, compression: 2, palette, runs: runs4 }),
    expected([[1, 2, 1, 2, 1], [3, 4, 5, 6, 7], [15, 15, 15, 15, 15]]),
  );
});

Deno.test("BMP: an unknown compression is refused by its number", async () => {
  const file = bmpFile({ width, height, bits: 24, compression: 4, rows: [] });
  await assert.rejects(decode(file), odoriError("format", /compression 4/));
});
