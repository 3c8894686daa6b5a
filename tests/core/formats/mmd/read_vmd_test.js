import assert from "node:assert/strict";
import { assertClose } from "../../../support/assert.js";
import { buildVmd, encodeLegacy } from "../../../support/mmd_files.js";
import { openVmd } from "../../../support/mmd_read.js";
import { FULL_VMD } from "../../../support/mmd_samples.js";
import { between, fc, forAll, point } from "../../../support/property.js";
import { mat4, vec3 } from "../../../../core/math.ts";

const motion = openVmd(buildVmd(FULL_VMD));
const keys = ({ times, values }) => [Array.from(times, (time) => Math.round(time * 30)), [...values]];

Deno.test("VMD bone keys are grouped by name and mirrored, with a curve for each channel", () => {
  assert.partialDeepStrictEqual(motion, { name: "a.vmd", modelName: "見本", duration: 1, warnings: [] });
  const [{ name, translation, rotation }] = motion.bones;
  assert.equal(name, "センター");
  assert.deepEqual(keys(translation), [[0, 15], [0, 0, 0, 1, -2, -3]]);
  assert.deepEqual(keys(rotation), [[0, 15], [0, 0, 0, 1, -0.5, -0.5, 0.5, 0.5]]);
  assert.deepEqual(
    [...translation.curves.subarray(12), ...rotation.curves.subarray(4)],
    Array.from({ length: 16 }, (_, at) => at + 1),
  );
});

Deno.test("only 63 0F switches physics off, and it leaves the curves alone", () => {
  const [center, hair] = motion.bones;
  assert.equal(center.physics, undefined);
  assert.deepEqual([hair.physics.interpolation, keys(hair.physics)], ["step", [[3, 6], [0, 1]]]);
  assert.deepEqual([...hair.translation.curves.subarray(8, 12), ...hair.rotation.curves.subarray(0, 4)], [
    20,
    20,
    107,
    107,
    20,
    20,
    107,
    107,
  ]);
});

Deno.test("a VMD's morph, light, self-shadow and property keys are read", () => {
  assert.deepEqual(keys(motion.morphs[0].weight), [[0, 6], [0, 0.5]]);
  assert.deepEqual([keys(motion.light.color), keys(motion.light.direction)], [[[3], [1, 0.5, 0.25]], [[3], [
    1,
    -1,
    -0.5,
  ]]]);
  assert.deepEqual([keys(motion.selfShadow.mode), keys(motion.selfShadow.range)], [[[0, 12], [2, 0]], [[0, 12], [
    0.0625,
    0,
  ]]]);
  assert.deepEqual([motion.ik[0].name, keys(motion.ik[0].enabled), keys(motion.visible)], ["左足ＩＫ", [[0, 24], [
    1,
    0,
  ]], [[0, 24], [1, 0]]]);
});

Deno.test("camera keys keep whole turns, and their curves are reordered", () => {
  const { target, angles, distance, fov, orthographic } = motion.camera;
  assert.deepEqual([angles.values[4], ...distance.values, ...fov.values, ...orthographic.values], [
    7,
    45,
    20,
    30,
    45,
    0,
    1,
  ]);
  const curves = [target, angles, distance, fov].flatMap(({ curves }) => [...curves.subarray(curves.length / 2)]);
  assert.deepEqual(curves, Array.from({ length: 24 }, (_, at) => at + 1));
});

Deno.test("a camera's eye, gaze and up are the mirror images of MMD's", () => {
  const turn = ([x, y, z]) => mat4.rotateZ(mat4.rotateX(mat4.rotationY(y), x), z);
  const mirrored = (matrix, vector) => vec3.multiply(vec3.transformMat4(vector, matrix), [1, 1, -1]);
  forAll([point(4), point(20), between(-50, 50)], (angles, target, distance) => {
    const { camera } = openVmd(buildVmd({ camera: [{ angles, target, distance }] }));
    const theirs = mat4.setTranslation(turn(angles.map((angle) => -angle)), target);
    const ours = mat4.setTranslation(turn(camera.angles.values), camera.target.values);
    assertClose(vec3.transformMat4([0, 0, camera.distance.values[0]], ours), mirrored(theirs, [0, 0, distance]), 1e-3);
    assertClose(vec3.transformMat4([0, 1, -1], ours), mirrored(theirs, [0, 1, 1]), 1e-3);
  }, { runs: 50 });
});

Deno.test("keys are sorted, and of those on one frame the later wins", () => {
  forAll([fc.array(fc.nat(12), { minLength: 1 })], (frames) => {
    const read = openVmd(buildVmd({ morphs: frames.map((frame, weight) => ({ name: "a", frame, weight })) }));
    const sorted = [...new Set(frames)].sort((a, b) => a - b);
    assert.deepEqual(keys(read.morphs[0].weight), [sorted, sorted.map((frame) => frames.lastIndexOf(frame))]);
  }, { runs: 50 });
});

Deno.test("junk after a name's NUL does not split its track, and a split character is dropped", () => {
  const junk = (byte) => [...encodeLegacy("頭"), 0, byte, 0xfd];
  const cut = encodeLegacy("左スカート前先端").subarray(0, 15);
  const { bones } = openVmd(buildVmd({ bones: [{ name: junk(1) }, { name: cut }, { name: junk(2), frame: 1 }] }));
  assert.deepEqual(bones.map(({ name, rotation }) => [name, rotation.times.length]), [["頭", 2], [
    "左スカート前先",
    1,
  ]]);
  assert.deepEqual(bones[1].nameBytes, cut);
});

Deno.test("a rotation of four zeros is the identity, with no warning", () => {
  const { bones, warnings } = openVmd(buildVmd({ bones: [{ name: "a", rotation: [0, 0, 0, 0] }] }));
  assert.deepEqual([...bones[0].rotation.values, ...warnings], [0, 0, 0, 1]);
});

Deno.test("the old signature has a shorter model name", () => {
  assert.deepEqual(openVmd(buildVmd({ ...FULL_VMD, old: true })), motion);
});

Deno.test("a VMD may end after any section, or go on with junk", () => {
  const bytes = buildVmd(FULL_VMD);
  const junk = new TextEncoder().encode("MMDxShow junk that is no section at all");
  [...Object.values(bytes.offsets).slice(2), bytes.length].forEach((end, index) => {
    const ended = openVmd(bytes.subarray(0, end)),
      followed = openVmd(Uint8Array.from([...bytes.subarray(0, end), ...junk]));
    const sections = [ended.morphs[0], ended.camera, ended.light, ended.selfShadow, ended.visible];
    assert.deepEqual(sections.map(Boolean), sections.map((_, at) => at < index));
    assert.deepEqual([ended.bones, ended.warnings], [motion.bones, []]);
    assert.deepEqual({ ...followed, warnings: [] }, ended);
    assert.equal(followed.warnings.length, end < bytes.length ? 1 : 0);
  });
});
