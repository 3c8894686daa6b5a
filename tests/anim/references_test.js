import assert from "node:assert/strict";
import path from "node:path";
import { createAnimator } from "../../anim/mod.ts";
import { loadModel, loadMotion } from "../../core/load/mod.ts";
import { corpus, SHARED, sharedTest } from "../support/shared.js";

const WORST = 0.1, MEDIAN = 0.01;

const readReference = (name) => Deno.readTextFileSync(path.join(SHARED, "reference/poses", name));

/** How far the worst bone is from the reference, which is in MMD's left-handed space. */
function worstError(animator, bones, positions) {
  const errors = bones.map((name, bone) => {
    if (!positions[bone] || bones.indexOf(name) !== bone) return 0;
    const [x, y, z] = animator.boneMatrix(name).subarray(12);
    return Math.hypot(x - positions[bone][0], y - positions[bone][1], -z - positions[bone][2]);
  });
  return Math.max(...errors);
}

sharedTest("poses agree with babylon-mmd's on every reference pair", async (t) => {
  const rows = readReference("index.tsv").trim().split("\n").slice(1).map((row) => row.split("\t"));
  assert.ok(rows.length > 0);
  for (const [reference, modelFile, motionFile] of rows) {
    await t.step(reference, async () => {
      const { bones, frames } = JSON.parse(readReference(reference));
      const [model, motion] = await Promise.all([loadModel(corpus(modelFile)), loadMotion(corpus(motionFile))]);
      using animator = await createAnimator(model, { motion, physics: false, onWarning() {} });
      const errors = frames.map(({ frame, positions }) => {
        animator.evaluate(frame / 30);
        return worstError(animator, bones, positions);
      }).sort((a, b) => a - b);
      const median = errors[errors.length >> 1];
      assert.ok(errors.every((error) => error <= WORST), `worst ${errors.at(-1)}`);
      assert.ok(median <= MEDIAN, `median ${median}`);
    });
  }
});
