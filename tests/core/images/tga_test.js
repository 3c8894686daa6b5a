import { grid, le16, tgaFile } from "../../support/image_files.js";
import { assertPixels, bgr, bgra, color, mapPixels, opaque, stretch } from "./support.js";

const width = 3, height = 2, TOP_DOWN = 0x20;
const picture = grid(width, height, color);

Deno.test("TGA: true colour from each of the four corners", async () => {
  for (const flags of [0x00, 0x10, 0x20, 0x30]) {
    const rows = mapPixels(picture, bgra).map((row) => flags & 0x10 ? row.reverse() : row);
    const pixels = flags & TOP_DOWN ? rows : rows.reverse();
    await assertPixels(tgaFile({ width, height, type: 2, bits: 32, flags: flags | 8, id: "note", pixels }), picture);
  }
});

Deno.test("TGA: 24 bits, 32 bits with no alpha in use, and 16 bits with or without an alpha bit", async () => {
  const file = (bits, pixels) => tgaFile({ width, height, type: 2, bits, flags: TOP_DOWN, pixels });
  await assertPixels(file(24, mapPixels(picture, bgr)), mapPixels(picture, opaque));
  await assertPixels(file(32, mapPixels(picture, (pixel) => [bgr(pixel), 0])), mapPixels(picture, opaque));
  const narrow = (flags) => tgaFile({ width: 2, height: 1, type: 2, bits: 16, flags, pixels: [0xfc00, 9].map(le16) });
  await assertPixels(narrow(0), [[[255, 0, 0, 255], [0, 0, stretch(9, 5), 255]]]);
  await assertPixels(narrow(1), [[[255, 0, 0, 255], [0, 0, stretch(9, 5), 0]]]);
});

Deno.test("TGA: grey, with and without alpha", async () => {
  const file = (bits, pixels) => tgaFile({ width: 2, height: 1, type: 3, bits, pixels });
  await assertPixels(file(8, [10, 200]), [[[10, 10, 10, 255], [200, 200, 200, 255]]]);
  await assertPixels(file(16, [10, 1, 200, 2]), [[[10, 10, 10, 1], [200, 200, 200, 2]]]);
});

Deno.test("TGA: a palette that starts at any index, plain or in runs", async () => {
  const [a, b] = picture[0];
  const paletted = { width: 3, height: 1, bits: 8, palette: [a, b].map(bgra), first: 4 };
  await assertPixels(tgaFile({ ...paletted, type: 1, pixels: [5, 4, 5] }), [[b, a, b]]);
  await assertPixels(tgaFile({ ...paletted, type: 9, pixels: [0x81, 4, 0x00, 5] }), [[a, a, b]]);
});

Deno.test("TGA: runs may cross rows, and the last may overshoot", async () => {
  const [a, b, c] = picture[0];
  const pixels = [0x01, bgra(a), bgra(b), 0x81, bgra(c), 0xff, bgra(a)];
  await assertPixels(tgaFile({ width, height, type: 10, bits: 32, flags: TOP_DOWN, pixels }), [[a, b, c], [c, a, a]]);
});
