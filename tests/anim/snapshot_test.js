import assert from "node:assert/strict";
import { createAnimator } from "../../anim/mod.ts";
import { loadModel, loadMotion } from "../../core/load/mod.ts";
import { assertClose } from "../support/assert.js";
import { corpusFiles, GENE, MEI, sharedTest, UKA, WAVEFILE } from "../support/shared.js";
import {
  animate,
  distance,
  forSeeds,
  held,
  limbs,
  motionOf,
  positionOf,
  rigOf,
  turn,
  vertexMorph,
  X,
  Y,
} from "./support/rigs.js";

async function assertReplays(rig, animator, tolerance = 1e-4) {
  const snapshot = animator.snapshot();
  assert.equal(snapshot.duration, 0);
  using replay = await animate(rig, snapshot);
  assertClose(replay.pose.data, animator.pose.data, tolerance);
}

Deno.test("a snapshot replays IK, appends, morphs and controls with nothing applied twice", () =>
  forSeeds(40, async (random) => {
    const offsets = [1, 12, 15].map((bone) => ({ bone, translation: random.point(0.3), rotation: random.rotation(1) }));
    const rig = limbs({
      morphs: [
        { name: "lean", kind: "bone", offsets },
        { name: "tilt", kind: "bone", offsets: offsets.map((offset) => ({ ...offset, rotation: turn(Y, 1) })) },
        vertexMorph("leaf"),
        { name: "group", kind: "group", offsets: [{ morph: 0, weight: 0.5 }, { morph: 2, weight: 0.5 }] },
      ],
    });
    const keys = () => ({ translation: held(random.point(0.5)), rotation: held(random.rotation(1)) });
    const bones = Object.fromEntries(rig.bones.map(({ name }) => [name, keys()]));
    const morphs = Object.fromEntries(rig.morphs.map(({ name }) => [name, held(random.between(0, 1))]));
    using animator = await animate(rig, motionOf({ bones, morphs, visible: held(random.pick([0, 1])) }));
    animator.setBone("head", { scale: [2, 2, 2] });
    animator.lookAt("eyes", { goal: random.point(20) });
    if (random.chance(0.5)) animator.reach(random.pick(["左足首", "左足首D", "左手首"]), { goal: random.point(9) });
    animator.evaluate(0);
    await assertReplays(rig, animator);
  }));

Deno.test("a snapshot replays appends from later bones, in model space, and bones that share a name", async () => {
  const rig = rigOf({
    first: { append: { bone: "second", ratio: 0.5, translation: true } },
    second: { append: { bone: "third", ratio: -2, translation: true } },
    third: { parent: "root" },
    local: { append: { bone: "third", local: true, translation: true } },
    root: {},
    twin: {},
  });
  const twins = { ...rig, bones: rig.bones.with(5, { ...rig.bones[5], name: "root" }) };
  using animator = await animate(twins);
  rig.bones.forEach((_, bone) => animator.setBone(bone, { translation: X, rotation: [bone, 0.2, 0.3] }));
  animator.evaluate(0);
  await assertReplays(twins, animator);
});

sharedTest("snapshots of real models replay, physics and controls included", async () => {
  const motion = await loadMotion(WAVEFILE);
  for (const file of [GENE, UKA, MEI]) {
    const model = await loadModel(file);
    using animator = await createAnimator(model, { motion, offset: 20, onWarning() {} });
    const goals = { leftWrist: [1.5, 0, 2], rightAnkle: [0, -5, 2] };
    animator.evaluate(0.5);
    for (const [tip, root] of [["leftWrist", "leftArm"], ["rightAnkle", "rightLeg"]]) {
      goals[tip] = positionOf(animator, root).map((part, axis) => part + goals[tip][axis]);
      animator.reach(tip, { goal: goals[tip] });
    }
    animator.evaluate(0.5);
    for (const [tip, goal] of Object.entries(goals)) {
      assertClose(distance(positionOf(animator, tip), goal), 0, 1e-3, tip);
    }
    await assertReplays(model, animator, 1e-3);
  }
});

sharedTest("a glTF character reaches, and its snapshot replays", async () => {
  const model = await loadModel(corpusFiles(/Fox.*\.(glb|gltf)$/)[0]);
  using animator = await animate(model);
  const goal = positionOf(animator, "b_LeftHand_011").map((part) => part + 4);
  animator.reach("b_LeftHand_011", { goal });
  animator.evaluate(0);
  assertClose(positionOf(animator, "b_LeftHand_011"), goal, 1e-3);
  await assertReplays(model, animator, 1e-3);
});
