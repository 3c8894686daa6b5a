import assert from "node:assert/strict";
import { sphere } from "../../core/geometry/mod.ts";
import { radians } from "../../core/math.ts";
import { completeModel } from "../../core/model.ts";
import { defineEffect, effect } from "../../render/mod.ts";
import { assertClose, odoriError } from "../support/assert.js";
import { flat, level, plain, restyled, square, squares } from "./support/models.js";
import { spyOn } from "./support/spy.js";
import { ABOVE, assertColor, darkness, FRONT, measure, openStudio, pixelAt } from "./support/studio.js";

const draw = await openStudio();
const drawFine = await openStudio({ supersample: 3 });

const BLACK = flat([0, 0, 0]), CLEAR = [0, 0, 0, 0];
const DISC = restyled(sphere({ radius: 0.8, segments: 64 }), flat([0.8, 0.4, 0]));
const alphasOf = ({ data }) => new Set(data.filter((_, at) => at % 4 === 3));

Deno.test("the background has straight alpha, with or without an empty model", async () => {
  assertColor(await draw([], { background: [0.2, 0.4, 0.8, 0.6] }), [0.2, 0.4, 0.8, 0.6]);
  assertColor(await draw(completeModel({}), { shadows: true, groundShadow: true }), [1, 1, 1, 1]);
});

Deno.test("edges have four samples, or more by supersampling, and no fringe on a transparent background", async () => {
  const [picture, fine] = [await draw(DISC, { background: [0, 1, 1, 0] }), await drawFine(DISC, { background: CLEAR })];
  assert.equal(alphasOf(picture).size, 5);
  assert.ok(alphasOf(fine).size > 20);
  for (const { data } of [picture, fine]) {
    for (let at = 0; at < data.length; at += 4) {
      const alpha = data[at + 3], stored = (value) => value * alpha / 255;
      assertClose([...data.subarray(at, at + 3)].map(stored), [204, 102, 0].map(stored), 1.5);
    }
  }
  assertClose(measure(fine, (...pixel) => pixel[3] / 255).area, Math.PI * 0.64, 0.01);
});

Deno.test("a perspective camera has a vertical field of view, and honours up, near and far", async () => {
  const model = square({ ...BLACK, at: [0.5, 0, 0], half: 0.25 }), scale = 1 / (2 * Math.tan(radians(30)));
  const camera = { position: [0, 0, 2], target: [0, 0, 0], fov: 60 };
  const seenBy = async (changes) => measure(await draw(model, { camera: { ...camera, ...changes } }), darkness);
  const { area, centre } = await seenBy({});
  assertClose([area, ...centre], [0.25 * scale ** 2, 0.5 * scale, 0], 0.01);
  assertClose((await seenBy({ up: [1, 0, 0] })).centre, [0, 0.5 * scale], 0.01);
  for (const kind of [{}, { orthographicHeight: 2 }]) {
    assert.ok((await seenBy({ ...kind, near: 1.9, far: 2.1 })).area > 0);
    for (const limit of [{ near: 2.1 }, { far: 1.9 }]) assert.equal((await seenBy({ ...kind, ...limit })).area, 0);
  }
});

Deno.test("a camera that looks along its up, or at itself, still sees", async () => {
  assertColor(await draw(square({ ...BLACK, ...level(0.5) }), { camera: { position: [0, 3, 0], target: [0, 0, 0] } }), [
    0,
    0,
    0,
  ]);
  assertColor(await draw(square(BLACK), { camera: { position: [0, 0, 3], target: [0, 0, 3] } }), [0, 0, 0]);
});

Deno.test("depth tells close surfaces apart from millimetres to kilometres", async () => {
  for (const distance of [0.004, 3, 2000]) {
    const half = distance,
      near = flat([0, 1, 0], { half }),
      far = flat([1, 0, 0], { half, at: [0, 0, -distance * 1e-4] });
    const camera = { position: [distance / 3, distance / 5, distance], target: [0, 0, 0] };
    assert.equal(measure(await draw(squares([near, far]), { camera }), (red) => red > 0).area, 0, `at ${distance} m`);
  }
});

Deno.test("the floor has its colour, hides what is under it, and fades into any background", async () => {
  const under = square({ ...BLACK, ...level(0.5, -0.1) }), floor = { color: [0.2, 0.4, 0.6] };
  const camera = { ...ABOVE, orthographicHeight: 10 };
  const picture = await draw(under, { floor, camera, background: CLEAR });
  assertColor(picture, [0.2, 0.4, 0.6, 1]);
  const alphas = Array.from({ length: 32 }, (_, step) => pixelAt(picture, step / 32)[3]);
  assert.equal(alphas.at(-1), 0);
  assert.ok(alphas.every((alpha, i) => i === 0 || alpha <= alphas[i - 1] && alpha > alphas[i - 1] - 32), `${alphas}`);
  assertColor(await draw(under, { floor, camera, background: [1, 0, 0, 1] }), [1, 0, 0, 1], [0.95, 0]);
});

Deno.test("a screen shows its own camera's picture of this frame, on any shading", async () => {
  const subject = squares([flat([1, 0, 0], { at: [9.5, 0.5, 0] }), flat([0, 0, 1], { at: [10.5, -0.5, 0] })]);
  const screen = {
    camera: { ...FRONT, position: [10, 0, 5], target: [10, 0, 0] },
    material: "face",
    width: 32,
    height: 32,
  };
  for (const fields of [flat([1, 1, 1]), { shading: "unlit" }]) {
    const model = squares([{ ...BLACK, half: 0.9 }, { ...fields, name: "face", at: [0, 0, 0.1] }]);
    const picture = await draw([subject, { model, screen }], { background: [0.5, 0.5, 0.5, 1] });
    assertColor(picture, [1, 0, 0], [-0.25, 0.25]);
    assertColor(picture, [0, 0, 1], [0.25, -0.25]);
    assertColor(picture, [0.5, 0.5, 0.5], [0.25, 0.25]);
    assertColor(picture, [0, 0, 0], [0.7, 0]);
  }
});

Deno.test("a screen that sees itself shows its own texture there, and needs a real material", async () => {
  const model = square(flat([1, 1, 1], { name: "face", texture: plain(0, 255, 0), half: 0.75 }));
  const picture = await draw({ model, screen: { camera: FRONT, width: 32, height: 32 } }, { background: [0, 0, 1, 1] });
  assertColor(picture, [0, 1, 0]);
  assertColor(picture, [0, 0, 1], [0.68, 0]);
  await assert.rejects(
    draw({ model, screen: { camera: FRONT, material: "fase" } }),
    odoriError("usage", /"fase".*"face"/),
  );
});

Deno.test("effects see the scene and the background, at any supersampling", async () => {
  for (const drawer of [draw, drawFine]) {
    const picture = await drawer(DISC, { effects: [effect("invert")], background: [0, 0.25, 1, 1] });
    assertColor(picture, [0.2, 0.6, 1, 1]);
    assertColor(picture, [1, 0.75, 0, 1], [0.9, 0.9]);
  }
});

Deno.test("a mistake in an effect rejects the preparation, and leaves the renderer usable", async () => {
  const broken = effect(
    defineEffect({ name: "broken", description: "", params: {}, wgsl: "fn effect(uv: vec2f) -> vec4f { return x; }" }),
  );
  await assert.rejects(draw(DISC, { effects: [broken] }), odoriError("gpu", /broken/));
  assertColor(await draw(DISC), [0.8, 0.4, 0]);
});

/** Draws with an effect that reads the surface image, and returns a function that gives that image's texels. */
async function surfaceOf(cast, scene) {
  using textures = spyOn(GPUDevice.prototype, ["createTexture"]);
  const drawOnce = await openStudio();
  await drawOnce(cast, { ...scene, effects: [effect("ssr")] });
  const { self: device, result: texture } = textures.calls.find(({ args }) => args[0].format === "rgba32float");
  const buffer = device.createBuffer({ size: 64 * 64 * 16, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 64 * 16 }, [64, 64]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const data = new Float32Array(buffer.getMappedRange().slice(0));
  return (x, y) => pixelAt({ width: 64, height: 64, data }, x, y);
}

Deno.test("the surface image has normals, distances and reflectivities, but not what is nearly transparent", async () => {
  const veil = flat([0, 0, 0, 0.2], level(0.5, 3));
  const model = squares([{ ...level(0.5, 1), normal: [0.6, 0.8, 0], reflectivity: 0.25 }, veil]);
  const camera = { ...ABOVE, orthographicHeight: 16 };
  const texelAt = await surfaceOf(model, { camera, floor: { reflectivity: 0.5 } });
  assertClose(texelAt(0, 0), [0.6 / 1.4, 0, 4, 0.25], 1e-3);
  assertClose(texelAt(0.15, 0), [0, 0, 5, 0.5], 1e-3);
  assertClose(texelAt(0.99, 0.99), [0, 0, 0, 0]);
});
