// A frame depends on the scene and its time, and on nothing that was asked for before.
import assert from "node:assert/strict";
import { completeMotion } from "../../core/motion.ts";
import { createMotion, createStage, openScene } from "../../mod.ts";
import { assertClose, odoriError } from "../support/assert.js";
import { pendulum, positionOf, slide, track } from "../support/pendulum.js";

const STIFF = pendulum({ bodies: [], joints: [] });
const FRONT = { position: [0, 0, 5], target: [0, 0, 0], orthographicHeight: 2 };
const STEADY = slide([[0, 0, 0, 0], [100, 100, 0, 0]]);
const open = (options) => createStage({ width: 32, height: 32, shadows: false, onWarning: assert.fail, ...options });

/** A camera whose target is `start + time` units along X, for ten seconds. */
function pan(start) {
  const still = (...value) => track([[0, ...value], [10, ...value]]);
  const target = track([[0, start, 0, 0], [10, start + 10, 0, 0]]);
  const camera = { target, angles: still(0, 0, 0), distance: still(50), fov: still(30), orthographic: still(0) };
  return completeMotion({ camera });
}

Deno.test("camera keys play as the bones do: from their start, at their speed and offset", async () => {
  await using stage = await open();
  const eyeAt = async (time) => (await stage.capture(time), stage.shown.camera.position[0] / 0.08);
  const actor = await stage.add(STIFF, { motion: pan(0), speed: 2, offset: 3 });
  actor.play(pan(100), { at: 5, speed: 0.5, offset: 1 });
  assertClose([await eyeAt(1), await eyeAt(7), await eyeAt(1)], [5, 102, 5], 1e-3);
});

Deno.test("self-shadow keys switch the shadows, from an actor's motion or the stage's", async () => {
  const mode = track([[0, 1], [1, 0]], "step"), motion = completeMotion({ selfShadow: { mode, range: mode } });
  const camera = { position: [0, 3, 1], target: [0, 0, -0.3] };
  await using stage = await open({ camera, floor: true, shadows: true });
  const actor = await stage.add(STIFF), shadowed = await stage.capture();
  stage.shadows = false;
  const unshadowed = await stage.capture();
  assert.notDeepEqual(shadowed, unshadowed);
  Object.assign(stage, { shadows: true, lightMotion: motion });
  assert.deepEqual([await stage.capture(0.5), await stage.capture(1)], [shadowed, unshadowed]);
  stage.lightMotion = null;
  actor.play(motion, { at: 0 });
  assert.deepEqual([await stage.capture(0.5), await stage.capture(1)], [shadowed, unshadowed]);
});

Deno.test("new forces, and a motion that starts in the past, count from the start", async () => {
  const bobAfter = async (earlier, change) => {
    await using stage = await open({ camera: FRONT });
    const actor = await stage.add(pendulum());
    if (earlier) await stage.capture(earlier);
    change(actor);
    await stage.capture(2);
    return positionOf(actor.boneMatrix("bob"));
  };
  const changes = [
    (actor) => actor.setPhysics({ wind: [60, 0, 0] }),
    (actor) => actor.play(slide([[0, 0, 0, 0], [0.3, 3, 0, 0]]), { at: 0.5 }),
  ];
  for (const change of changes) assert.deepEqual(await bobAfter(1.5, change), await bobAfter(0, change));
});

Deno.test("wind that `update` raises blows from then on", async () => {
  await using stage = await open({ camera: FRONT });
  const actor = await stage.add(pendulum());
  const update = (time) => actor.setPhysics({ wind: [time < 2 ? 0 : 60, 0, 0] });
  await Array.fromAsync(stage.frames([119 / 60, 2], { update }));
  assertClose(actor.boneMatrix("bob")[12], 0, 0.005);
  await stage.capture(2);
  assert.ok(actor.boneMatrix("bob")[12] > 0.02);
});

Deno.test("proxies are taken for what they wrap, and a forgotten layer is the caller's mistake", async () => {
  const reactive = (value) =>
    typeof value !== "object" || value === null || ArrayBuffer.isView(value)
      ? value
      : new Proxy(value, { get: (target, key) => reactive(target[key]) });
  await using stage = await open({ camera: FRONT });
  const actor = await stage.add(reactive(pendulum()), reactive({ position: [0, 1, 0], physics: { wind: [0, 0, 0] } }));
  actor.play(reactive(STEADY), reactive({ mask: ["root"] }));
  actor.setBone("root", reactive({ translation: [0, 0, 5], additive: true }));
  await stage.capture(1);
  assertClose(positionOf(actor.boneMatrix("root")), [0.08, 1, 0.4]);

  for (let layer = 0; layer < 66; layer++) {
    actor.play(STEADY, { layer: `${layer}` });
    actor.stop({ layer: `${layer}` });
  }
  assert.throws(() => actor.setWeight("0", 0.5), odoriError("usage", /layer named "0"/));
  actor.setWeight("65", 0.5);
  await stage.capture(2);
  assertClose(positionOf(actor.boneMatrix("root")), [0.16, 1, 0.4]);
});

Deno.test("a capture that is aborted frees its worker", async () => {
  await using stage = await open({ camera: FRONT });
  await stage.add(pendulum());
  const before = await stage.capture(0.5);
  // These would take hours, so the test ends only if they are given up.
  await assert.rejects(stage.capture(1e8, { signal: AbortSignal.timeout(200) }), { name: "TimeoutError" });
  await assert.rejects(Array.fromAsync(stage.frames([0, 1e8], { signal: AbortSignal.timeout(200) })));
  assert.deepEqual(await stage.capture(0.5), before);
});

Deno.test("inside `frames`, matrices, snapshots and the camera are those of the picture in hand", async () => {
  await using stage = await open({ camera: pan(0) });
  const actor = await stage.add(STIFF, { motion: STEADY }), times = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
  for (const update of [undefined, (time) => void (actor.position = [0, time, 0])]) {
    let time = 0;
    for await (const _ of stage.frames(times, { update })) {
      const [x, y] = positionOf(actor.boneMatrix("root")), { bones: [root] } = await actor.snapshot();
      const found = [x / 0.08, root.translation.values[0], stage.shown.camera.position[0] / 0.08, y];
      assertClose(found, [time, time, time, update ? time : 0], 1e-4);
      time++;
    }
  }
});

Deno.test("a motion made in code binds by alias", async () => {
  await using scene = await openScene({ version: 1, actors: [{ motions: ["nod"] }], physics: false, size: [8, 8] }, {
    cache: new Map([[
      "nod",
      createMotion({
        bones: { head: [{ time: 0, rotation: [0, 1, 0] }] },
        morphs: { smile: [{ time: 0, weight: 1 }] },
      }),
    ]]),
    onWarning: assert.fail,
  });
  await scene.stage.capture();
  const [actor] = scene.actors, [xx, , xz] = actor.boneMatrix("頭");
  assertClose([Math.atan2(-xz, xx), actor.morphWeight("笑い")], [1, 1]);
});

Deno.test("a scene that is updated shows what a new one would, and a mistake changes nothing", async () => {
  const cache = new Map([["a", pendulum()], ["b", STIFF], ["steady", STEADY]]);
  const shared = { version: 1, size: [32, 32], shadow: false }, first = { file: "a", motions: ["steady"] };
  const from = {
    ...shared,
    actors: [{ ...first, hide: ["red"], wind: [50, 0, 0], pin: { root: [0, 3, 0] } }, { file: "a" }],
    effect: ["blur"],
  };
  const to = { ...shared, actors: [{ ...first, turn: 30 }, { file: "b", at: [1, 0, 0] }], effect: ["blur:sigma=9"] };
  await using scene = await openScene(from, { cache });
  const [kept] = scene.actors, before = await scene.stage.capture(1);
  await assert.rejects(scene.update({ ...to, focus: "tail" }), odoriError("usage", /tail/));
  assert.deepEqual(await scene.stage.capture(1), before);
  await scene.update(to);
  await using fresh = await openScene(to, { cache });
  assert.deepEqual(await scene.stage.capture(1), await fresh.stage.capture(1));
  assert.deepEqual([scene.actors[0] === kept, scene.stage.actors.length], [true, 2]);
});
