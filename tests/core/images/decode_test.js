import assert from "node:assert/strict";
import { stockToon, stockToonNamed, toonRamp } from "../../../core/images/toon_ramp.ts";
import { odoriError } from "../../support/assert.js";
import { bmpFile, bytesOf, ddsFile, grid, jpegFile, pngFile, tgaFile } from "../../support/image_files.js";
import { decode } from "./support.js";

/** Files that hold a pixel or so, and claim the size given. */
const claiming = (width, height) => ({
  PNG: pngFile([[[0, 0, 0, 0]]], { size: [width, height] }),
  JPEG: jpegFile([[[[0, 0]]]], { size: [width, height] }),
  BMP: bmpFile({ width, height, bits: 24, rows: [[0, 0, 0]] }),
  "RLE BMP": bmpFile({ width, height, bits: 8, compression: 1, runs: [1, 0, 0, 1] }),
  TGA: tgaFile({ width, height, type: 3, bits: 8, pixels: [0] }),
  "RLE TGA": tgaFile({ width, height, type: 11, bits: 8, pixels: [0xff, 0] }),
  DDS: ddsFile({ width, height, code: "DXT1", pixels: new Uint8Array(8) }),
  "plain DDS": ddsFile({ width, height, dxgi: 28, pixels: new Uint8Array(4) }),
});

Deno.test("an image past the limit on its sides is refused, naming the limit", async () => {
  for (const file of Object.values(claiming(1, 16_385))) {
    await assert.rejects(decode(file), odoriError("limit", /^picture: 16,385 pixels a side .* "imageSide" limit/));
  }
  const file = pngFile(grid(5, 1, () => [0, 0, 0, 0]));
  assert.equal((await decode(file, { imageSide: 5 })).width, 5);
  await assert.rejects(decode(file, { imageSide: 4 }), odoriError("limit"));
});

Deno.test("a size that the file could not hold is refused, and so is a size of nothing", async () => {
  for (const [format, file] of Object.entries(claiming(16_384, 16_384))) {
    await assert.rejects(decode(file), odoriError("format", /ends early \(section "\w+ pixels"/), format);
  }
  for (const file of Object.values(claiming(0, 1))) await assert.rejects(decode(file), odoriError("format", /0×1/));
});

Deno.test("a file that is no image says what it is", async () => {
  const cases = [
    ["", /is empty/],
    ["version https://git-lfs.github.com/spec/v1\n", /Git LFS pointer/],
    ["\n<!DOCTYPE html><title>404</title>", /HTML page/],
    ["\0\0\0\x1cftypavif", /AVIF/],
    ["some other kind of file", /not a PNG, JPEG, BMP, TGA, DDS, GIF, WebP or KTX2 image/],
  ];
  for (const [text, pattern] of cases) await assert.rejects(decode(bytesOf(text)), odoriError("format", pattern));
});

const column = ({ width, height, data }) => grid(height, 1, (y) => [...data.subarray(y * width * 4).slice(0, 4)])[0];

Deno.test("a toon ramp is lit above and shaded below, with a short soft edge at the middle", () => {
  const rows = column(toonRamp([0.2, 0.4, 0.6]));
  for (const row of rows.slice(0, 14)) assert.deepEqual(row, [255, 255, 255, 255]);
  for (const row of rows.slice(18)) assert.deepEqual(row, [51, 102, 153, 255]);
  for (let y = 14; y <= 18; y++) assert.ok(rows[y][0] < rows[y - 1][0]);
  assert.equal(rows[15][0] + rows[16][0], 255 + 51);
});

Deno.test("stock ramps have MMD's colours, and are known by their names", () => {
  assert.deepEqual(column(stockToon(0)).at(-1), [205, 205, 205, 255]);
  assert.deepEqual(column(stockToon(5))[0], [255, 237, 97, 255]);
  assert.deepEqual(column(stockToon(5)).at(-1), [195, 172, 3, 255]);
  assert.ok(stockToon(9).data.every((value) => value === 255));
  assert.deepEqual(stockToonNamed("Data\\TOON03.bmp"), stockToon(2));
  for (const name of ["toon11.bmp", "toon00.bmp", "cartoon01.bmp"]) assert.equal(stockToonNamed(name), undefined);
});
