import assert from "node:assert/strict";
import { bakeGlb, bakeMotion, createAnimator, mapMotion, retargetMotion } from "../../../anim/mod.ts";
import { mat4, quat } from "../../../core/math.ts";
import {
  createDance,
  createDancer,
  createMotion,
  cube,
  humanoidOf,
  loadModel,
  loadMotion,
  withRoles,
  writeVmd,
} from "../../../core/mod.ts";
import { restMatrices } from "../../../core/skeleton.ts";
import { pack, toGlb } from "../../core/formats/support/gltf_file.js";
import { assertClose, odoriError } from "../../support/assert.js";
import { bvhText, FIGURE_ROLES, figureRig, MIXAMO, utf8 } from "../../support/figures.js";
import { openMotionWithThree } from "../../support/three_vrm.js";
import { vrmaDescription, vrmBytes } from "../../support/vrm_files.js";
import { figureOf, footError, framesOf, limbError } from "./measure.js";

const loadBvh = (options) => loadMotion(utf8(bvhText(options)), { name: "squat.bvh" });
const squat = await loadBvh(), three = await openMotionWithThree(utf8(bvhText()), "bvh"), dancer = createDancer();
const source = (time) => ((placeOf) => (role) => placeOf(MIXAMO(role, FIGURE_ROLES[role])))(three(time));

/** As rigs that are made for IK have them. */
function withFeetUnderRoot(rig) {
  const freed = (bone) => ({ ...bone, parent: -1, rest: { ...bone.rest, translation: bone.position } });
  return { ...rig, bones: rig.bones.map((bone) => bone.name.endsWith("Foot") ? freed(bone) : bone) };
}

function turnedRound({ bones, ...rig }) {
  const turned = bones.map(({ position: [x, y, z], ...bone }) => ({ ...bone, position: [-x, y, -z] }));
  return { ...rig, bones: turned.with(0, { ...turned[0], rest: { ...turned[0].rest, rotation: [0, 1, 0, 0] } }) };
}

const TARGETS = {
  "an A-pose with rolled bones, in centimetres": figureRig({ droop: 0.7, rolled: true, unit: 0.01 }),
  "short legs and wide hips": figureRig({ thigh: 0.2, shin: 0.3, hip: 0.16, foot: 0.2 }),
  "feet that hang from the root": withFeetUnderRoot(figureRig({ thigh: 0.5 })),
  "a rig that rests with its back to us": turnedRound(figureRig({ thigh: 0.5 })),
  "an MMD model with IK": dancer,
  "a VRM 0": await loadModel(vrmBytes(0)),
};

for (const [what, model] of Object.entries(TARGETS)) {
  Deno.test(`limbs and planted feet are kept on ${what}`, async () => {
    const target = await figureOf(model, squat), times = framesOf(squat);
    const restHeight = model.bones[humanoidOf(model).bones.leftFoot].position[1] * model.metresPerUnit;
    const { slide, height, plants } = footError(source, target, { times, restHeight });
    assert.ok(limbError(source, target, times) < 2);
    assert.ok(plants === 2 && slide < 0.002 && height < 0.002, `${plants} ${slide} ${height}`);
    assert.ok(target(0)("leftUpperLeg")[0] > 0, "it faces +Z");
  });
}

Deno.test("a bone's turn from rest is the same whatever its axes", async () => {
  const skins = await Array.fromAsync([false, true], async (rolled) => {
    const rig = figureRig({ rolled, thigh: 0.3 }),
      rest = await createAnimator(rig),
      posed = await createAnimator(rig, { motion: squat });
    posed.evaluate(0.7);
    return rig.bones.flatMap((
      _,
      bone,
    ) => [...mat4.multiply(posed.boneMatrix(bone), mat4.inverse(rest.boneMatrix(bone)))]);
  });
  assertClose(...skins, 1e-4);
});

Deno.test("a glTF that was saved in mid-step goes by the pose that its skin was bound in", async () => {
  const rig = figureRig({ rolled: true, thigh: 0.35 }), bound = restMatrices(rig.bones);
  const bent = rig.bones.map(({ rest, ...bone }, index) => ({
    ...bone,
    inverseBind: mat4.inverse(bound[index]),
    rest: {
      ...rest,
      rotation: [...quat.multiply(rest.rotation, quat.fromEuler(0.3, Math.sin(index) / 2, 0.2, "xyz"))],
    },
  }));
  const bones = restMatrices(bent).map((matrix, index) => ({ ...bent[index], position: [...matrix.subarray(12, 15)] }));
  const saved = { ...rig, bones }, carried = (model) => ({ ...retargetMotion(model, squat), skeleton: model });
  const matricesOf = async (model, motion) => {
    using animator = await createAnimator(model, { motion, physics: false });
    animator.evaluate(0.7);
    return model.bones.flatMap((_, bone) => [...animator.boneMatrix(bone)]);
  };
  assertClose(await matricesOf(saved, squat), await matricesOf(rig, squat), 1e-4, "as the character");
  assertClose(await matricesOf(dancer, carried(saved)), await matricesOf(dancer, carried(rig)), 2e-3, "as the source");
});

Deno.test("a BVH with Z up, or with no telling names, plays the same", async () => {
  const wanted = await figureOf(dancer, squat);
  const plain = await figureOf(dancer, await loadBvh({ name: (_, bone) => `j${bone}` }));
  const lying = await figureOf(dancer, await loadBvh({ zUp: true, order: "YXZ" }));
  for (const other of [plain, lying]) {
    for (const role of ["leftHand", "rightFoot"]) assertClose(other(1)(role), wanted(1)(role), 1e-3);
  }
});

Deno.test("an MMD dance is carried over with its IK solved, and its mouth with it", async () => {
  const dance = createDance(), vrm = await loadModel(vrmBytes(1));
  assert.ok(limbError(await figureOf(dancer, dance), await figureOf(vrm, dance), framesOf(dance, 5)) < 5);
  const lips = createMotion({ morphs: { あ: [{ time: 0, weight: 0.5 }] } });
  assert.deepEqual(mapMotion(vrm, lips), { bones: [], morphs: [{ from: "あ", to: "aa" }] });
  assert.deepEqual(retargetMotion(vrm, lips).morphs.map(({ name }) => name), ["aa"]);
});

Deno.test("a bone map carries a VMD over to a glTF that has MMD's names, unless it was baked on it", async () => {
  const dance = await loadMotion(writeVmd({ ...createDance(), duration: 2 })), times = framesOf({ duration: 2 }, 5);
  const plain = await loadModel(await bakeGlb(dancer, [], { physics: false }), { name: "converted.glb" });
  assert.equal(retargetMotion(plain, dance), dance);
  assert.match(mapMotion(plain, dance).problem, /give a bone map/);
  const converted = withRoles(plain, { head: "頭" });
  const [given, own] = [await figureOf(dancer, dance), await figureOf(converted, dance)];
  assert.ok(limbError(given, own, times) < 5);
  for (const time of times) assertClose(own(time)("leftFoot"), given(time)("leftFoot"), 0.05);
  const baked = await loadMotion(writeVmd(await bakeMotion(converted, dance, { onWarning() {} }), { onWarning() {} }));
  assert.equal(retargetMotion(converted, baked), baked);
});

Deno.test("a wrist's twist goes to MMD's twist bone", () => {
  const rig = figureRig(), turn = createMotion({ bones: { "mixamorig:LeftHand": [{ time: 0, rotation: [1, 0, 0] }] } });
  const { bones } = retargetMotion(dancer, { ...turn, skeleton: { bones: rig.bones } });
  const angleOf = (name) => quat.toAxisAngle(bones.find((bone) => bone.name === name).rotation.values).angle;
  assertClose([angleOf("左手捩"), angleOf("左手首")], [1, 0], 0.02);
});

Deno.test("a VRMA's mouth and gaze reach both versions of VRM, and MMD", async () => {
  const motion = await loadMotion(toGlb(pack(vrmaDescription())));
  const posed = async (model) => {
    const animator = await createAnimator(model, { motion, physics: false });
    animator.evaluate(1);
    const weight = (name) => animator.morphWeights[model.morphs.findIndex((morph) => morph.name === name)];
    return { weight, yaw: (eye) => Math.asin(animator.boneMatrix(eye)[8]) * 180 / Math.PI };
  };
  const [old, current, mmd] = await Array.fromAsync([TARGETS["a VRM 0"], await loadModel(vrmBytes(1)), dancer], posed);
  assertClose([old.weight("open"), old.weight("lookLeft"), current.weight("open"), mmd.weight("あ")], [
    0.8,
    0.5,
    0.8,
    1,
  ]);
  assertClose([current.yaw("eye L"), current.yaw("eye R"), mmd.yaw("左目")], [30 * 14 / 50, 30 * 8 / 60, 7.5], 0.01);
});

Deno.test("what binds by name is left alone, and what is no humanoid is told what it lacks", () => {
  const dance = createDance(),
    { bones } = figureRig(),
    clip = { ...squat, skeleton: { ...squat.skeleton, bindsByName: true } };
  assert.equal(retargetMotion(dancer, dance), dance);
  assert.equal(retargetMotion(figureRig({ thigh: 0.3 }), clip), clip);
  assert.throws(() => retargetMotion(cube(), squat), odoriError("usage", /^squat.bvh .* not a humanoid.* hips, head/));
  const armless = {
    ...figureRig(),
    bones: bones.map((bone) => ({ ...bone, name: bone.name.replace("RightHand", "x"), position: [0, 0, 0] })),
  };
  assert.throws(() => retargetMotion(armless, dance), odoriError("usage", /no bone for rightHand\./));
});
