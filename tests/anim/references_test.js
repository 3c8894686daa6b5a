import assert from "node:assert/strict";
import path from "node:path";
import { createAnimator } from "../../anim/mod.ts";
import { loadModel, loadMotion } from "../../core/load/mod.ts";
import { corpus, SHARED, sharedTest } from "../support/shared.js";
import { asBabylonReads, assertPosesAgree, worstDistance } from "./support/babylon.js";

const readReference = (name) => Deno.readTextFileSync(path.join(SHARED, "reference/poses", name));

sharedTest("poses agree with babylon-mmd's on every reference pair, given its reading of PMD files", async (t) => {
  const rows = readReference("index.tsv").trim().split("\n").slice(1).map((row) => row.split("\t"));
  assert.ok(rows.length > 0);
  for (const [reference, modelFile, motionFile] of rows) {
    await t.step(reference, async () => {
      const { bones, frames } = JSON.parse(readReference(reference));
      const [model, motion] = await Promise.all([loadModel(corpus(modelFile)), loadMotion(corpus(motionFile))]);
      using animator = await createAnimator(asBabylonReads(model), { motion, physics: false, onWarning() {} });
      assertPosesAgree(frames.map(({ frame, positions }) => {
        animator.evaluate(frame / 30);
        return worstDistance(animator, bones, positions);
      }));
    });
  }
});
