import assert from "node:assert/strict";
import path from "node:path";
import { createAnimator } from "../../../anim/mod.ts";
import { CHECKPOINT_STEPS, Checkpoints } from "../../../anim/physics/checkpoints.ts";
import { createDance, createDancer, loadModel, loadMotion } from "../../../core/mod.ts";
import { Random } from "../../fuzz/random.js";
import { SHARED, sharedTest } from "../../support/shared.js";

const open = (model, motion, options) => createAnimator(model, { motion, loop: true, onWarning() {}, ...options });
const poseAt = (animator, time) => (animator.evaluate(time), animator.skinMatrices.slice());

/** Seeks at random, with live play between, and compares each pose with a straight run's. */
async function assertSeeksExactly(model, motion, { seconds, physics }) {
  const random = new Random(seconds);
  const nearCheckpoints = [3, 3 + 1 / 120, 6, 6 + 1 / 60];
  const times = [...nearCheckpoints, ...Array.from({ length: 8 }, () => random.next() * seconds)];
  using straight = await open(model, motion, { physics });
  const expected = new Map(times.toSorted((a, b) => a - b).map((time) => [time, poseAt(straight, time)]));
  using seeking = await open(model, motion, { physics });
  for (let seek = 0; seek < 24; seek++) {
    if (random.chance(0.2)) seeking.preview(random.next() * seconds);
    const time = random.pick(times);
    assert.deepEqual(poseAt(seeking, time), expected.get(time), `seek ${seek}, to ${time} s`);
  }
}

Deno.test("random seeks give a straight run's poses, bit for bit", () =>
  assertSeeksExactly(createDancer(), createDance(), { seconds: 20, physics: { wind: [5, 0, 0] } }));

for (const file of ["corpus/mmd/appearance-miku/index.pmx", "corpus-2/vrm/godette/Godette_vrm_v4.vrm"]) {
  sharedTest(`random seeks give a straight run's poses on ${path.basename(file)}`, async () => {
    const motion = await loadMotion(path.join(SHARED, "corpus/mmd/wavefile/wavefile_v2.vmd"));
    await assertSeeksExactly(await loadModel(path.join(SHARED, file)), motion, { seconds: 13 });
  });
}

Deno.test("after a control, going back gives what a new character with that control does", async () => {
  const [model, motion] = [createDancer(), createDance()];
  for (
    const control of [
      (animator) => animator.setBone("head", { rotation: [0, 0.6, 0, 0.8] }),
      (animator) => animator.setPhysics({ gravity: [50, -50, 0] }),
    ]
  ) {
    using fresh = await open(model, motion);
    control(fresh);
    // Before the first checkpoint, and after it.
    for (const time of [2, 4]) {
      using used = await open(model, motion);
      used.evaluate(time);
      control(used);
      used.evaluate(7);
      assert.deepEqual(poseAt(used, 6.5), poseAt(fresh, 6.5));
    }
  }
});

Deno.test("a seek back takes only the steps since a checkpoint", async () => {
  using animator = await open(createDancer(), createDance());
  animator.evaluate(13);
  // With a deadline that has passed, each call takes one step.
  let steps = 1;
  while (!animator.poseAt(10, "exact", 0)) steps++;
  assert.equal(steps, 60);
});

Deno.test("checkpoints thin out evenly to stay under their bound", () => {
  const checkpoints = new Checkpoints(10 * 400);
  for (let count = 1; count <= 100; count++) checkpoints.keep(count * CHECKPOINT_STEPS, new Float32Array(100));
  const found = Array.from({ length: 200 }, (_, count) => checkpoints.before(count * CHECKPOINT_STEPS)?.step);
  assert.deepEqual([...new Set(found)], [undefined, ...[16, 32, 48, 64, 80, 96].map((n) => n * CHECKPOINT_STEPS)]);
});
