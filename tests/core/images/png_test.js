import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import zlib from "node:zlib";
import { encodePng } from "../../../core/images/png/encode.ts";
import { odoriError } from "../../support/assert.js";
import { be16, bytesOf, grid, pngChunk, pngFile } from "../../support/image_files.js";
import { assertPixels, color, decode, mapPixels, noise, stretch } from "./support.js";

const LAYOUTS = [
  { type: 0, channels: 1, depths: [1, 2, 4, 8, 16], toRgba: ([grey]) => [grey, grey, grey, 255] },
  { type: 2, channels: 3, depths: [8, 16], toRgba: (rgb) => [...rgb, 255] },
  { type: 4, channels: 2, depths: [8, 16], toRgba: ([grey, alpha]) => [grey, grey, grey, alpha] },
  { type: 6, channels: 4, depths: [8, 16], toRgba: (rgba) => rgba },
];
const SHAPES = [[1, 1], [3, 2], [13, 21]].flatMap((size) => [[...size, false], [...size, true]]);

Deno.test("PNG: every colour type, depth and filter decodes, plain or interlaced", async () => {
  for (const { type, channels, depths, toRgba } of LAYOUTS) {
    for (const depth of depths) {
      for (const [width, height, interlaced] of SHAPES) {
        const rows = grid(width, height, (x, y) => grid(channels, 1, (channel) => noise(x, y, channel, 2 ** depth))[0]);
        const expected = mapPixels(rows, (samples) => toRgba(samples.map((sample) => stretch(sample, depth))));
        const label = `type ${type}, ${depth} bits, ${width}×${height}, interlaced ${interlaced}`;
        await assertPixels(pngFile(rows, { type, depth, interlaced }), expected, { label });
      }
    }
  }
});

Deno.test("PNG: a palette takes what alphas it is given, and the rest are opaque", async () => {
  for (const depth of [1, 2, 4, 8]) {
    const palette = grid(2 ** depth, 1, (index) => color(index, 0).slice(0, 3))[0];
    const chunks = [pngChunk("PLTE", palette), pngChunk("tRNS", 77)];
    for (const [width, height, interlaced] of SHAPES) {
      const rows = grid(width, height, (x, y) => [noise(x, y, 0, 2 ** depth)]);
      const expected = mapPixels(rows, ([index]) => [...palette[index], index === 0 ? 77 : 255]);
      await assertPixels(pngFile(rows, { type: 3, depth, interlaced, chunks }), expected);
    }
  }
});

Deno.test("PNG: a colour key is matched at the file's own depth", async () => {
  const keyed = (rows, type, depth) => pngFile(rows, { type, depth, chunks: pngChunk("tRNS", rows[0][0].map(be16)) });
  await assertPixels(keyed([[[1], [3]]], 0, 2), [[[85, 85, 85, 0], [255, 255, 255, 255]]]);
  await assertPixels(keyed([[[257], [258]]], 0, 16), [[[1, 1, 1, 0], [1, 1, 1, 255]]]);
  await assertPixels(keyed([[[1, 2, 3], [1, 2, 4]]], 2, 8), [[[1, 2, 3, 0], [1, 2, 4, 255]]]);
});

Deno.test("PNG: a wrong checksum, surplus rows, junk after the end or no end chunk does no harm", async () => {
  const rows = grid(5, 6, color);
  const wrongSum = (bytes) => bytesOf(zlib.deflateSync(bytes).subarray(0, -4), 0, 0, 0, 0);
  await assertPixels(pngFile(rows, { pack: wrongSum }), rows);
  await assertPixels(pngFile(rows, { pack: (bytes) => zlib.deflateSync(bytesOf(bytes, new Uint8Array(2e6))) }), rows);
  await assertPixels(bytesOf(pngFile(rows), "junk after the end"), rows);
  await assertPixels(pngFile(rows).subarray(0, -12), rows);
});

Deno.test("PNG: damage is refused with its cause", async () => {
  const rows = grid(9, 9, color);
  const refused = (bytes, pattern) => assert.rejects(decode(bytes), odoriError("format", pattern));
  await refused(pngFile(rows).subarray(0, 150), /^picture: is damaged or ends early \(section "PNG pixels"/);
  await refused(pngFile(rows, { depth: 4 }), /PNG header/);
  await refused(pngFile([[[0]]], { type: 3 }), /no palette/);
  await refused(pngFile(rows, { pack: (bytes) => zlib.deflateSync(bytes.with(37, 9)) }), /row 1 has an unknown filter/);
});

Deno.test("encodePng writes a file that zlib and the decoder both accept, with every pixel exact", async () => {
  for (const [width, height] of [[1, 1], [7, 3], [150, 130]]) {
    const rows = grid(width, height, color);
    const file = Buffer.from(await encodePng({ width, height, data: Uint8Array.from(rows.flat(2)) }));
    await assertPixels(new Uint8Array(file), rows);

    const chunks = new Map();
    for (let at = 8, end; at < file.length; at = end + 4) {
      end = at + 8 + file.readUint32BE(at);
      assert.equal(file.readUint32BE(end), zlib.crc32(file.subarray(at + 4, end)));
      chunks.set(file.toString("latin1", at + 4, at + 8), file.subarray(at + 8, end));
    }
    assert.deepEqual([...chunks.keys()], ["IHDR", "IDAT", "IEND"]);
    assert.equal(zlib.inflateSync(chunks.get("IDAT")).length, height * (1 + width * 4));
  }
});

Deno.test("encodePng reads its pixels at once, and refuses a size that does not match them", async () => {
  const data = Uint8Array.of(1, 2, 3, 4);
  const encoding = encodePng({ width: 1, height: 1, data });
  data.fill(0);
  await assertPixels(await encoding, [[[1, 2, 3, 4]]]);
  await assert.rejects(encodePng({ width: 2, height: 1, data }), odoriError("usage", /4 bytes as a 2×1/));
});
