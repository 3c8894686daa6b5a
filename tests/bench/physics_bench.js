import assert from "node:assert/strict";
import { mat4 } from "../../core/math.ts";
import { loadModel, loadMotion } from "../../core/mod.ts";
import { inverseBindMatrix } from "../../core/skeleton.ts";
import { PosePool } from "../../workers/pose_pool.ts";
import { POSES_AHEAD } from "../../workers/pose_ring.ts";
import { swayFromPeer } from "../support/peer_physics.js";
import { openPeer } from "../support/peers.js";
import { GENE, sharedTest, WAVEFILE } from "../support/shared.js";
import { report } from "./support/measure.js";

const COUNT = 8, STEPS = 300;

sharedTest("8 characters with physics", async () => {
  const [model, motion] = await Promise.all([loadModel(GENE), loadMotion(WAVEFILE)]);
  const peer = await openPeer("babylon-wasm", GENE, WAVEFILE, { count: COUNT, physics: true });
  using pool = new PosePool({ size: 2, onWarning: () => {}, onFailure: assert.ifError });
  const characters = await Promise.all(Array.from({ length: COUNT }, () => pool.add(model, [motion], {})));

  // Both go on through the dance, a pose and a 1/60 s step at a time. What is timed is the whole of it but the start.
  const totals = { ours: 0, peer: 0 }, sways = [];
  const boneMatrix = (bone) =>
    mat4.multiply(
      characters[0].pose.skinMatrices.subarray(bone * 16),
      mat4.inverse(inverseBindMatrix(model.bones[bone])),
    );
  for (let first = 0; first < 8 * STEPS; first += STEPS) {
    const steps = Array.from({ length: STEPS }, (_, step) => first + step);
    const ours = await time(async () => {
      for (const index of steps.keys()) {
        await pool.poseInOrder(steps.slice(index, index + POSES_AHEAD).map((step) => step / 60));
      }
    });
    const theirs = await time(() => steps.forEach((step) => peer.step(step / 2)));
    if (first > 0) Object.assign(totals, { ours: totals.ours + ours, peer: totals.peer + theirs });
    sways.push(swayFromPeer(model, boneMatrix, peer));
  }

  assert.ok(sways.reduce((sum, sway) => sum + sway) / sways.length < 15, `both simulated the same hair: ${sways}`);
  const each = (ms) => ms * 1000 / (7 * STEPS * COUNT);
  report("8 characters with physics, two workers: each", {
    ours: each(totals.ours),
    other: each(totals.peer),
    against: "babylon-wasm",
    unit: "µs",
    atLeast: 1.5,
  });
});

async function time(job) {
  const start = performance.now();
  await job();
  return performance.now() - start;
}
