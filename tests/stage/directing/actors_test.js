// Props, groups and faces.
import assert from "node:assert/strict";
import { mirrorMotion } from "../../../core/mirror_motion.ts";
import { loadActor, SceneFiles } from "../../../core/scene/mod.ts";
import {
  createAnimator,
  createDance,
  createDancer,
  createMotion,
  cube,
  loadModel,
  openScene,
  writeVmd,
} from "../../../mod.ts";
import { assertClose, odoriError } from "../../support/assert.js";
import { SHARED, sharedTest } from "../../support/shared.js";
import { silence, vowel, wavOf } from "../../support/sounds.js";

const VOICE = wavOf(silence(0.5), vowel([750, 1250, 2600]), silence(0.5));
const NOD = createMotion({ bones: { head: [{ time: 0, rotation: [0, 0, 0] }, { time: 1, rotation: [0.3, 0, 0] }] } });
const options = (onWarning = assert.fail) => ({
  cache: new Map([["box.obj", cube({ size: 0.1 })], ["nod.vmd", NOD], ["b.pmx", createDancer()]]),
  files: new Map([["voice.wav", VOICE], ["dance.vmd", writeVmd(createDance())]]),
  onWarning,
});
const open = (scene, onWarning) =>
  openScene({ version: 1, size: [64, 64], physics: false, ...scene }, options(onWarning));
const placeOf = (actor, bone) => [...actor.boneMatrix(bone).subarray(12, 15)];

Deno.test("a prop rides its bone at its offset, and a mistake in that is refused", async () => {
  const prop = { file: "box.obj", attach: "rightWrist", at: [0, 0, 0.2] };
  await using scene = await open({ actors: [{ at: [1, 0, 0] }, prop] });
  for (const time of [0, 1.3]) {
    await scene.stage.capture(time);
    const hand = scene.actors[0].boneMatrix("rightWrist"), unit = scene.actors[0].model.metresPerUnit;
    assertClose(placeOf(scene.actors[1], 0), [0, 1, 2].map((axis) => hand[12 + axis] + 0.2 * hand[8 + axis] / unit));
  }
  await assert.rejects(scene.update({ version: 1, actors: [prop] }), odoriError("usage", /no bone named "rightWrist"/));
  await assert.rejects(scene.update({ version: 1, actors: [{ attach: "head" }] }), odoriError("usage", /ride itself/));
  await assert.rejects(
    scene.update({ version: 1, actors: [{}, { ...prop, attachTo: 7 }] }),
    odoriError("usage", /no actor 7/),
  );
});

Deno.test("a formation shares the first dancer's motion, with a delay for each rank or in a mirror", async () => {
  const actors = [{ motions: ["dance.vmd"] }, { file: "box.obj" }, { file: "b.pmx" }, { file: "b.pmx", mirror: true }];
  await using scene = await open({ actors, formation: "v", spacing: 2, stagger: 0.5 });
  const [lead, box, left, right] = scene.actors;
  assert.deepEqual(scene.actors.map(({ position }) => position), [[0, 0, 0], [0, 0, 0], [2, 0, -1.4], [-2, 0, -1.4]]);
  assert.deepEqual([box.duration, left.duration], [0, lead.duration + 0.5]);
  await scene.stage.capture(1);
  const [x, y, z] = placeOf(lead, "leftWrist");
  await scene.stage.capture(1.5);
  assertClose(placeOf(left, "leftWrist"), [x + 2, y, z - 1.4], 1e-4);
  assertClose(placeOf(right, "rightWrist"), [-x - 2, y, z - 1.4], 1e-4);

  await scene.update({ version: 1, actors: actors.slice(0, 3), formation: "line" });
  assertClose(scene.actors.map(({ position: [x] }) => x), [-0.55, 0, 0.55]);
});

sharedTest("a clip is mirrored on a rig whose bones have axes of their own", async () => {
  const model = await loadModel(`${SHARED}/corpus/gltf/RiggedFigure/glTF-Binary/RiggedFigure.glb`);
  const turned = (name) => ({ [name]: [{ time: 0, rotation: [0.3, 0.5, 0.7], translation: [0.01, 0.02, 0.03] }] });
  const motion = createMotion({ bones: { ...turned("arm_joint_L_1"), ...turned("torso_joint_2") } });
  using plain = await createAnimator(model, { motion });
  using mirrored = await createAnimator(model, { motion: mirrorMotion(model, motion) });
  for (const animator of [plain, mirrored]) animator.evaluate(0);
  const [x, y, z] = plain.boneMatrix("arm_joint_L_3").subarray(12);
  assertClose(mirrored.boneMatrix("arm_joint_R_3").subarray(12, 15), [-x, y, z], 2e-3);
});

Deno.test("lip sync opens the mouth to a voice, and in silence leaves the picture as it was", async () => {
  const view = { cameraPosition: [0, 1.2, 1.2], cameraTarget: [0, 1.2, 0], audioOffset: 0.2 };
  const [plain, spoken] = await Array.fromAsync([{}, { lipSync: "voice.wav" }], async (voice) => {
    await using scene = await open({ actors: [{ motions: ["nod.vmd"], ...voice }], ...view });
    return await Array.fromAsync(
      scene.stage.frames([0.6, 1.1, 1.3]),
      ({ data }) => [data, scene.actors[0].morphWeight("a")],
    );
  });
  assert.deepEqual([spoken[0], spoken[2]], [plain[0], plain[2]]);
  assert.ok(spoken[1][1] > 0.7);
  assert.notDeepEqual(spoken[1][0], plain[1][0]);
});

Deno.test("blinks come every few seconds, make no scene longer, and yield to a motion's own", async () => {
  const { model, calls } = await loadActor({ motions: ["nod.vmd"], blink: true }, new SceneFiles(options()));
  using animator = await createAnimator(model, { motion: calls.flatMap(({ motions }) => motions), physics: false });
  const lid = model.morphs.findIndex(({ name }) => name === "まばたき");
  const shut = Array.from(
    { length: 1800 },
    (_, frame) => (animator.evaluate(frame / 30), animator.morphWeights[lid] === 1),
  );
  const blinks = shut.filter((isShut, frame) => isShut && !shut[frame - 1]).length;
  assert.ok(blinks >= 12 && blinks <= 26, `${blinks} blinks in a minute`);
  assert.equal(animator.duration, 1);

  const warnings = [], files = new SceneFiles(options((message) => warnings.push(message)));
  const dancing = await loadActor({ motions: ["dance.vmd"], blink: true }, files);
  await loadActor({ file: "box.obj", lipSync: "voice.wav" }, files);
  assert.equal(dancing.calls.length, 1);
  assert.match(
    warnings.join("\n"),
    /no blinking is added, since dance\.vmd has keys[^]*box\.obj: no lip sync .* no morph for aa/,
  );
});
