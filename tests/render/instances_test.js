import assert from "node:assert/strict";
import { sphere } from "../../core/geometry/mod.ts";
import { mat4 } from "../../core/math.ts";
import { poseLength, restPose } from "../../core/pose.ts";
import { openGpu } from "../../render/gpu/device.ts";
import { GpuRenderer } from "../../render/gpu_renderer.ts";
import { createRenderer, effect } from "../../render/mod.ts";
import { assertClose, odoriError } from "../support/assert.js";
import { flat, image, plain, restyled, square, squares } from "./support/models.js";
import { spyOn } from "./support/spy.js";
import { assertColor, darkness, FRONT, measure, openStudio, sceneWith, shoot, SIDE } from "./support/studio.js";

const draw = await openStudio();
const open = (options) => createRenderer({ width: SIDE, height: SIDE, ...options });
const BLACK = flat([0, 0, 0]);

Deno.test("each copy has its own place, tint, visibility and hidden materials", async () => {
  const model = squares([flat([1, 0.5, 0.5], { half: 0.2 }), flat([0, 0, 0], { half: 0.1 })]);
  const changes = [
    [() => {}, [0, 0, 0]],
    [(it) => it.hiddenMaterials.add(1), [1, 0.5, 0.5]],
    [(it) => it.hiddenMaterials.add(1) && (it.tint = [0.5, 1, 0, 1]), [0.5, 0.5, 0]],
    [(it) => it.hiddenMaterials.add(0) && (it.tint = [1, 1, 1, 0.25]), [0.75, 0.75, 0.75]],
    [(it) => it.visible = false, [1, 1, 1]],
    [(it) => it.pose.visible[0] = 0, [1, 1, 1]],
    [(it) => it.matrix[0] = -1, [0, 0, 0]],
  ];
  const placeOf = (index) => [index % 4 * 0.5 - 0.75, index < 4 ? 0.5 : -0.5];
  const picture = await draw(changes.map(([change], index) => ({ model, change, at: [...placeOf(index), 0] })));
  changes.forEach(([, color], index) => assertColor(picture, color, placeOf(index)));
  assert.equal(picture.stats.instances, 5);
});

Deno.test("a model is drawn at its size in metres, from a pose that may be in shared memory", async () => {
  const model = square({ ...BLACK, half: 5 }, { metresPerUnit: 0.05 });
  const pose = restPose(model, new Float32Array(new SharedArrayBuffer(poseLength(model) * 4)));
  pose.skinMatrices[12] = 10;
  pose.bounds.set([5, -5, 0, 15, 5, 0]);
  const { area, centre } = measure(await draw({ model, change: (it) => it.pose = pose }), darkness);
  assertClose([area, ...centre], [0.25, 0.5, 0]);
});

Deno.test("a pose with no bounds is measured, and left as it was", async () => {
  const model = square({ ...BLACK, at: [10, 0, 0] }), pose = restPose(model);
  pose.skinMatrices[13] = 10;
  const camera = { ...FRONT, position: [10, 10, 5], target: [10, 10, 0] };
  assertColor(await draw({ model, change: (it) => it.pose = pose }, { camera }), [0, 0, 0]);
  assert.deepEqual([...pose.bounds], [0, 0, 0, 0, 0, 0]);
});

Deno.test("draw calls do not grow with the count, and what is out of view is culled", async () => {
  const model = restyled(sphere({ radius: 0.02, segments: 6 }), { ...BLACK, edge: true });
  const crowd = (count) =>
    Array.from({ length: count }, (_, i) => ({ model, at: [i % 40 * 0.1 - 0.95, (i / 40 | 0) * 0.07 - 0.9, 0] }));
  const [few, many] = [await draw(crowd(2)), await draw(crowd(1000))];
  assert.deepEqual([few.stats.drawCalls, many.stats.drawCalls], [2, 2]);
  assert.deepEqual([few.stats.instances, many.stats.instances], [2, 500]);
  assert.equal(many.stats.modelBytes, few.stats.modelBytes);
  assertClose(measure(many, darkness).area / measure(few, darkness).area / 250, 1, 0.2);
});

Deno.test("a picture is the same when meshes and crowds must be split", async () => {
  const ball = sphere({ radius: 0.3, segments: 24 }), [whole] = ball.materials;
  const materials = [
    { ...whole, topology: "point-list", indexCount: 7, diffuse: [1, 0, 0, 1] },
    { ...whole, firstIndex: 9, indexCount: whole.indexCount - 9, edge: true, edgeSize: 10 },
  ];
  const pictureWithin = async (storageLimit) => {
    using renderer = new GpuRenderer({ ...await openGpu(false), storageLimit }, { width: SIDE, height: SIDE });
    const model = { ...ball, materials };
    for (const x of [-0.65, 0, 0.65]) mat4.translation([x, x / 2, 0], renderer.add(model).matrix);
    return { ...await shoot(renderer), ...renderer.stats };
  };
  const [roomy, tight] = [await pictureWithin(1 << 27), await pictureWithin(5000)];
  assert.ok(tight.drawCalls > 6 * roomy.drawCalls);
  assertClose(tight.data, roomy.data, 0);
});

Deno.test("models share a mesh and an image, which go with the last to use them", async () => {
  using renderer = await open();
  const model = square(flat([1, 1, 1], { texture: image(16, 16, () => [0, 0, 255]) }));
  const first = renderer.add(model), bytes = renderer.stats.modelBytes;
  const second = renderer.add(restyled(model, { ambient: [1, 1, 0.5] }));
  assert.ok(bytes > 16 * 16 * 4);
  assert.equal(renderer.stats.modelBytes, bytes);
  renderer.remove(first);
  assertColor(await shoot(renderer), [0, 0, 0.5]);
  renderer.remove(second);
  assert.equal(renderer.stats.modelBytes, 0);
  assertColor(await shoot(renderer), [1, 1, 1]);
  assert.throws(() => renderer.remove(second), odoriError("usage", /not in this renderer/));
});

Deno.test("copies that come and go leave the others as they were", async () => {
  using renderer = await open();
  const model = square({ ...BLACK, half: 0.125 });
  const addAt = (x) => Object.assign(renderer.add(model), { matrix: mat4.translation([x, 0, 0]) });
  const [left] = [-0.75, -0.25].map(addAt);
  await shoot(renderer);
  renderer.remove(left);
  assert.ok(renderer.isPrepared(sceneWith()));
  assertClose(measure(await shoot(renderer), darkness).centre, [-0.25, 0]);
  [0.25, 0.75].forEach(addAt);
  assert.ok(!renderer.isPrepared(sceneWith()));
  assertClose(measure(await shoot(renderer), darkness).centre, [0.25, 0]);
});

Deno.test("only the copies that are drawn and have changed are deformed", async () => {
  using renderer = await open();
  const morph = { kind: "vertex", vertices: Uint32Array.of(0), positions: Float32Array.of(0.1, 0, 0) };
  const model = square(BLACK, { morphs: [morph] }), [a, b, away] = [0, 1, 2].map(() => renderer.add(model));
  away.matrix[12] = 9;
  const deformedAfter = async (change) => {
    using spy = spyOn(GPUComputePassEncoder.prototype, ["dispatchWorkgroups"]);
    change();
    await shoot(renderer);
    return spy.calls.reduce((sum, { args }) => sum + args[1], 0);
  };
  assert.equal(await deformedAfter(() => {}), 2);
  assert.equal(await deformedAfter(() => a.tint = [1, 0, 0, 1]), 0);
  assert.equal(await deformedAfter(() => b.pose.skinMatrices[13] = 0.1), 1);
  assert.equal(await deformedAfter(() => a.pose.morphWeights[0] = b.pose.morphWeights[0] = 1), 2);
  assert.equal(await deformedAfter(() => a.pose.morphWeights[0] = 0), 1);
  assert.equal(await deformedAfter(() => away.matrix[12] = 0), 1);
});

Deno.test("a frame creates nothing, and records no bundle while the same things are in view", async () => {
  using renderer = await open({ supersample: 2 });
  const instance = renderer.add(square({ ...BLACK, edge: true }));
  renderer.add(square({ shading: "glass" }));
  renderer.add(square(BLACK), { screen: { camera: FRONT, width: 8, height: 8 } });
  const scene = sceneWith({ shadows: true, groundShadow: true, floor: {}, effects: [effect("ssao")] });
  await renderer.prepare(scene);
  const creators = Object.getOwnPropertyNames(GPUDevice.prototype).filter((name) =>
    /^create(?!CommandEncoder)/.test(name)
  );
  using spy = spyOn(GPUDevice.prototype, creators);
  renderer.draw(scene);
  assert.deepEqual([...new Set(spy.calls.splice(0).map(({ name }) => name))], ["createRenderBundleEncoder"]);
  instance.pose.skinMatrices[12] = 0.01;
  renderer.draw({ ...scene, camera: { ...FRONT, position: [0, 0, 4] } });
  assert.equal(spy.calls.length, 0);
  await renderer.read();
});

Deno.test("a texture past the device's limit is scaled down, with one warning", async () => {
  const wide = (await navigator.gpu.requestAdapter()).limits.maxTextureDimension2D + 808;
  const warnings = [];
  using renderer = await open({ onWarning: (message) => warnings.push(message) });
  const texture = { path: "wide.png", image: image(wide, 2, (x) => x < wide / 2 ? [255, 0, 0] : [0, 0, 255]) };
  const model = square(flat([1, 1, 1], { texture, sphereMap: plain(0, 0, 0) }));
  renderer.add(model);
  renderer.add(restyled(model, {}));
  const picture = await shoot(renderer);
  assertColor(picture, [1, 0, 0], [-0.25, 0]);
  assertColor(picture, [0, 0, 1], [0.25, 0]);
  assert.deepEqual(warnings, [
    `The texture "wide.png" is ${wide}×2, too large for the GPU, and was scaled down to ${wide / 2}×1`,
  ]);
});
