import { createAnimator, retargetMotion } from "../../anim/mod.ts";
import { loadModel, loadMotion } from "../../core/mod.ts";
import { corpus2, GENE, sharedTest, WAVEFILE } from "../support/shared.js";
import { createVRMAnimationClip, loadWithThree, mixerOf } from "../support/three_vrm.js";
import { race, report } from "./support/measure.js";

const GODETTE = corpus2("vrm/godette/Godette_vrm_v4.vrm"), DANCE = corpus2("motion/vrma-amica/dance.vrma"), STEPS = 600;

sharedTest("retargeting", async () => {
  const bvh = corpus2("motion/bvh-bandai-namco/data/dataset-1_dance-short_normal_001.bvh");
  for (const [what, modelFile, motionFile] of [["a VMD to a VRM", GODETTE, WAVEFILE], ["a BVH to a PMX", GENE, bvh]]) {
    const [model, motion] = [await loadModel(modelFile), await loadMotion(motionFile)];
    // A copy, since the result is kept for each motion.
    const { ours } = await race({ ours: () => retargetMotion(model, { ...motion }) });
    report(`Retargeting ${what}, for 90 s`, {
      ours: ours * 90 / motion.duration,
      other: 500,
      against: "the budget",
      unit: "ms",
      atMost: 1,
    });
  }
});

sharedTest("a VRM pose with springs", async () => {
  using animator = await createAnimator(await loadModel(GODETTE), {
    motion: await loadMotion(DANCE),
    loop: true,
    onWarning() {},
  });
  const { scene, userData: { vrm } } = await loadWithThree(Deno.readFileSync(GODETTE));
  const [animation] = (await loadWithThree(Deno.readFileSync(DANCE))).userData.vrmAnimations;
  const mixer = mixerOf(scene, createVRMAnimationClip(animation, vrm));
  const skeletons = new Set(scene.getObjectsByProperty("isSkinnedMesh", true).map(({ skeleton }) => skeleton));
  let step = 0;
  // Both end with the matrices that skinning needs.
  const { ours, peer } = await race({
    ours() {
      for (let count = 0; count < STEPS; count++) animator.evaluate(++step / 60);
    },
    peer() {
      for (let count = 0; count < STEPS; count++) {
        mixer.update(1 / 60);
        vrm.update(1 / 60);
        scene.updateMatrixWorld();
        for (const skeleton of skeletons) skeleton.update();
      }
    },
  }, { rounds: 15 });
  report("A VRM pose with springs", {
    ours: ours / STEPS * 1000,
    other: peer / STEPS * 1000,
    against: "three-vrm",
    unit: "µs",
    atLeast: 2,
  });
});
