import assert from "node:assert/strict";
import { loadBullet } from "../../anim/physics/bullet.ts";
import { createDance, createDancer, createStage } from "../../mod.ts";
import { boundedRigOf } from "../../workers/bounded_rig.ts";
import { PoseService } from "../../workers/pose_service.ts";
import { report } from "./support/measure.js";

const ROUNDS = 200;

/** Runs `cycle` until the code has settled, then `ROUNDS` more times, and reports each of `heaps` before and after. */
async function churn(cycle, heaps) {
  const readings = [];
  for (let phase = 0; phase < 2; phase++) {
    for (let round = 0; round < ROUNDS; round++) await cycle();
    for (let pass = 0; pass < 3; pass++) await new Promise((resolve) => setTimeout(resolve, 20)), globalThis.gc();
    readings.push(Object.values(heaps).map((read) => read() / 1e6));
  }
  Object.keys(heaps).forEach((name, index) => {
    const [other, ours] = readings.map((reading) => reading[index]);
    report(`${ROUNDS} adds and removes: ${name}`, { ours, other, against: "before", unit: "MB", atMost: 1.02 });
  });
}

const javaScriptHeap = () => Deno.memoryUsage().heapUsed + Deno.memoryUsage().external;

Deno.test("adding and removing a character, in a worker's code", async () => {
  // Run on this thread, where its heaps can be read.
  const service = new PoseService(), { api } = await loadBullet();
  service.keep(0, boundedRigOf(createDancer()));
  service.keep(1, createDance());
  /** The memory grows in large steps, but a block too large for any gap shows where its use ends. */
  const webAssemblyHeap = () => {
    const top = api._malloc(4e6);
    api.destroy(api.wrapPointer(top, api.VoidPtr));
    return top;
  };
  await churn(async () => {
    await service.add(0, { boundedRig: 0, motions: [1] });
    assert.equal((await service.pose({ time: 0.1, seek: 0, approach: "live" })).unshared.length, 1);
    await service.remove(0);
  }, { "worker's JavaScript heap": javaScriptHeap, "WebAssembly heap": webAssemblyHeap });
});

Deno.test("adding and removing a character, on a stage", async () => {
  const dancer = createDancer(), motion = createDance();
  await using stage = await createStage({ width: 32, height: 32, shadows: false });
  await churn(async () => {
    const actor = await stage.add(dancer, { motion });
    await stage.capture(0);
    assert.equal(stage.stats.instances, 1);
    actor.remove();
  }, { "main JavaScript heap": javaScriptHeap });
});
