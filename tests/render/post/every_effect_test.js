// What must hold for every effect and every look.
import assert from "node:assert/strict";
import { clamp } from "../../../core/math.ts";
import { assertClose } from "../../support/assert.js";
import { meanDifference, over, Picture, shrink } from "./support/picture.js";
import { apply, CLEAR, WHITE } from "./support/rig.js";
import { everyChain, STILL_LIFE } from "./support/samples.js";
import { ball, trace } from "./support/trace.js";

const camera = { eye: [0, 1.1, 4], target: [0, 0.6, 0] };
const large = trace(STILL_LIFE, { ...camera, width: 540, height: 1080 });
const small = { ...trace(STILL_LIFE, { ...camera, width: 180, height: 360 }), color: shrink(large.color, 3) };

/** A ball of one flat colour, 96 pixels across, whose colour has antialiased edges and whose surface has not. */
const disc = trace([ball([0, 0, 0], 0.3, [0, 0, 0])], {
  width: 200,
  height: 720,
  eye: [0, 0, 4],
  target: [0, 0, 0],
  orthographic: 4.5,
});
disc.color = Picture.from(200, 720, (x, y) => {
  const cover = clamp(49 - Math.hypot(x - 99.5, y - 359.5), 0, 2) / 2;
  return [0.62, 0.42, 0.2, 1].map((value) => value * cover);
});

const pixelsOf = ({ data }) => Array.from({ length: data.length / 4 }, (_, at) => data.subarray(at * 4, at * 4 + 4));
const areaOf = (picture) => pixelsOf(picture).reduce((sum, pixel) => sum + pixel[3], 0);

/** The largest difference between the means of any `block` by `block` pixels. */
function largestDifference(a, b, block) {
  const [first, second] = [shrink(a, block).data, shrink(b, block).data];
  return first.reduce((largest, value, index) => Math.max(largest, Math.abs(value - second[index])), 0);
}

for (const [name, effects] of everyChain()) {
  Deno.test(`${name} shows at its defaults, and looks the same at 360p and 1080p`, async () => {
    const [low, high] = [await apply(effects, small), shrink(await apply(effects, large), 3)];
    const plain = over(small.color, WHITE);
    assert.ok(largestDifference(high, plain, 1) > 8 / 255, "It changes nothing");
    assertClose(meanDifference(shrink(low, 12), shrink(high, 12)), 0, 1 / 255, "mean difference");
    assertClose(largestDifference(low, high, 12), 0, 16 / 255, "largest difference");
  });

  Deno.test(`${name} keeps a transparent background, with no colour at the edge that is not inside too`, async () => {
    const result = await apply(effects, disc, { background: CLEAR });
    for (const [x, y] of [[0, 0], [199, 719], [100, 200], [2, 360]]) assert.deepEqual(result.at(x, y), CLEAR);
    assertClose(result.at(100, 360)[3], 1, 1 / 255);
    assertClose(areaOf(result) / areaOf(disc.color), 1, 0.05, "area");
    const shown = pixelsOf(result).filter((pixel) => pixel[3] > 0.02);
    for (const channel of [0, 1, 2]) {
      const inside = shown.filter((pixel) => pixel[3] > 0.995).map((pixel) => pixel[channel]);
      const edge = shown.map((pixel) => pixel[channel] / pixel[3]);
      assertClose(Math.min(...edge), Math.min(...inside), 8 / 255, "darkest");
      assertClose(Math.max(...edge), Math.max(...inside), 8 / 255, "brightest");
    }
  });
}
