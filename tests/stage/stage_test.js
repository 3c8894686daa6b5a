import assert from "node:assert/strict";
import { completeMotion } from "../../core/motion.ts";
import { createStage } from "../../mod.ts";
import { assertClose, odoriError } from "../support/assert.js";
import { pendulum, positionOf, slide, track } from "../support/pendulum.js";

const SIZE = 64;
const STIFF = pendulum({ bodies: [], joints: [] });
const SHAKE = slide([[0, 0, 0, 0], [0.3, 3, 0, 1], [0.7, -2, 1, 0], [1.2, 0, 0, 0]]);
/** Sees from -1 to 1 metre on both axes. */
const FRONT = { position: [0, 0, 5], target: [0, 0, 0], orthographicHeight: 2 };

const open = (options) =>
  createStage({ width: SIZE, height: SIZE, shadows: false, onWarning: assert.fail, ...options });

/** The box around the pixels that are mostly red: left, top, right and bottom. */
function redBox({ width, data }) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    if (data[pixel * 4] - data[pixel * 4 + 1] < 128) continue;
    const x = pixel % width, y = Math.floor(pixel / width);
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), Math.max(box[3], y + 1));
  }
  return box;
}

/** The pixel box that FRONT gives a box in metres. */
const seen = (left, top, right, bottom) => [left + 1, 1 - top, right + 1, 1 - bottom].map((value) => value * SIZE / 2);

Deno.test("a model is drawn at its true size, where its motion and placement put it", async () => {
  await using stage = await open({ camera: FRONT });
  const actor = await stage.add(STIFF, { motion: slide([[0, 0, 0, 0], [2, 10, 0, 0]]) });
  assert.equal(stage.duration, 2);
  assertClose(redBox(await stage.capture(1)), seen(0.24, 0.8, 0.56, 0.4), 1.5);
  Object.assign(actor, { position: [0, -0.1, 0], rotation: [0, 0, Math.PI], scale: 0.5 });
  assertClose(redBox(await stage.capture(1)), seen(-0.28, -0.3, -0.12, -0.5), 1.5);
  assertClose(positionOf(actor.boneMatrix("bob")), [-0.2, -0.3, 0]);

  for (const hide of [() => actor.showMaterial("red", false), () => actor.visible = false, () => actor.remove()]) {
    actor.showMaterial("red", true);
    actor.visible = true;
    hide();
    assert.equal(redBox(await stage.capture(1))[0], Infinity);
  }
  assert.deepEqual(stage.actors, []);
  assert.throws(() => actor.setBone("root", null), odoriError("usage", /left the stage/));
});

Deno.test("frames, captures in any order and captures side by side all agree, with physics", async () => {
  await using stage = await open({ camera: FRONT });
  await stage.add(pendulum(), { motion: SHAKE });
  const times = Array.from({ length: 9 }, (_, frame) => frame / 7);
  const inOrder = [];
  for await (const image of stage.frames(times)) {
    inOrder.push(image);
    if (inOrder.length === 2) await stage.capture(0.05);
  }
  assert.equal(new Set(inOrder.map(({ data }) => data.join())).size, times.length);
  assert.deepEqual((await Promise.all(times.toReversed().map((time) => stage.capture(time)))).reverse(), inOrder);
});

Deno.test("`update` moves things before each frame, and controls reach the worker in time", async () => {
  await using stage = await open({ camera: FRONT });
  const actor = await stage.add(STIFF);
  const update = (time) => {
    actor.setBone("root", { translation: [time, 0, 0] });
    actor.position[1] = -time / 5;
  };
  const images = await Array.fromAsync(stage.frames([0, 1, 2, 3, 4, 5], { update }));
  images.forEach((image, time) => {
    assertClose(redBox(image), seen(0.08 * (time - 2), 0.8 - time / 5, 0.08 * (time + 2), 0.4 - time / 5), 1.5);
  });
  const pose = await actor.snapshot();
  assertClose(pose.bones.find(({ name }) => name === "root").translation.values, [5, 0, 0]);
});

Deno.test("goals are points on the stage, and an attached actor rides its bone at its own size", async () => {
  await using stage = await open({ camera: FRONT });
  const carrier = await stage.add(STIFF, { position: [0.3, 0, 0], rotation: [0, 1, 0] });
  const rider = await stage.add(STIFF, { position: [0, 0.1, 0] });
  rider.attachTo(carrier, "bob");
  carrier.bend("bob", { goal: [0.7, 0.8, 0], links: 1 });
  await stage.capture();
  assertClose(positionOf(carrier.boneMatrix("bob")), [0.7, 0.8, 0], 1e-3);
  assertClose(positionOf(rider.boneMatrix("string")), [0.7 - 0.9, 0.8, 0], 1e-3);

  assert.throws(() => carrier.attachTo(rider), odoriError("usage", /what it carries/));
  carrier.remove();
  assertClose(positionOf(rider.boneMatrix("root")), [0, 0.1, 0]);
});

Deno.test("`fit` holds the whole motion, tightly and steadily, and ignores scenery", async () => {
  await using stage = await open();
  await stage.add(STIFF, { motion: slide([[0, -20, 0, 0], [1, 0, 9, 0], [2, 25, 0, 0]]) });
  const boxes = (await Array.fromAsync(stage.frames([0, 1, 2]))).map(redBox), { camera } = stage.shown;
  for (const box of boxes) assert.ok(box.every((side) => side > 0 && side < SIZE), `${box}`);
  assert.ok(boxes[2][2] - boxes[0][0] > 0.85 * SIZE);
  await stage.add(STIFF, { scale: 100, position: [0, 0, -50] });
  await stage.capture(0.5);
  assert.deepEqual(stage.shown.camera, camera);
});

Deno.test("camera and light keys come from an actor's motions, unless the stage is told otherwise", async () => {
  const still = (...value) => track([[0, ...value], [2, ...value]]);
  const target = track([[0, 0, 10, 0], [2, 20, 10, 0]]);
  const camera = { target, angles: still(0, 0, 0), distance: still(50), fov: still(40), orthographic: still(0) };
  const motion = completeMotion({ camera, light: { color: still(1, 0.5, 0), direction: still(0, -1, 0) } });
  await using stage = await open();
  await stage.add(STIFF, { motion: [SHAKE, motion], loop: true });
  await stage.capture(3);
  assertClose([...stage.shown.camera.position, stage.shown.camera.fov], [0.8, 0.8, 4, 40]);
  assertClose(stage.shown.sun.color, [1, 0.5, 0]);

  Object.assign(stage, { camera: "mmd", sun: { color: [0, 0, 1], direction: [1, 0, 0] } });
  await stage.capture(3);
  assertClose([...stage.shown.camera.position, ...stage.shown.sun.color], [0, 0.8, 3.6, 0, 0, 1]);
});

Deno.test("an actor's duration follows what its layers play", async () => {
  await using stage = await open();
  const actor = await stage.add(STIFF, { motion: SHAKE, speed: 2 });
  assertClose(actor.duration, 0.6);
  actor.play(SHAKE, { layer: "wave", at: 3, offset: 0.2 });
  assertClose(stage.duration, 4);
  actor.stop({ layer: "wave", at: 3.2, fade: 0.3 });
  assertClose(stage.duration, 3.5);
});

Deno.test("live play follows the clock, pauses and seeks", async () => {
  await using stage = await open({ camera: FRONT });
  const actor = await stage.add(STIFF, { motion: slide([[0, 0, 0, 0], [1000, 1000, 0, 0]]) });
  const shownTime = () => actor.boneMatrix("root")[12] / 0.08;
  const drawUntil = async (condition) => {
    while (!(stage.draw() && condition())) await new Promise((resolve) => setTimeout(resolve, 5));
  };
  await drawUntil(() => shownTime() > 0.05);
  Object.assign(stage.clock, { playing: false, time: 500 });
  await drawUntil(() => shownTime() > 400);
  assertClose([shownTime(), stage.clock.time], [500, 500], 1e-3);
  await stage.capture(7);
  assertClose(shownTime(), 7, 1e-4);
});

Deno.test("wrong arguments are thrown to the caller, and the stage goes on", async () => {
  await assert.rejects(open({ camera: "side" }), odoriError("usage", /"side".*auto, fit, mmd/));
  await assert.rejects(open({ workers: 0 }), odoriError("usage", /workers/));
  await using stage = await open();
  const actor = await stage.add(STIFF);
  await assert.rejects(stage.add(SHAKE), odoriError("usage", /takes a model/));
  await assert.rejects(stage.add(STIFF, { position: [NaN, 0, 0] }), odoriError("usage", /placement/));
  await assert.rejects(stage.capture(-1), odoriError("usage", /-1/));
  assert.throws(() => actor.setBone("tail", null), odoriError("usage", /tail/));
  assert.throws(() => actor.setWeight("wave", 1), odoriError("usage", /wave/));
  for (
    const wrong of [{ camera: SHAKE }, { background: [1, 1, 1] }, { view: "x-ray" }, { camera: { ...FRONT, fov: 0 } }]
  ) {
    Object.assign(stage, wrong);
    await assert.rejects(stage.capture(), odoriError("usage"));
    Object.assign(stage, { camera: FRONT, background: [1, 1, 1, 1], view: null });
  }
  assert.ok(redBox(await stage.capture())[0] < SIZE);
});

Deno.test("a signal or disposal cuts a long wait short", async () => {
  const stage = await open({ camera: FRONT });
  await stage.add(pendulum());
  const controller = new AbortController();
  const aborted = stage.capture(1e7, { signal: controller.signal }), queued = stage.capture(1e7);
  controller.abort(new Error("enough"));
  await assert.rejects(aborted, /enough/);
  await stage[Symbol.asyncDispose]();
  await assert.rejects(queued, odoriError("usage", /disposed/));
  assert.throws(() => stage.draw(), odoriError("usage", /disposed/));
});
