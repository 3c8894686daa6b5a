import assert from "node:assert/strict";
import v8 from "node:v8";
import { createAnimator } from "../../anim/mod.ts";
import { Quaternion } from "../../anim/math/quaternion.ts";
import { Vector } from "../../anim/math/vector.ts";
import { loadModel, loadMotion } from "../../core/load/mod.ts";
import { quat, vec3 } from "../../core/math.ts";
import { assertPosesAgree, WORST, worstDistance } from "../anim/support/babylon.js";
import { assertClose } from "../support/assert.js";
import { openPeer } from "../support/peers.js";
import { GENE, MEI, MIKU, sharedTest, WAVEFILE } from "../support/shared.js";
import { race, report } from "./support/measure.js";

/** Stretches from all through the dance, as a 60 Hz display shows them and never on a key. */
const STRETCHES = Array.from(
  { length: 56 },
  (_, at) => Array.from({ length: 30 }, (_, step) => at * 50 + step / 2 + 0.25),
);
const FRAMES = STRETCHES.flat();

/** three.js solves IK its own way, so only bones that no chain moves can show that it did the same work. */
const BONES_WITHOUT_IK = ["頭", "左ひじ", "右ひじ", "左足", "右足"];

async function open(model) {
  return createAnimator(model, { motion: await loadMotion(WAVEFILE), physics: false, onWarning() {} });
}

/** For one frame of each stretch, how far the worst bone is from the peer's. */
function distancesFrom(peer, animator) {
  return STRETCHES.map(([frame]) => {
    peer.step(frame);
    animator.evaluate(frame / 30);
    const world = peer.worldMatrices();
    const positions = peer.boneNames.map((name, bone) =>
      (peer.trusted?.[bone] ?? BONES_WITHOUT_IK.includes(name)) && world.slice(bone * 16 + 12, bone * 16 + 15)
    );
    return worstDistance(animator, peer.boneNames, positions);
  });
}

/** Microseconds a pose for each of `steps`. Each stretch is its own race, so that few are spoilt by other load. */
async function timePoses(steps, rounds) {
  const entries = Object.entries(steps), total = {};
  for (const [, step] of entries) FRAMES.forEach(step);
  for (const frames of STRETCHES) {
    const jobs = Object.fromEntries(entries.map(([name, step]) => [name, () => frames.forEach(step)]));
    for (const [name, ms] of Object.entries(await race(jobs, { rounds }))) {
      total[name] = (total[name] ?? 0) + ms * 1000 / FRAMES.length;
    }
  }
  return total;
}

for (const [label, file] of [["Gene", GENE], ["Appearance Miku", MIKU], ["Mei", MEI]]) {
  sharedTest(`one pose of ${label}`, async () => {
    const model = await loadModel(file);
    using ours = await open(model);
    const steps = { [label]: (frame) => ours.evaluate(frame / 30) };
    for (let round = 0; round < 10; round++) FRAMES.forEach(steps[label]);

    for (const against of ["babylon-wasm", "babylon-js", "three"]) {
      const peer = await openPeer(against, file, WAVEFILE, { mendPmd: true }), distances = distancesFrom(peer, ours);
      // The references come from babylon-js, whose own WebAssembly twin is only within the bound on the worst bone.
      if (against === "babylon-js") assertPosesAgree(distances);
      else assert.ok(Math.max(...distances) <= WORST, `${against} is ${Math.max(...distances)} away`);

      const isRival = against === "babylon-wasm";
      const { peer: other, ...own } = await timePoses({ ...steps, peer: (frame) => peer.step(frame) }, isRival ? 7 : 2);
      report(`One pose, ${label}`, { ours: own[label], other, against, unit: "µs", atLeast: isRival ? 3 : undefined });
    }
  });
}

sharedTest("garbage from one pose", async () => {
  using animator = await open(await loadModel(GENE));
  const play = () => FRAMES.forEach((frame) => animator.evaluate(frame / 30));
  for (let round = 0; round < 30; round++) play();
  gc();
  const before = v8.getHeapStatistics().used_heap_size;
  play();
  const bytes = v8.getHeapStatistics().used_heap_size - before;
  assert.ok(bytes >= 0, "a collection ran during the measurement");
  report("Garbage from one pose, Gene", { ours: bytes / FRAMES.length, unit: "B" });
});

sharedTest("making one more character", async () => {
  const [model, motion] = [await loadModel(GENE), await loadMotion(WAVEFILE)];
  const make = (rig) => createAnimator(rig, { motion, physics: false, onWarning() {} });
  const best = await race({ first: () => make({ ...model }), next: () => make(model) }, { rounds: 20 });
  report("Making one more animator, Gene", { ours: best.next, other: best.first, against: "the first", unit: "ms" });
});

Deno.test("anim's own vectors and quaternions", async () => {
  const bones = 200, passes = 200, step = quat.fromEuler(0.1, 0.2, 0.3, "yxz", [0, 0, 0, 1]);
  const newPose = () => Float64Array.from({ length: bones * 7 }, (_, at) => at % 7 === 0 || at % 7 === 6 ? 1 : 0);
  const ours = newPose(), theirs = newPose();
  const turn = new Quaternion().set(...step), q = new Quaternion(), v = new Vector();
  const view = (from, to) =>
    Array.from({ length: bones }, (_, bone) => theirs.subarray(bone * 7 + from, bone * 7 + to));
  const offsets = view(0, 3), rotations = view(3, 7), theirTurn = Float64Array.from(step);
  const best = await race({
    ours() {
      for (let i = 0; i < bones * passes; i++) {
        const at = i % bones * 7;
        q.load(ours, at + 3).multiply(turn, q).normalize().store(ours, at + 3);
        v.load(ours, at).rotate(v, q).store(ours, at);
      }
    },
    theirs() {
      for (let i = 0; i < bones * passes; i++) {
        const offset = offsets[i % bones], rotation = rotations[i % bones];
        quat.normalize(quat.multiply(theirTurn, rotation, rotation), rotation);
        vec3.transformQuat(offset, rotation, offset);
      }
    },
  }, { rounds: 30 });
  assertClose(ours, theirs, 1e-4);
  const [mine, other] = [best.ours, best.theirs].map((ms) => ms * 1e6 / (bones * passes));
  report("Turning a bone's rotation and offset", { ours: mine, other, against: "wgpu-matrix", unit: "ns" });
});
