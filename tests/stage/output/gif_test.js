import assert from "node:assert/strict";
import { renderToFile } from "../../../stage/output/mod.ts";
import { assertClose } from "../../support/assert.js";
import { scratchFolder } from "../../support/scratch.js";
import { decodeFrames, pixelAt, probe } from "../../support/media.js";
import { COUNTER, paintedStage } from "./support.js";

/** Renders a GIF, and gives its bytes, its frames and their delays in hundredths of a second. */
async function gifOf(stage, options) {
  using scratch = scratchFolder();
  const file = scratch.path("a.gif");
  await renderToFile(stage, file, options);
  return {
    bytes: Deno.readFileSync(file),
    frames: decodeFrames(file),
    delays: probe(file).packets.map(({ duration }) => duration),
  };
}

/** The mean of each channel over an 8 × 8 block: what the eye makes of dithering. */
function blockMean(image, left, top) {
  const pixels = Array.from({ length: 64 }, (_, at) => pixelAt(image, left + at % 8, top + (at >> 3)));
  return [0, 1, 2].map((channel) => pixels.reduce((sum, pixel) => sum + pixel[channel], 0) / 64);
}

Deno.test("a GIF with few colours is exact, and loops", async () => {
  const stage = paintedStage((x, y, time) => x < time * 100 ? [250, 3, 77] : [y * 3, 254, 253], {
    width: 33,
    height: 17,
  });
  const { bytes, frames } = await gifOf(stage);
  assert.deepEqual(frames, stage.shown.map(stage.picture));
  assert.match(new TextDecoder("latin1").decode(bytes), /^GIF89a.*NETSCAPE2\.0.*;$/s);
});

Deno.test("a GIF's delays add up to its length, and none is too short for a browser", async () => {
  for (const [fps, count] of [[30, 30], [24, 24], [60, 50]]) {
    const { delays } = await gifOf(paintedStage(COUNTER, { width: 4, height: 4 }), { fps, to: 0.999 });
    assert.deepEqual([delays.length, delays.reduce((sum, delay) => sum + delay)], [count, 100]);
    assert.ok(delays.every((delay) => delay >= 2 && Math.abs(delay - 100 / count) < 1));
  }
});

Deno.test("gradients have no bands, and flat areas no dither", async () => {
  const stage = paintedStage((x, y) => y < 16 ? [255, 254, 251] : [255 - x / 2, 150 + y, 120 + x / 4], {
    width: 256,
    height: 96,
  });
  const [frame] = (await gifOf(stage, { to: 0 })).frames, source = stage.picture(0);
  assert.deepEqual(frame.data.subarray(0, 256 * 16 * 4), source.data.subarray(0, 256 * 16 * 4));
  for (let top = 24; top < 88; top += 8) {
    for (let left = 8; left < 248; left += 8) {
      assertClose(blockMean(frame, left, top), blockMean(source, left, top), 1.5);
    }
  }
});

Deno.test("what stands still does not flicker while new colours come into view, and a cut gets its own palette", async () => {
  const still = (x, y) => [x * 4, 100 + y * 2, 60];
  const paint = (x, y, time) =>
    time > 0.19 ? [10, x * 4, y * 4] : y >= 60 && x < time * 300 ? [200, 20, 130 + x * 2] : still(x, y);
  for (const alpha of [1, 0]) {
    const stage = paintedStage(paint, { width: 64, height: 64, background: [0, 0, 0, alpha] });
    const { frames } = await gifOf(stage);
    const changed = frames[0].data.subarray(0, 64 * 60 * 4).filter((value, at) => value !== frames[5].data[at]).length;
    // A transparent GIF redraws every pixel, and a few find a better mix among the new colours.
    assert.ok(changed <= (alpha ? 0 : 64 * 60 * 4 / 100), `${changed} values changed`);
    assertClose(pixelAt(frames[5], 20, 62), [200, 20, 170, 255], 12);
    assertClose(blockMean(frames[6], 24, 24), blockMean(stage.picture(0.2), 24, 24), 2);
  }
});

Deno.test("a transparent GIF is clear where alpha is below half, and leaves no trail", async () => {
  const paint = (x, _, time) => x === Math.round(time * 30) ? [255, 0, 0, 128] : [0, 255, 0, 127];
  const { frames } = await gifOf(paintedStage(paint, { width: 8, height: 2, background: [0, 0, 0, 0] }), { to: 0.3 });
  assert.equal(frames.length, 10);
  frames.forEach((frame, index) => {
    const opaque = [...Array(8).keys()].filter((x) => pixelAt(frame, x, 0)[3] > 0);
    assert.deepEqual(opaque.map((x) => [x, ...pixelAt(frame, x, 0)]), index < 8 ? [[index, 255, 0, 0, 255]] : []);
  });
});
