import assert from "node:assert/strict";
import { completeBone } from "../../core/skeleton.ts";
import { createDancer, humanoidOf, withRoles } from "../../core/mod.ts";
import { completeModel } from "../../core/model.ts";
import { odoriError } from "../support/assert.js";
import { FIGURE_ROLES, figureRig, MIXAMO, naming } from "../support/figures.js";

const suffix = (separator) => (part, side) => part + separator + side[0];
const NAMINGS = {
  Mixamo: MIXAMO,
  "upper case": (role, bone) => MIXAMO(role, bone).toUpperCase(),
  Sketchfab: (role, bone) => `${MIXAMO(role, bone).replace(":", "_")}_0${bone}`,
  Unreal: naming(
    "pelvis,spine_01,spine_02,neck_01,head",
    "clavicle,upperarm,lowerarm,hand,thigh,calf,foot,ball",
    suffix("_"),
  ),
  Rigify: naming(
    "DEF-spine,DEF-spine.001,DEF-spine.002,DEF-spine.004,DEF-spine.006",
    "shoulder,upper_arm,forearm,hand,thigh,shin,foot,toe",
    (part, side) => `DEF-${part}.${side[0]}`,
  ),
  Biped: naming(
    "Bip01 Pelvis,Bip01 Spine,Bip01 Spine1,Bip01 Neck,Bip01 Head",
    "Clavicle,UpperArm,Forearm,Hand,Thigh,Calf,Foot,Toe0",
    (part, side) => `Bip01 ${side[0]} ${part}`,
  ),
  Daz: naming(
    "hip,abdomen,chest,neck,head",
    "Collar,Shldr,ForeArm,Hand,Thigh,Shin,Foot,Toe",
    (part, side) => side[0].toLowerCase() + part,
  ),
  SMPL: naming(
    "Pelvis,Spine1,Spine2,Neck,Head",
    "Collar,Shoulder,Elbow,Wrist,Hip,Knee,Ankle,Foot",
    (part, side) => `${side[0]}_${part}`,
  ),
};

for (const [rig, name] of Object.entries(NAMINGS)) {
  Deno.test(`a humanoid is found by ${rig} names alone`, () => {
    const bones = figureRig({ name }).bones.map((bone) => ({ ...bone, position: [0, 0, 0] }));
    assert.deepEqual(humanoidOf(completeModel({ bones })).bones, FIGURE_ROLES);
  });
}

Deno.test("a humanoid with no telling names is found by its shape, whichever way it faces", () => {
  for (const droop of [0, 0.7]) {
    const rig = figureRig({ name: (_, bone) => `b${bone}`, droop });
    const turned = rig.bones.map(({ position: [x, y, z], ...bone }) => ({ ...bone, position: [-x, y, -z] }));
    for (const bones of [rig.bones, turned]) assert.deepEqual(humanoidOf({ ...rig, bones }).bones, FIGURE_ROLES);
  }
});

Deno.test("a skeleton with nothing above its chest is no humanoid", () => {
  const rig = figureRig({ name: (_, bone) => `b${bone}` }), { neck, head } = FIGURE_ROLES;
  const bones = rig.bones.map((bone, index) =>
    index === neck || index === head ? { ...bone, position: [0, 1, 0] } : bone
  );
  assert.deepEqual(humanoidOf({ ...rig, bones }).bones, {});
});

Deno.test("MMD's D bones are the legs only in a glTF, where nothing else moves them", () => {
  const { rest } = figureRig().bones[0], plain = ["左足", "左足D"].map((name) => completeBone({ name }));
  const legOf = (bones) => humanoidOf({ bones, morphs: [] }).bones.leftUpperLeg;
  assert.deepEqual([legOf(plain), legOf(plain.map((bone) => ({ ...bone, rest })))], [0, 1]);
});

Deno.test("MMD's bones and morphs are a humanoid's, and a prop has none", () => {
  const dancer = createDancer(), { bones, expressions } = humanoidOf(dancer);
  assert.deepEqual(["hips", "chest", "rightLowerArm", "leftFoot"].map((role) => dancer.bones[bones[role]].name), [
    "下半身",
    "上半身2",
    "右ひじ",
    "左足首",
  ]);
  assert.deepEqual([expressions.aa, expressions.blink].map(([morph]) => dancer.morphs[morph].name), ["あ", "まばたき"]);
  assert.deepEqual(humanoidOf(completeModel({})), { bones: {}, expressions: {} });
});

Deno.test("expressions are found under other rigs' names, and a blink may be two winks", () => {
  const morphs = ["viseme_aa", "Face.Fcl_MTH_O", "eyeBlinkLeft", "eyeBlinkRight"].map((name) => ({
    name,
    kind: "vertex",
  }));
  assert.deepEqual(humanoidOf(completeModel({ morphs })).expressions, {
    aa: [0],
    oh: [1],
    blinkLeft: [2],
    blinkRight: [3],
    blink: [2, 3],
  });
});

Deno.test("withRoles corrects a guess, and refuses what is not there", () => {
  const rig = figureRig(), { bones } = humanoidOf(withRoles(rig, { head: "mixamorig:Neck", leftToes: null }));
  assert.deepEqual([bones.head, bones.neck, bones.leftToes, bones.hips], [FIGURE_ROLES.neck, undefined, undefined, 0]);
  assert.throws(() => withRoles(rig, { hipz: "x" }), odoriError("usage", /nearest is "hips"/));
  assert.throws(() => withRoles(rig, { hips: "Hipz" }), odoriError("usage", /no bone named "Hipz".*mixamorig:Hips/));
});
