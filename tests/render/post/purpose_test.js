// Each effect without an exact definition does what it is for.
import assert from "node:assert/strict";
import { effect } from "../../../render/post/mod.ts";
import { assertClose } from "../../support/assert.js";
import { luma, meanDifference, noisePicture, over, Picture } from "./support/picture.js";
import { apply, BLACK, CLEAR, WHITE } from "./support/rig.js";
import { ball, box, checks, ground, trace } from "./support/trace.js";

const GREY = [0.5, 0.5, 0.5];
const EXACT = 1 / 255;

const spots = Picture.from(360, 180, (x, y) => {
  if (Math.hypot(x - 60, y - 90) < 8) return WHITE;
  return Math.hypot(x - 300, y - 90) < 8 ? [0.6, 0.6, 0.6, 1] : CLEAR;
});

Deno.test("bloom spreads only from bright pixels, and fades with distance", async () => {
  const result = await apply(effect("bloom"), spots, { background: BLACK });
  const glow = [10, 14, 20, 30].map((offset) => result.at(60 + offset, 90)[0]);
  assert.ok(glow[0] > 0.05 && glow.every((value, index) => index === 0 || value < glow[index - 1]), `${glow}`);
  assertClose(result.at(310, 90), BLACK, EXACT);
  assertClose(result.at(300, 90), [0.6, 0.6, 0.6, 1], EXACT);
});

Deno.test("a white background does not bloom, wherever bloom is in the chain", async () => {
  const dim = spots.map((pixel, x) => x > 180 ? pixel : CLEAR);
  for (const before of [[], [effect("blur")], [effect("monochrome")], [effect("blur"), effect("monochrome")]]) {
    const unchanged = effect("invert", { amount: 0 });
    const expected = await apply([...before, unchanged], dim);
    assertClose((await apply([...before, effect("bloom")], dim)).data, expected.data, EXACT);
  }
});

Deno.test("a glow over nothing, laid on black, is the glow on black", async () => {
  const clear = await apply(effect("bloom"), spots, { background: CLEAR });
  assertClose(over(clear, BLACK).data, (await apply(effect("bloom"), spots, { background: BLACK })).data, EXACT);
});

/** The range of red along 40 pixels of a row: 1 across sharp checks. */
function contrastAt(picture, [x, y]) {
  const row = Array.from({ length: 40 }, (_, offset) => picture.at(x + offset - 20, y)[0]);
  return Math.max(...row) - Math.min(...row);
}

const level = { width: 240, height: 720, eye: [0, 0, 4], target: [0, 0, 0] };

Deno.test("dof keeps the focal plane sharp, and blurs what is before and behind it", async () => {
  const scene = trace([
    box([-1, 0.2, 1.9], [1, 1, 2], checks(0.008)),
    box([-1, -0.2, -0.1], [1, 0.2, 0], checks(0.016)),
    box([-2, -3, -4.1], [2, -0.8, -4], checks(0.032)),
  ], level);
  const places = [[0, 0.36, 2], [0, 0.008, 0], [0, -1.424, -4]].map(scene.pixelOf);
  const sharpAt = async (params, frame) => {
    const result = await apply(effect("dof", params), scene, frame);
    return places.map((place) => contrastAt(result, place)).map((range) => range > 0.99 ? 1 : range < 0.4 ? 0 : range);
  };
  assert.deepEqual(await sharpAt({}), [0, 1, 0]);
  assert.deepEqual(await sharpAt({}, { focus: [1, 0, -4] }), [0, 0, 1]);
  assert.deepEqual(await sharpAt({ distance: 2 }), [1, 0, 0]);
});

Deno.test("dof gives a sharp subject no halo, and lets what is nearer blur over it", async () => {
  const [subject, wall] = [
    box([-0.1, -0.5, -0.01], [0.1, 0.5, 0], [1, 0, 0]),
    box([-9, -9, -9], [9, 9, -8], [0, 0, 1]),
  ];
  const scene = trace([subject, wall], level);
  assertClose((await apply(effect("dof"), scene)).data, scene.color.data, EXACT);

  const crossed = trace([subject, wall, box([-1, -1, 1.99], [1, 0, 2], [0, 1, 0])], level);
  const result = await apply(effect("dof"), crossed);
  const green = [-14, -4, 0, 4, 14].map((offset) => result.at(120, 360 + offset)[1]);
  assertClose(green, [0, 0.25, 0.5, 0.8, 1], 0.17);
});

for (const orthographic of [undefined, 2.2]) {
  const camera = { width: 270, height: 360, eye: [0, 2, 4], target: [0, 0.2, 0], orthographic };
  const kind = orthographic ? "orthographic" : "perspective";

  Deno.test(`ssao darkens corners, and neither flat ground nor what is far behind an edge (${kind})`, async () => {
    const scene = trace([ground(GREY), box([-0.4, 0, -0.4], [0.4, 0.7, 0], GREY)], camera);
    const result = await apply(effect("ssao"), scene);
    const shade = (point) => 0.5 - luma(result.at(...scene.pixelOf(point)));
    for (const corner of [[0, 0, 0.03], [0, 0.03, 0]]) assert.ok(shade(corner) > 0.08, `${shade(corner)}`);
    for (const open of [[0, 0, 0.6], [0, 0.5, 0], [0, 0.7, -0.2], [0, 0.74, -0.4]]) assertClose(shade(open), 0, EXACT);
  });

  Deno.test(`ssr puts a reflection where the geometry says, only in what reflects (${kind})`, async () => {
    const panel = box([-0.3, 0.2, -0.05], [0.3, 0.5, 0], [1, 0, 0]);
    const scene = trace([ground(GREY, 0.4), panel], camera);
    const result = await apply(effect("ssr", { thickness: 0.05 }), scene);
    const mirrored = ([x, y]) => result.at(...scene.pixelOf([x, -y, 0]));
    for (const at of [[-0.27, 0.25], [0.27, 0.25], [0, 0.46]]) assertClose(mirrored(at), [0.7, 0.3, 0.3, 1], EXACT);
    for (const at of [[-0.33, 0.3], [0.33, 0.3], [0, 0.53], [0, 0.12]]) assertClose(mirrored(at), [...GREY, 1], EXACT);

    const matt = trace([ground(GREY, 0), panel], camera);
    assertClose((await apply(effect("ssr"), matt)).data, over(matt.color, WHITE).data, EXACT);
  });
}

Deno.test("ssao leaves bare ground alone at a grazing angle", async () => {
  const scene = trace([ground(GREY)], { height: 720, width: 60, eye: [0, 0.2, 4], target: [0, 0.1, 0] });
  assertClose((await apply(effect("ssao"), scene)).data, over(scene.color, WHITE).data, EXACT);
});

Deno.test("ssr fades out towards the picture's edge", async () => {
  const scene = trace([ground(GREY, 1), box([-9, 0, -0.1], [9, 1, 0], [1, 0, 0])], { width: 360, height: 180 });
  const result = await apply(effect("ssr"), scene);
  const [middle, near, edge] = [180, 14, 0].map((x) => result.at(x, scene.pixelOf([0, -0.2, 0])[1])[0]);
  assert.ok(middle > 0.99 && near < 0.9 && near > 0.6 && edge < 0.51, `${[middle, near, edge]}`);
});

const outdoors = trace([ball([0, 0, 0], 0.25, [0.2, 0.2, 0.2])], { ...level, width: 240, height: 240 });
const sunFrom = (toSun) => ({ sun: { color: [0.6, 0.6, 0.6], direction: toSun.map((part) => -part) } });

Deno.test("sunlight paints a sky only where nothing was drawn: blue by day, red at sunset, dark at night", async () => {
  const sky = effect("sunlight", { shafts: 0, clouds: 0 });
  const day = await apply(sky, outdoors);
  const [[red, , blue], horizon] = [day.at(20, 5), day.at(20, 118)];
  assert.ok(blue > red + 0.25 && luma(horizon) > luma(day.at(20, 5)) + 0.1);
  assertClose(day.at(120, 120), [0.2, 0.2, 0.2, 1], EXACT);

  const dusk = (await apply(sky, outdoors, sunFrom([0, 0.02, 1]))).at(20, 118);
  assert.ok(dusk[0] > dusk[2] + 0.25, `${dusk}`);
  assert.ok(luma((await apply(sky, outdoors, sunFrom([0, -1, 0]))).at(20, 5)) < 0.2);
});

Deno.test("the sky is brightest where the sun is", async () => {
  const toSun = [0.15, 0.2, -1];
  const result = await apply(effect("sunlight", { shafts: 0, clouds: 0 }), outdoors, sunFrom(toSun));
  const [x, y] = outdoors.pixelOf(toSun.map((part) => part * 1e5));
  assert.ok(luma(result.at(x, y)) > 0.98 && luma(result.at(240 - x, y)) < 0.92);
});

Deno.test("the sky leaves no rim of the old background, even after other effects", async () => {
  const sky = effect("sunlight", { shafts: 0 });
  for (const before of [[effect("blur")], [effect("blur"), effect("monochrome")]]) {
    const [onWhite, onBlack] = [
      await apply([...before, sky], outdoors),
      await apply([...before, sky], outdoors, {
        background: BLACK,
      }),
    ];
    assertClose(onWhite.data, onBlack.data, EXACT);
  }
});

for (const [place, toSun] of [["in front of", [0.3, 0.3, -1]], ["behind", [1, 1, 1]]]) {
  Deno.test(`an occluder shades the shafts on its far side, with the sun ${place} the camera`, async () => {
    const [shafts, frame] = [effect("sunlight", { sky: false }), { background: BLACK, ...sunFrom(toSun) }];
    const open = await apply(shafts, trace([], { ...level, width: 240, height: 240 }), frame);
    const blocked = await apply(shafts, outdoors, frame);
    const share = (x, y) => blocked.at(x, y)[0] / open.at(x, y)[0];
    assert.ok(share(95, 145) < 0.3, `${share(95, 145)}`);
    assertClose([share(150, 90), share(90, 90), share(150, 150)], [1, 1, 1], 0.01);
  });
}

/** Its red and green are its own uv, so a distorted copy shows where each pixel was taken from. */
const coordinates = Picture.from(320, 180, (x, y) => [(x + 0.5) / 320, (y + 0.5) / 180, 0, 1]);

Deno.test("cracked glass has as many holes as asked for, and its seed picks the pattern", async () => {
  const white = Picture.from(640, 360, () => WHITE);
  for (const count of [1, 3, 5]) {
    const result = await apply(effect("distortion", { count }), white);
    const holes = [];
    result.map((_, x, y) => {
      const solid = [[0, 0], [3, 0], [-3, 0], [0, 3], [0, -3]].every(([dx, dy]) => result.at(x + dx, y + dy)[0] < 0.25);
      if (solid && holes.every((hole) => Math.hypot(hole[0] - x, hole[1] - y) > 25)) holes.push([x, y]);
      return CLEAR;
    });
    assert.equal(holes.length, count);
  }
  const [first, second] = [
    await apply(effect("distortion"), white),
    await apply(effect("distortion", { seed: 1 }), white),
  ];
  assert.ok(meanDifference(first, second) > 0.005);
});

Deno.test("generated patterns displace in proportion to their strength", async () => {
  for (const pattern of ["glass", "ripples"]) {
    const shift = async (strength) =>
      meanDifference(await apply(effect("distortion", { pattern, strength, shine: 0 }), coordinates), coordinates);
    const [none, some, more] = [await shift(0), await shift(0.2), await shift(0.6)];
    assert.ok(none < 2e-4 && some > 2 * none, `${pattern}: ${none}, ${some}`);
    assertClose(more / some, 3, 0.6, pattern);
  }
});

Deno.test("ripples move with time, and repeat", async () => {
  const picture = noisePicture(96, 96);
  const at = (time) => apply(effect("distortion", { pattern: "ripples" }), picture, { time });
  const [start, later, again] = [await at(0), await at(0.5), await at(1)];
  assert.ok(meanDifference(start, later) > 0.01);
  assertClose(again.data, start.data, EXACT);
});

Deno.test("a vignette leaves the middle alone and darkens outwards", async () => {
  const result = await apply(effect("vignette"), Picture.from(40, 40, () => CLEAR));
  const [middle, side, corner] = [result.at(20, 20)[0], result.at(0, 20)[0], result.at(0, 0)[0]];
  assert.ok(middle === 1 && side < 0.9 && corner < side - 0.1);
});

Deno.test("screentone prints ink or paper, with more ink where the picture is darker", async () => {
  const bands = Picture.from(200, 720, (x) => [...Array(3).fill(Math.floor(x / 40) / 4), 1]);
  const result = await apply(effect("screentone", { size: 12, ink: [0, 0, 0] }), bands);
  const columns = [0, 1, 2, 3, 4].map((band) =>
    Array.from({ length: 34 * 700 }, (_, index) => result.at(band * 40 + 3 + index % 34, index / 34)[0])
  );
  const means = columns.map((values) => values.reduce((sum, value) => sum + value) / values.length);
  assert.deepEqual([means[0], means[4]], [0, 1]);
  assert.ok(means.every((mean, band) => band === 0 || mean > means[band - 1]), `${means}`);
  assert.ok(columns[2].filter((value) => value === 0 || value === 1).length > 0.8 * columns[2].length);
});
