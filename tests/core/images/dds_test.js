import assert from "node:assert/strict";
import { odoriError } from "../../support/assert.js";
import { ddsFile, grid, le16 } from "../../support/image_files.js";
import { assertPixels, bgr, bgra, color, decode, mapPixels, opaque } from "./support.js";

const RED = 0xf800, BLUE = 0x001f;
/** Each row chooses colours 0, 1, 2 and 3. */
const colorBlock = (first, last) => [le16(first), le16(last), 0xe4, 0xe4, 0xe4, 0xe4];
const RED_TO_BLUE = [[255, 0, 0], [0, 0, 255], [170, 0, 85], [85, 0, 170]];
const BLUE_TO_RED = RED_TO_BLUE.map((rgb) => rgb.toReversed());

Deno.test("DDS: BC1 in both modes, cropped to a size that is no multiple of four", async () => {
  const cutOut = [[0, 0, 255, 255], [255, 0, 0, 255], [128, 0, 128, 255], [0, 0, 0, 0]];
  const pixels = [colorBlock(RED, BLUE), colorBlock(BLUE, RED), colorBlock(BLUE, RED), colorBlock(RED, BLUE)];
  const expected = grid(7, 5, (x, y) => x < 4 === y < 4 ? opaque(RED_TO_BLUE[x % 4]) : cutOut[x % 4]);
  await assertPixels(ddsFile({ width: 7, height: 5, code: "DXT1", pixels }), expected);
  await assertPixels(ddsFile({ width: 7, height: 5, dxgi: 72, pixels }), expected);
});

Deno.test("DDS: BC2 states each alpha, and always has four colours", async () => {
  const pixels = [0x10, 0x32, 0x54, 0x76, 0x98, 0xba, 0xdc, 0xfe, colorBlock(BLUE, RED)];
  const expected = grid(4, 4, (x, y) => [...BLUE_TO_RED[x], (y * 4 + x) * 17]);
  await assertPixels(ddsFile({ width: 4, height: 4, code: "DXT3", pixels }), expected);
});

Deno.test("DDS: BC3 blends alpha in eight steps, or in six with 0 and 255", async () => {
  const zeroToSeven = [0x88, 0xc6, 0xfa];
  for (const alphas of [[210, 70, 190, 170, 150, 130, 110, 90], [50, 150, 70, 90, 110, 130, 0, 255]]) {
    const pixels = [alphas[0], alphas[1], zeroToSeven, zeroToSeven, colorBlock(RED, BLUE)];
    const expected = grid(4, 4, (x, y) => [...RED_TO_BLUE[x], alphas[(y * 4 + x) % 8]]);
    await assertPixels(ddsFile({ width: 4, height: 4, code: "DXT5", pixels }), expected);
  }
});

Deno.test("DDS: plain pixels, by masks or by DXGI number", async () => {
  const picture = grid(3, 2, color);
  const file = (parts, toBytes) => ddsFile({ width: 3, height: 2, pixels: mapPixels(picture, toBytes), ...parts });
  const masks = [0xff0000, 0xff00, 0xff, 0xff000000];
  await assertPixels(file({ bits: 32, masks }, bgra), picture);
  await assertPixels(file({ bits: 24, masks, flags: 0x40 }, bgr), mapPixels(picture, opaque));
  await assertPixels(file({ dxgi: 28 }, (pixel) => pixel), picture);
  await assertPixels(file({ dxgi: 87 }, bgra), picture);
  const grey = file({ bits: 8, masks: [0xff, 0, 0, 0], flags: 0x20000 }, ([red]) => red);
  await assertPixels(grey, mapPixels(picture, ([red]) => [red, red, red, 255]));
});

Deno.test("DDS: another compression is refused by name", async () => {
  const file = (parts) => ddsFile({ width: 4, height: 4, pixels: new Uint8Array(16), ...parts });
  await assert.rejects(decode(file({ code: "ATI2" })), odoriError("format", /"ATI2"/));
  await assert.rejects(decode(file({ dxgi: 98 })), odoriError("format", /DXGI format 98/));
});
