import assert from "node:assert/strict";
import { shareMotion } from "../../core/share_motion.ts";
import { PosePool } from "../../workers/pose_pool.ts";
import { assertClose, odoriError } from "../support/assert.js";
import { pendulum, slide } from "../support/pendulum.js";

const MODEL = pendulum({ bodies: [], joints: [] });
/** The root's X is the time. */
const MOTION = slide([[0, 0, 0, 0], [100, 100, 0, 0]]);
const xOf = (character) => character.pose.skinMatrices[12];
const pause = () => new Promise((resolve) => setTimeout(resolve, 2));

function openPool(options) {
  const failures = [];
  const pool = new PosePool({ onWarning: assert.fail, onFailure: (error) => failures.push(error), ...options });
  return Object.assign(pool, { failures });
}

for (const shared of [true, false]) {
  Deno.test(`a pool gives every pose in order, through seeks and newcomers (shared memory: ${shared})`, async () => {
    using pool = openPool({ size: 2, shared });
    const characters = await Promise.all([1, 2, 3].map((speed) => pool.add(MODEL, [MOTION], { speed })));
    assert.equal(new Set(characters.map(({ worker }) => worker)).size, 2);
    assert.equal(characters[0].ring.buffer instanceof SharedArrayBuffer, shared);
    for (const times of [[1, 2, 3], [2, 3, 4], [3, 4, 5], [9, 8, 7], [8], [0.5, 6, 7], [6, 7, 8]]) {
      if (times[0] === 6) characters.push(await pool.add(MODEL, [MOTION], { speed: 4 }));
      await pool.poseInOrder(times);
      assertClose(characters.map(xOf), characters.map((_, index) => (index + 1) * times[0]));
    }
    pool.remove(characters[0]);
    await pool.poseInOrder([7]);
    assertClose(characters.map(xOf), [6, 14, 21, 28]);
    assertClose(characters[1].pose.bounds, [12, 5, 0, 16, 10, 0]);
  });

  Deno.test(`live play shows no pose from before a seek (shared memory: ${shared})`, async () => {
    using pool = openPool({ shared });
    const character = await pool.add(MODEL, [MOTION], {});
    for (let time = 1; time < 40; time += 2) {
      const shown = character.time;
      pool.poseLive(time + 1);
      const before = character.time;
      pool.seek();
      while (character.time === before) pool.poseLive(time), await pause();
      assert.equal(character.time, time, `after ${shown}`);
      assertClose(xOf(character), time);
    }
  });
}

for (const [time, cause] of [[1, /thrown in a call/], [2, /thrown outside a call/], [3, /it was ended/]]) {
  Deno.test(`a worker's fault rejects the caller and every later one: ${cause.source}`, async () => {
    using pool = openPool({ entry: new URL("./support/faulty_worker.js", import.meta.url) });
    await pool.add(MODEL, [MOTION], {});
    await pool.poseInOrder([0]);
    await assert.rejects(pool.poseInOrder([time, 0]), odoriError("worker", cause));
    await assert.rejects(pool.poseInOrder([0]), odoriError("worker", cause));
    assert.equal(pool.failures.length, 1);
  });
}

Deno.test("a worker that cannot load rejects the first call", async () => {
  using pool = openPool({ entry: new URL("./support/missing.js", import.meta.url) });
  await assert.rejects(pool.add(MODEL, [], {}), odoriError("worker", /missing\.js/));
});

Deno.test("disposal rejects what is pending, and is no failure", async () => {
  const pool = openPool();
  const adding = pool.add(MODEL, [], {});
  pool[Symbol.dispose]();
  await assert.rejects(adding, odoriError("usage", /disposed/));
  assert.deepEqual(pool.failures, []);
});

Deno.test("a motion's keys move to shared memory once, unchanged", () => {
  const shared = shareMotion(MOTION);
  assert.deepEqual([...shared.bones[0].translation.values], [...MOTION.bones[0].translation.values]);
  assert.ok(shared.bones[0].translation.times.buffer instanceof SharedArrayBuffer);
  assert.equal(shareMotion(MOTION), shared);
  assert.equal(shareMotion(shared), shared);
});
