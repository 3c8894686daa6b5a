import assert from "node:assert/strict";
import { bakeGlb } from "../../../anim/mod.ts";
import { guessRoles } from "../../../core/humanoid/humanoid.ts";
import { humanoidOf, loadModel, loadMotion } from "../../../core/mod.ts";
import { fbxBinary, fbxRecords } from "../../support/fbx_files.js";
import { figureRig } from "../../support/figures.js";
import { corpus2, GENE, MEI, MIKU, sharedTest, WAVEFILE } from "../../support/shared.js";
import { openMotionWithThree } from "../../support/three_vrm.js";
import { figureOf, footError, framesOf, limbError } from "./measure.js";

sharedTest("every kind of motion keeps its limbs and its feet on every kind of character", async () => {
  const mixamo = figureRig({ rolled: true, droop: 0.6, thigh: 0.47 }),
    read = (file) => Deno.readFileSync(corpus2(`motion/${file}`));
  const vrms = ["catbot/catbot", "godette/Godette_vrm_v4", "snowman/avatar"].map((name) => corpus2(`vrm/${name}.vrm`));
  const models = await Array.fromAsync([GENE, MEI, ...vrms, await bakeGlb(mixamo, [])], (file) => loadModel(file));
  const files = [
    ["vmd", Deno.readFileSync(WAVEFILE)],
    ["vrma", read("vrma-amica/dance.vrma")],
    ["bvh", read("bvh-cmu/01_01.bvh")],
    ["bvh", read("bvh-bandai-namco/data/dataset-1_bow_normal_001.bvh")],
    ["fbx", fbxBinary(fbxRecords())],
    ["glb", await bakeGlb(figureRig(), await loadMotion(read("bvh-mocopi/jump.bvh")))],
  ];
  for (const [extension, bytes] of files) {
    const motion = await loadMotion(bytes), { bones, roles = bones && guessRoles(bones) } = motion.skeleton ?? {};
    const three = bones && await openMotionWithThree(bytes, extension);
    const source = three
      ? (time) => ((placeOf) => (role) => placeOf(bones[roles[role]].name))(three(time))
      : await figureOf(await loadModel(MIKU), motion);
    // A VMD is not retargeted to MMD's own models.
    for (const model of models.slice(three ? 0 : 2)) {
      const target = await figureOf(model, motion), label = `${extension} on ${model.name}`;
      const restHeight = model.bones[humanoidOf(model).bones.leftFoot].position[1] * model.metresPerUnit;
      const { slide, height, plants } = footError(source, target, { times: framesOf(motion, 3), restHeight });
      assert.ok(limbError(source, target, framesOf(motion, 15)) < 8, label);
      assert.ok(plants > 0 && slide < 0.02 && height < 0.02, `${label}: ${plants} ${slide} ${height}`);
    }
  }
});
