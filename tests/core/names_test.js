import assert from "node:assert/strict";
import { BONE_ALIASES } from "../../core/aliases.ts";
import { loadModel } from "../../core/load/mod.ts";
import { findBone, findMaterial, findMorph, lookUpBone } from "../../core/names.ts";
import { odoriError } from "../support/assert.js";
import { GENE, MEI, MIKU, sharedTest } from "../support/shared.js";

const named = (...names) => names.map((pair) => ({ name: pair.split("|")[0], englishName: pair.split("|")[1] ?? "" }));
const lookUpAll = (bones, names) => names.map((name) => lookUpBone({ bones }, name));

Deno.test("a bone goes by its name, then an alias, then its English name, however those are spelt", () => {
  const bones = named("飾り|head", "頭|wrong", "左足ＩＫ", "左人指１", "尻尾|Tail Tip", "尻尾", "neck", "首");
  assert.deepEqual(lookUpAll(bones, ["頭", "head", "neck", "尻尾", "Tail Tip"]), [1, 1, 6, 4, 4]);
  assert.deepEqual(lookUpAll(bones, ["左足IK", "leftLegIk", "left_leg_IK", "leftIndex1", "tailTip"]), [2, 2, 2, 3, 4]);
  assert.deepEqual(lookUpAll(bones, ["rightLegIk", "", "constructor"]), [-1, -1, -1]);
});

Deno.test("aliases fit the humanoids of Mixamo, VRoid and Blender", () => {
  const aliases = ["head", "leftLeg", "leftKnee", "rightWrist"];
  for (
    const bones of [
      named("mixamorig:Head", "mixamorig:LeftUpLeg", "mixamorig:LeftLeg", "mixamorig:RightHand"),
      named("Head", "LeftUpLeg", "LeftLeg", "RightHand"),
      named("J_Bip_C_Head", "J_Bip_L_UpperLeg", "J_Bip_L_LowerLeg", "J_Bip_R_Hand"),
      named("head", "thigh.L", "shin.L", "hand.R"),
    ]
  ) assert.deepEqual(lookUpAll(bones, aliases), [0, 1, 2, 3]);
});

Deno.test("the finders take indices, and say what is near an unknown name", () => {
  const rig = { bones: named("左手首", "頭"), morphs: named("あ", "まばたき"), materials: [] };
  assert.deepEqual([findBone(rig, 1), findMorph(rig, "blink"), findMorph(rig, "A")], [1, 1, 0]);
  assert.throws(() => findBone(rig, "leftRist"), odoriError("usage", /nearest names are "leftWrist"/));
  for (const index of [2, -1, 0.5, undefined]) {
    assert.throws(() => findBone(rig, index), odoriError("usage", /below 2/));
  }
  assert.throws(() => findMaterial(rig, "skin"), odoriError("usage", /no named materials/));
});

sharedTest("real models have every alias of a standard bone", async () => {
  const standard = Object.keys(BONE_ALIASES).filter((alias) => !/root|groove|waist|upperBody2|Thumb0/.test(alias));
  for (const file of [GENE, MIKU, MEI]) {
    const model = await loadModel(file);
    assert.deepEqual(standard.filter((alias) => lookUpBone(model, alias) < 0), [], file);
  }
});
