import assert from "node:assert/strict";
import { bakeMotion } from "../../anim/bake.ts";
import { createAnimator } from "../../anim/mod.ts";
import { vec3 } from "../../core/math.ts";
import { createDance, createDancer, loadModel, loadMotion, writeVmd } from "../../core/mod.ts";
import { pendulum, positionOf, slide } from "../support/pendulum.js";
import { GENE, MIKU, sharedTest, WAVEFILE } from "../support/shared.js";

const quiet = { onWarning: () => {} };

/** The furthest that a bone of the baked and reloaded motion is from the simulation, over all whole frames. */
async function bakingError(model, motion, physics) {
  const baked = await loadMotion(writeVmd(await bakeMotion(model, motion, quiet), quiet));
  using original = await createAnimator(model, { motion, ...quiet });
  using replay = await createAnimator(model, { motion: baked, physics, ...quiet });
  assert.equal(replay.duration, original.duration);
  let worst = { error: 0 };
  for (let frame = 0; frame <= motion.duration * 30; frame++) {
    for (const animator of [original, replay]) animator.evaluate(frame / 30);
    model.bones.forEach(({ name }, bone) => {
      const error = vec3.distance(positionOf(original.boneMatrix(bone)), positionOf(replay.boneMatrix(bone)));
      if (!(error <= worst.error)) worst = { error, name, frame };
    });
    assert.ok(original.morphWeights.every((weight, morph) => Math.abs(weight - replay.morphWeights[morph]) < 1e-3));
  }
  return worst;
}

for (const physics of [false, true]) {
  Deno.test(`the dancer's baked dance replays her simulation (physics ${physics ? "left on" : "off"})`, async () => {
    const worst = await bakingError(createDancer(), createDance(), physics);
    assert.ok(worst.error < 0.05, JSON.stringify(worst));
  });
}

for (const [name, file] of Object.entries({ Gene: GENE, "Appearance Miku": MIKU })) {
  sharedTest(`${name}'s baked dance is within 0.05 units of the simulation at every frame`, async () => {
    const worst = await bakingError(await loadModel(file), await loadMotion(WAVEFILE), false);
    console.log(`${name}: ${JSON.stringify(worst)}`);
    assert.ok(worst.error < 0.05, JSON.stringify(worst));
  });
}

Deno.test("bones that a VMD cannot tell apart by name are baked under stand-ins, with a warning", async () => {
  for (
    const names of [["スカート前側左の一", "スカート前側左の二"], ["skirt_front_left_1", "skirt_front_lef"], [
      "裙",
      "裙",
    ], ["치마", "리본"]]
  ) {
    const [root, ...rest] = pendulum().bones;
    const model = pendulum({ bones: [root, ...rest.map((bone, index) => ({ ...bone, name: names[index] }))] });
    const motion = slide([[0, 0, 0, 0], [0.3, 3, 0, 0], [1, 3, 0, 0]]), warnings = [];
    await bakeMotion(model, motion, { onWarning: (text) => warnings.push(text) });
    assert.match(warnings.join(), /cannot tell [12] of its names.*#[12]"/);
    assert.ok((await bakingError(model, motion, false)).error < 1e-3, `${names}`);
  }
});

Deno.test("what stands still takes two keys", async () => {
  const baked = await bakeMotion(pendulum(), slide([[0, 0, 0, 0], [1, 0, 0, 0], [1.1, 3, 0, 0], [2, 3, 0, 0]]));
  assert.deepEqual(Array.from(baked.bones[0].translation.times, (time) => Math.round(time * 30)), [
    0,
    30,
    31,
    32,
    33,
    60,
  ]);
  assert.equal(baked.bones[0].rotation.times.length, 2);
});

Deno.test("baking reports progress and stops on a signal", async () => {
  const controller = new AbortController(), reports = [];
  const onProgress = (progress) => reports.push(progress) === 5 && controller.abort(new Error("enough"));
  await assert.rejects(
    bakeMotion(pendulum(), slide([[2, 0, 0, 0]]), { signal: controller.signal, onProgress }),
    /enough/,
  );
  assert.deepEqual(reports.at(-1), { done: 5, total: 61 });
});
