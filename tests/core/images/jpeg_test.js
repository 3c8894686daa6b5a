import assert from "node:assert/strict";
import { odoriError } from "../../support/assert.js";
import { grid, jpegFile } from "../../support/image_files.js";
import { assertPixels, decode } from "./support.js";

const blocks = grid(3, 2, (x, y) => [[90 + 30 * x, 20 - 30 * y], [110 + 25 * y, 0], [150 - 20 * x, 8]]);
const sample = ([mean, ripple], x) => mean + ripple * Math.cos((2 * (x % 8) + 1) * Math.PI / 16);

/** JFIF's conversion. */
function expectedPixel(x, y) {
  const [luma, blue, red] = blocks[y >> 3][x >> 3].map((channel) => sample(channel, x));
  const [cb, cr] = [blue - 128, red - 128];
  return [luma + 1.402 * cr, luma - 0.344136 * cb - 0.714136 * cr, luma + 1.772 * cb, 255];
}

// Y and chroma are each rounded (0.5 + 1.772 × 0.5), and the sum is then cut to a whole number (1).
const tolerance = 2.4;

Deno.test("JPEG: baseline and progressive colour, cropped inside a block", async () => {
  for (const progressive of [false, true]) {
    await assertPixels(jpegFile(blocks, { progressive, size: [21, 13] }), grid(21, 13, expectedPixel), { tolerance });
  }
});

Deno.test("JPEG: grey", async () => {
  const expected = grid(8, 8, (x) => [...Array(3).fill(sample([100, 40], x)), 255]);
  await assertPixels(jpegFile([[[[100, 40]]]]), expected, { tolerance: 1 });
});

Deno.test("JPEG: a thumbnail's size is not taken for the image's", async () => {
  const file = jpegFile(blocks, { segments: [[0xe1, ["Exif\0\0", jpegFile([[[[0, 0]]]])]]] });
  await assertPixels(file, grid(24, 16, expectedPixel), { tolerance });
});

Deno.test("JPEG: arithmetic coding is refused by name", async () => {
  const file = jpegFile(blocks);
  await assert.rejects(decode(file.with(file.indexOf(0xc0), 0xc9)), odoriError("format", /arithmetic/));
});
