import assert from "node:assert/strict";
import { checkControl } from "../../anim/check_controls.ts";
import { createAnimator } from "../../anim/mod.ts";
import { odoriError } from "../support/assert.js";
import { animate, limbs, motionOf, vertexMorph } from "./support/rigs.js";

const rig = limbs({ morphs: [vertexMorph("まばたき")] }), motion = motionOf({}), goal = [0, 0, 0];

const MISTAKES = [
  ["play", [rig], /motion must be a motion, not a model/],
  ["play", [[motion, Promise.resolve()]], /motion\[1\] must be a motion, not a promise/],
  ["play", [motion, { weight: 2 }], /weight must be a number from 0 to 1, not 2/],
  ["play", [motion, { speed: NaN }], /speed must be a finite number, not NaN/],
  ["play", [motion, { fade: -1 }], /fade must be/],
  ["play", [motion, { lop: true }], /no field "lop".*loop/],
  ["play", [motion, { mask: "head" }], /mask must be a list/],
  ["play", [motion, { mask: ["blink", "hed"] }], /no bone named "hed".*"head"/],
  ["stop", [{ at: Infinity }], /at must be/],
  ["setWeight", ["base", -0.1], /weight must be/],
  ["setBone", ["tail", {}], /no bone named "tail"/],
  ["setBone", ["head"], /pose must be an object, not undefined/],
  ["setBone", ["head", { translation: [0, NaN, 0] }], /translation must be three finite numbers, not \[0, NaN, 0\]/],
  ["setBone", ["head", { rotation: [0, 0, 0, 0] }], /rotation must be/],
  ["setMorph", ["blink", "1"], /weight must be a finite number, not "1"/],
  ["setMorph", ["blinc", 1], /no morph named "blinc".*"blink"/],
  ["setIk", ["leftKnee", true], /goal of one of the model's IK chains \(左足ＩＫ/],
  ["setIk", ["leftLegIk", 1], /true or false/],
  ["reach", ["leftWrist", {}], /goal must be/],
  ["reach", ["leftLeg", { goal }], /needs 2 joints above "左足", but it has 1/],
  ["reach", ["leftWrist", { goal, joints: ["leftArm", "leftElbow"] }], /"左ひじ" is not above "左腕"/],
  ["reach", ["leftWrist", { goal, joints: ["leftArm"] }], /the middle joint and the root joint/],
  ["bend", ["leftWrist", { goal }], /links must be/],
  ["bend", ["leftWrist", { goal, links: 1.5 }], /whole number/],
  ["bend", ["leftWrist", { goal, links: ["leftKnee"] }], /"左ひざ" is not above "左手首"/],
  ["bend", ["leftWrist", { goal, links: [{ bone: "leftElbow", min: [1, 0, 0], max: goal }] }], /no more than max/],
  ["bend", ["leftWrist", { goal, links: 2, iterations: 0 }], /iterations must be/],
  ["lookAt", ["head", { goal, forward: [0, 0, 0] }], /not all 0/],
  ["lookAt", ["head", { goal, limit: -1 }], /limit must be/],
  ["setPhysics", [{ wind: [1, 2] }], /wind must be/],
];

Deno.test("wrong arguments are usage errors, from the check and the animator alike, and change nothing", async () => {
  using animator = await animate(rig);
  const before = animator.pose.data.slice();
  for (const [method, args, message] of MISTAKES) {
    assert.throws(() => checkControl(rig, method, args), odoriError("usage", message));
    assert.throws(() => animator[method](...args), odoriError("usage", message));
  }
  assert.throws(() => animator.evaluate(NaN), odoriError("usage", /time must be/));
  assert.throws(() => animator.preview(), odoriError("usage", /time must be/));
  animator.evaluate(0);
  assert.deepEqual(animator.pose.data, before);
});

Deno.test("createAnimator checks its arguments, and a disposed animator says so", async () => {
  await assert.rejects(createAnimator(motion), odoriError("usage", /must be a model, not a motion/));
  await assert.rejects(createAnimator(rig, { motion, speed: NaN }), odoriError("usage", /speed/));
  await assert.rejects(createAnimator(rig, { physics: { gravity: 9.8 } }), odoriError("usage", /gravity/));
  const animator = await createAnimator(rig);
  animator[Symbol.dispose]();
  assert.throws(() => animator.evaluate(0), odoriError("usage", /disposed/));
});
