import assert from "node:assert/strict";
import path from "node:path";
import { createAnimator } from "../../../anim/mod.ts";
import { quat, vec3 } from "../../../core/math.ts";
import { loadModel, loadMotion } from "../../../core/mod.ts";
import { swayFromPeer } from "../../support/peer_physics.js";
import { openPeer } from "../../support/peers.js";
import { positionOf } from "../../support/pendulum.js";
import { corpus, GENE, MEI, MIKU, SHARED, sharedTest, UKA, WAVEFILE } from "../../support/shared.js";

const quiet = () => {};

for (const [name, file] of Object.entries({ Gene: GENE, "Appearance Miku": MIKU, Mei: MEI, Uka: UKA })) {
  sharedTest(`${name} gets through a whole dance in one piece, and settles`, async () => {
    const [model, motion] = await Promise.all([loadModel(file), loadMotion(WAVEFILE)]);
    const warnings = [];
    using animator = await createAnimator(model, { motion, onWarning: (text) => warnings.push(text) });
    const driven = model.bodies.filter(({ mode, bone }) => mode !== "follow" && bone >= 0).map(({ bone }) => bone);
    const at = (bone) => positionOf(animator.boneMatrix(bone));

    let stretch = 0;
    for (let frame = 0; frame <= motion.duration * 30; frame += 3) {
      animator.evaluate(frame / 30);
      assert.ok(animator.skinMatrices.every(Number.isFinite), `frame ${frame}`);
      for (const bone of driven) {
        const { parent, position } = model.bones[bone];
        stretch = Math.max(
          stretch,
          vec3.distance(at(bone), at(parent)) - vec3.distance(position, model.bones[parent].position),
        );
      }
    }
    assert.ok(stretch < 3, `a bone left its parent by ${stretch} units`);
    assert.deepEqual(warnings.filter((text) => /diverged/.test(text)), []);

    const [before, after] = [10, 10 + 1 / 30].map((
      rest,
    ) => (animator.evaluate(motion.duration + rest), driven.map(at)));
    const drift = before.reduce((sum, position, index) => sum + vec3.distance(position, after[index]), 0) /
      driven.length;
    assert.ok(drift < 0.01, `at rest, bones move ${drift} units a frame on average`);
  });
}

for (const [name, file] of Object.entries({ Gene: GENE, "Appearance Miku": MIKU })) {
  sharedTest(`${name}'s simulated bones average within 15° of babylon-wasm's`, async () => {
    const [model, motion] = await Promise.all([loadModel(file), loadMotion(WAVEFILE)]);
    const peer = await openPeer("babylon-wasm", file, WAVEFILE, { physics: true });
    using simulated = await createAnimator(model, { motion, physics: { ground: false }, onWarning: quiet });
    using stiff = await createAnimator(model, { motion, physics: false, onWarning: quiet });
    const sums = [0, 0];
    let samples = 0;
    for (let step = 0; step <= motion.duration * 60; step++) {
      peer.step(step / 2);
      if (step < 120 || step % 20 !== 0) continue;
      samples++;
      [simulated, stiff].forEach((animator, index) => {
        animator.evaluate(step / 60);
        sums[index] += swayFromPeer(model, (bone) => animator.boneMatrix(bone), peer);
      });
    }
    const [ours, without] = sums.map((sum) => sum / samples);
    console.log(`${name}: ${ours.toFixed(1)}° from the peer, and ${without.toFixed(1)}° without physics`);
    assert.ok(ours < 15 && without > 15, `${ours}° with physics, ${without}° without`);
  });
}

sharedTest("with contacts too, a pose does not depend on earlier times or on other characters", async () => {
  const [model, other, motion] = await Promise.all([loadModel(GENE), loadModel(MEI), loadMotion(WAVEFILE)]);
  using first = await createAnimator(model, { motion, onWarning: quiet });
  first.evaluate(10);
  using neighbour = await createAnimator(other, { motion, onWarning: quiet });
  using second = await createAnimator(model, { motion, onWarning: quiet });
  for (const time of [2, 0.4333, 5.01, 10]) for (const animator of [neighbour, second]) animator.evaluate(time);
  assert.deepEqual(second.skinMatrices, first.skinMatrices);
});

for (const [name, most] of [["gene", 5], ["appearance-miku", 8]]) {
  sharedTest(`with no ground, ${name} averages within ${most}° of the recording of Bullet 2.75`, async () => {
    const recording = JSON.parse(await Deno.readTextFile(path.join(SHARED, `reference/physics/${name}.json`)));
    const [model, motion] = await Promise.all([loadModel(corpus(recording.model)), loadMotion(WAVEFILE)]);
    using animator = await createAnimator(model, { motion, physics: { ground: false }, onWarning: quiet });
    const angles = recording.frames.flatMap(({ frame, turns }) => {
      animator.evaluate(frame / 30);
      return recording.bones.map((bone, index) => {
        const ours = quat.normalize(quat.fromMat(animator.skinMatrices.subarray(bone * 16, bone * 16 + 16)));
        return 2 * Math.acos(Math.min(Math.abs(quat.dot(ours, quat.normalize(turns[index]))), 1)) * 180 / Math.PI;
      });
    });
    const mean = angles.reduce((sum, angle) => sum + angle) / angles.length;
    console.log(`${name}: ${mean.toFixed(1)}° from the recording`);
    assert.ok(mean < most, `${mean}°`);
  });
}
