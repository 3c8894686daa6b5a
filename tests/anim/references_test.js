import assert from "node:assert/strict";
import path from "node:path";
import { createAnimator } from "../../anim/mod.ts";
import { loadModel, loadMotion } from "../../core/load/mod.ts";
import { radians, vec3 } from "../../core/math.ts";
import { corpus, GENE, SHARED, sharedTest, WAVEFILE } from "../support/shared.js";
import { assertPosesAgree, WORST, worstDistance } from "./support/babylon.js";
import { positionOf } from "./support/rigs.js";

const readReference = (name) => Deno.readTextFileSync(path.join(SHARED, "reference", name));

/** The rows of a folder's index: the reference, the model and the motion. */
function pairsIn(folder) {
  const rows = readReference(`${folder}/index.tsv`).trim().split("\n").slice(1).map((row) => row.split("\t"));
  return rows.map(([reference, ...files]) => [`${folder}/${reference}`, ...files]);
}

sharedTest("poses agree with babylon-mmd's on every reference pair", async (t) => {
  // The peer misreads PMD files. Those in poses-pmd were made with its reading mended.
  const rows = [...pairsIn("poses").filter(([, model]) => !model.endsWith(".pmd")), ...pairsIn("poses-pmd")];
  assert.equal(rows.length, pairsIn("poses").length);
  for (const [reference, modelFile, motionFile] of rows) {
    await t.step(reference, async () => {
      const { bones, frames } = JSON.parse(readReference(reference));
      const [model, motion] = await Promise.all([loadModel(corpus(modelFile)), loadMotion(corpus(motionFile))]);
      using animator = await createAnimator(model, { motion, physics: false, onWarning() {} });
      assertPosesAgree(frames.map(({ frame, positions }) => {
        animator.evaluate(frame / 30);
        return worstDistance(animator, bones, positions);
      }));
    });
  }
});

sharedTest("Gene's PMD, as we read it, has the legs of her PMX wherever their knee limits do not differ", async () => {
  const { bones, frames } = JSON.parse(readReference("poses/gene-wavefile.json"));
  const [pmd, pmx] = await Promise.all([corpus("mmd/gene/Gene_light.pmd"), GENE].map((file) => loadModel(file)));
  const options = { motion: await loadMotion(WAVEFILE), physics: false, onWarning() {} };
  const bendOf = ([hip, knee, ankle]) => vec3.angle(vec3.subtract(knee, hip), vec3.subtract(ankle, knee));
  const distanceOf = (animator, leg, { frame, positions }) => {
    animator.evaluate(frame / 30);
    return worstDistance(animator, leg, leg.map((name) => positions[bones.indexOf(name)]));
  };

  // The PMX lets a knee straighten 10° past its rest, which a PMD cannot say.
  const links = (chain, index) => ({ ...chain, links: pmx.ikChains[index].links });
  using unchanged = await createAnimator(pmd, options);
  using withPmxLimits = await createAnimator({ ...pmd, ikChains: pmd.ikChains.map(links) }, options);
  for (const leg of [["左足", "左ひざ", "左足首"], ["右足", "右ひざ", "右足首"]]) {
    assertPosesAgree(frames.map((frame) => distanceOf(withPmxLimits, leg, frame)));

    const crouching = frames.filter(({ positions }) =>
      bendOf(leg.map((name) => positions[bones.indexOf(name)])) > radians(45)
    );
    assert.ok(crouching.length > 0 && crouching.every((frame) => distanceOf(unchanged, leg, frame) <= WORST));
    unchanged.evaluate(0);
    assert.ok(bendOf(leg.map((name) => positionOf(unchanged, name))) < radians(25), "the knee straightens");
  }
});
