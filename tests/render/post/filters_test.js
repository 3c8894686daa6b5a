// Each filter with an exact definition, against that definition on the CPU. At 720 rows, sizes are in pixels.
import assert from "node:assert/strict";
import { clamp } from "../../../core/math.ts";
import { effect } from "../../../render/post/mod.ts";
import { assertClose } from "../../support/assert.js";
import { luma, noisePicture, Picture } from "./support/picture.js";
import { apply } from "./support/rig.js";

const source = noisePicture(48, 720);

const saturate = (value) => clamp(value, 0, 1);
const grey = (value) => [value, value, value];
const level = (value, count) => Math.min(Math.floor(value * count + 1e-6), count - 1);
const recolor = (picture, change) =>
  picture.map((pixel, x, y) => [...change(pixel.slice(0, 3), x, y).map(saturate), 1]);

function convolve(picture, kernel) {
  const tap = (x, y, index) => picture.at(x + index % 3 - 1, y + Math.floor(index / 3) - 1);
  return recolor(
    picture,
    (rgb, x, y) => rgb.map((_, channel) => kernel.reduce((sum, weight, i) => sum + weight * tap(x, y, i)[channel], 0)),
  );
}

function gaussian(picture, sigma) {
  const reach = Math.ceil(4.5 * sigma);
  const weights = Array.from({ length: 2 * reach + 1 }, (_, index) => Math.exp(-0.5 * ((index - reach) / sigma) ** 2));
  const total = weights.reduce((sum, weight) => sum + weight);
  const pass = ({ width, height, data }, dx, dy) =>
    Picture.from(width, height, (x, y) => {
      const sum = [0, 0, 0, 0];
      for (let step = -reach; step <= reach; step++) {
        const start = (clamp(y + step * dy, 0, height - 1) * width + clamp(x + step * dx, 0, width - 1)) * 4;
        for (let channel = 0; channel < 4; channel++) sum[channel] += data[start + channel] * weights[step + reach];
      }
      return sum.map((value) => value / total);
    });
  return pass(pass(picture, 1, 0), 0, 1);
}

/** Bilinear, at a position in uv. */
function sample(picture, u, v) {
  const [x, y] = [u * picture.width - 0.5, v * picture.height - 0.5];
  const mix = (a, b, at) => a.map((value, channel) => value + (b[channel] - value) * (at - Math.floor(at)));
  const row = (at) => mix(picture.at(x, at), picture.at(x + 1, at), x);
  return mix(row(y), row(y + 1), y);
}

const EDGE = [0, -1, 0, -1, 4, -1, 0, -1, 0];
const GREENS = [[15, 56, 15], [56, 106, 48], [128, 166, 56], [200, 220, 124]];
const posterized = (count) => recolor(source, (rgb) => rgb.map((value) => level(value, count) / (count - 1)));

function graded(rgb, channel) {
  const [tint, shadows] = [[1, 0.9, 0.8][channel], [0, 0.1, 0.2][channel]];
  const exposed = rgb.map((value) => saturate((value ** 2.2 * 2 ** 0.5) ** (1 / 2.2)));
  const toned = exposed.map((value) => value ** 1.3 / (value ** 1.3 + (1 - value) ** 1.3));
  return shadows + (tint - shadows) * (0.4 * luma(toned) + 0.6 * toned[channel]);
}

const CASES = [
  ["monochrome", {}, () => recolor(source, (rgb) => grey(luma(rgb)))],
  ["invert", {}, () => recolor(source, (rgb) => rgb.map((value) => 1 - value))],
  ["posterize", {}, () => posterized(4)],
  ["posterize", { levels: 5 }, () => posterized(5)],
  ["gameboy", {}, () => recolor(source, (rgb) => GREENS[level(luma(rgb), 4)].map((value) => value / 255))],
  ["emboss", {}, () => convolve(source, [2, 1, 0, 1, 1, -1, 0, -1, -2])],
  ["sharpen", {}, () => convolve(source, [0, -1, 0, -1, 5, -1, 0, -1, 0])],
  ["edges", {}, () => convolve(source, EDGE)],
  ["lineart", {}, () => recolor(convolve(source, EDGE), (edge) => grey(luma(edge.map((value) => 1 - value)) ** 4))],
  ["box-blur", {}, () => convolve(source, Array(9).fill(1 / 9))],
  ["blur", { sigma: 0 }, () => source],
  ...[0.4, 1, 2.2, 2.3, 4, 13.7, 60].map((sigma) => ["blur", { sigma }, () => gaussian(source, sigma)]),
  [
    "grade",
    { exposure: 0.5, contrast: 1.3, saturation: 0.6, tint: [1, 0.9, 0.8], shadows: [0, 0.1, 0.2] },
    () => recolor(source, (rgb) => rgb.map((_, channel) => graded(rgb, channel))),
  ],
];

for (const [name, params, expected] of CASES) {
  Deno.test(`${name} ${JSON.stringify(params)} matches the CPU within 1/255`, async () => {
    assertClose((await apply(effect(name, params), source)).data, expected().data, 1 / 255);
  });
}

Deno.test("distortion samples at uv + strength * (r - 0.5, 0.5 - g) of the user's map", async () => {
  const [picture, normals] = [gaussian(noisePicture(64, 48), 1), noisePicture(64, 48)];
  const map = { width: 64, height: 48, data: Uint8Array.from(normals.data, (value) => Math.round(value * 255)) };
  const expected = normals.map(([r, g], x, y) =>
    sample(picture, (x + 0.5) / 64 + 0.1 * (r - 0.5), (y + 0.5) / 48 + 0.1 * (0.5 - g))
  );
  assertClose((await apply(effect("distortion", { map }), picture)).data, expected.data, 1 / 255);
});

Deno.test("dither uses only the levels, and keeps the mean of every 4x4 block", async () => {
  const ramp = Picture.from(256, 4, (x) => [...grey(Math.floor(x / 4) / 63), 1]);
  const result = await apply(effect("posterize", { levels: 3, dither: true }), ramp);
  assert.deepEqual(new Set(result.data), new Set([0, 0.5, 1]));
  for (let x = 0; x < 256; x += 4) {
    const block = Array.from({ length: 16 }, (_, index) => result.at(x + index % 4, index / 4)[0]);
    assertClose(block.reduce((sum, value) => sum + value) / 16, ramp.at(x, 0)[0], 0.5 / 32 + 0.5 / 255);
  }
});
