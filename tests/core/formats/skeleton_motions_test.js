import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { createAnimator } from "../../../anim/mod.ts";
import { loadModel, loadMotion } from "../../../core/mod.ts";
import { completeModel } from "../../../core/model.ts";
import { assertClose, odoriError } from "../../support/assert.js";
import { fbxBinary, fbxRecords, fbxText } from "../../support/fbx_files.js";
import { bvhText, FIGURE_ROLES, utf8 } from "../../support/figures.js";
import { corpus2, sharedTest } from "../../support/shared.js";
import { openMotionWithThree } from "../../support/three_vrm.js";

const load = (file, options) => loadMotion(typeof file === "string" ? utf8(file) : file, { name: "a", ...options });

/** Every joint of a motion on its own skeleton is where three.js has it, in units of which `scale` make one of ours. */
async function assertAsInThree(bytes, extension, scale) {
  const motion = await load(bytes), { bones } = motion.skeleton, three = await openMotionWithThree(bytes, extension);
  using animator = await createAnimator(completeModel({ bones }), { motion: { ...motion, skeleton: undefined } });
  for (const time of [0, 0.5, 1.4]) {
    animator.evaluate(time);
    const placeOf = three(time);
    for (const { name } of bones.filter(({ name }) => name.startsWith("mixamorig") && !name.endsWith(" end"))) {
      assertClose(animator.boneMatrix(name).subarray(12, 15).map((part) => part * scale), placeOf(name), 0.02, name);
    }
  }
}

Deno.test("a BVH in any channel order poses as in three.js", async () => {
  for (const order of ["XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX"]) {
    await assertAsInThree(utf8(bvhText({ order })), "bvh", 1);
  }
});

Deno.test("a BVH is the same in any encoding, line ending, spacing and letter case", async () => {
  const text = bvhText({ frames: 3 }),
    utf16 = (string) => new Uint8Array(Uint16Array.from(string, (letter) => letter.charCodeAt(0)).buffer);
  const essence = (
    { bones, skeleton, warnings },
  ) => [
    bones.map(({ name: _, ...tracks }) => tracks),
    skeleton.bones.map(({ name, position }) => [name.toLowerCase(), position]),
    warnings,
  ];
  const variants = [
    `\ufeff${text}`,
    utf16(`\ufeff${text}`),
    utf16(text),
    utf16(`\ufeff${text}`).map((_, at, bytes) => bytes[at ^ 1]),
    ...["\r\n", "\r", " ", "\n\n\t"].map((ending) => text.replaceAll("\n", ending)),
    text.replaceAll(" ", " \t "),
    text.replaceAll("\n{", "{").replaceAll(": ", ":"),
    text.toLowerCase(),
    text.toUpperCase(),
  ];
  const wanted = essence(await load(text));
  for (const variant of variants) assert.deepEqual(essence(await load(variant)), wanted);
});

Deno.test("a damaged BVH is refused with its line, and one that is cut short plays what it has", async () => {
  const text = bvhText({ frames: 4 });
  await assert.rejects(
    load(text.replace("Yposition", "Wposition")),
    odoriError("format", /^a: expected a channel.*line 5/),
  );
  await assert.rejects(load(text.slice(0, 200)), odoriError("format", /section "HIERARCHY"/));
  await assert.rejects(load(text, { limits: { keys: 50 } }), odoriError("limit", /keys/));
  await assert.rejects(load(text, { limits: { bones: 5 } }), odoriError("limit", /bones/));
  assert.deepEqual((await load(text.slice(0, -20).replace("Frames: 4", "Frames: 4000000000"))).warnings, [
    "The file ends after 3 of its 4000000000 frames",
  ]);
});

Deno.test("an FBX with pre-rotations and any rotation order poses as in three.js", async () => {
  const extra = (bone) => ({ RotationOrder: bone % 6, ...bone % 6 === 0 && { PreRotation: [10, 20 + bone, -30] } });
  await assertAsInThree(utf8(fbxText(fbxRecords({ extra }))), "fbx", 100);
});

Deno.test("an FBX node turns about its pivot", async () => {
  const extra = (bone) =>
    bone === FIGURE_ROLES.head ? { PreRotation: [0, 0, 90], RotationPivot: [0, 5, 0], RotationOffset: [0, 0, 1] } : {};
  const { skeleton } = await load(fbxText(fbxRecords({ extra, frames: 2 })));
  assertClose(skeleton.bones[FIGURE_ROLES.head].rest.translation, [5, 15, 1]);
});

Deno.test("binary FBX, narrow or wide, plain or packed, is the same as text", async () => {
  const records = fbxRecords({ frames: 3 }), wanted = await load(fbxText(records));
  assert.deepEqual(wanted.clips.map(({ name }) => name), ["squat"]);
  for (const options of [{}, { wide: true, deflate: deflateSync }]) {
    assert.deepEqual(await load(fbxBinary(records, options)), wanted);
  }
});

Deno.test("an FBX is refused as a model, when it is cut short, and past the limits", async () => {
  const bytes = fbxBinary(fbxRecords({ frames: 3 }));
  await assert.rejects(loadModel(bytes, { name: "a" }), odoriError("format", /only the motion is read.*GLB/));
  await assert.rejects(
    load(bytes.subarray(0, 900)),
    odoriError("format", /^a: .*cut short.*section "Objects", at byte offset/),
  );
  await assert.rejects(load(bytes, { limits: { keys: 20 } }), odoriError("limit", /keys/));
});

sharedTest("Maya's binary and text FBX give one skeleton", async () => {
  const [binary, text] = await Promise.all(
    ["binary", "ascii"].map((form) => loadMotion(corpus2(`motion/fbx-maya/maya_human_ik_7400_${form}.fbx`))),
  );
  assert.ok(binary.skeleton.bones.length > 100);
  assertClose(
    binary.skeleton.bones.flatMap(({ position }) => position),
    text.skeleton.bones.flatMap(({ position }) => position),
  );
});
