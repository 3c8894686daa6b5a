import assert from "node:assert/strict";
import { PoseRing, POSES_AHEAD } from "../../workers/pose_ring.ts";

const write = (ring, time, seek = 0) => ring.write(new Float32Array(4).fill(time), { time, seek });

Deno.test("a ring gives poses in order, or the newest, and then nothing", () => {
  const ring = PoseRing.allocate(4, true), out = new Float32Array(4);
  for (const time of [1, 2, 3]) assert.ok(write(ring, time));
  assert.equal(ring.readNext(out), 1);
  assert.deepEqual([...out], [1, 1, 1, 1]);
  assert.equal(ring.readNewest(out), 3);
  assert.equal(ring.readNext(out), undefined);
  assert.equal(ring.readNewest(out), undefined);
  assert.deepEqual([...out], [3, 3, 3, 3]);
});

Deno.test("a full ring refuses a pose and keeps the others", () => {
  const ring = PoseRing.allocate(4, false), out = new Float32Array(4);
  let count = 0;
  while (write(ring, count)) count++;
  assert.deepEqual(Array.from({ length: count }, () => ring.readNext(out)), [...Array(count).keys()]);
});

Deno.test("after a seek there is room for a late stale pose and a full look-ahead", () => {
  const ring = PoseRing.allocate(4, true), out = new Float32Array(4);
  while (write(ring, 9));
  ring.seek(1);
  assert.ok(ring.isStale({ time: 9, seek: 0 }) && !ring.isStale({ time: 0, seek: 1 }));
  write(ring, 9, 0);
  for (let time = 0; time < POSES_AHEAD; time++) assert.ok(write(ring, time, 1));
  assert.equal(ring.readNext(out), 0);
});

Deno.test("against a real worker, a reader never gets a torn pose, nor one from before a seek", async () => {
  const length = 4096, ring = PoseRing.allocate(length, true), out = new Float32Array(length);
  const control = new Int32Array(new SharedArrayBuffer(8));
  const worker = new Worker(import.meta.resolve("./support/eager_writer.js"), { type: "module" });
  worker.postMessage({ buffer: ring.buffer, length, control });
  await new Promise((resolve) => worker.onmessage = resolve);
  try {
    let seek = 0, last = -1, mayHaveSkipped = true;
    for (let reads = 0; reads < 4000;) {
      const inOrder = reads % 3 !== 0;
      const time = inOrder ? ring.readNext(out) : ring.readNewest(out);
      if (time === undefined) continue;
      const wrong = out.findIndex((value, at) => value !== (at < length / 2 ? seek : time % 2 ** 24));
      if (wrong >= 0) assert.fail(`Pose ${time} of seek ${seek} holds ${out[wrong]} at ${wrong}`);
      assert.ok(inOrder && !mayHaveSkipped ? time === last + 1 : time > last, `Pose ${time} came after ${last}`);
      last = time;
      mayHaveSkipped = ++reads % 7 === 0;
      if (!mayHaveSkipped) continue;
      ring.seek(++seek);
      Atomics.store(control, 0, seek);
    }
  } finally {
    Atomics.store(control, 1, 1);
    worker.terminate();
  }
});
