// A VRM's springs, constraints and expressions, against @pixiv/three-vrm.
import assert from "node:assert/strict";
import { createAnimator } from "../../anim/mod.ts";
import { loadModel, loadMotion } from "../../core/mod.ts";
import { loadGlb, pack, toGlb } from "../core/formats/support/gltf_file.js";
import { assertClose } from "../support/assert.js";
import { bvhText, utf8 } from "../support/figures.js";
import { corpus2, sharedTest } from "../support/shared.js";
import { besideThreeVrm, loadWithThree } from "../support/three_vrm.js";
import { vrmBytes, vrmDescription } from "../support/vrm_files.js";

const squat = await loadMotion(utf8(bvhText()));

/** The furthest, in metres, that any node is from three-vrm's in two seconds, and the furthest that springs move one. */
async function compare(bytes, motion, options = { mended: true }) {
  const model = await loadModel(bytes), peer = await besideThreeVrm(bytes, model, motion, options);
  using ours = await createAnimator(model, { motion, onWarning() {} });
  using keyed = await createAnimator(model, { motion, physics: false, onWarning() {} });
  const worst = { error: 0, sway: 0 }, apart = (a, b) => Math.hypot(...[12, 13, 14].map((at) => a[at] - b[at]));
  for (let step = 1; step <= 120; step++) {
    const matrices = peer(step / 60);
    for (const animator of [ours, keyed]) animator.evaluate(step / 60);
    matrices.forEach((matrix, node) => {
      const own = ours.boneMatrix(node);
      if (model.bones[node].constraint) assertClose(own, matrix, 1e-4, model.bones[node].name);
      worst.error = Math.max(worst.error, apart(own, matrix));
      worst.sway = Math.max(worst.sway, apart(own, keyed.boneMatrix(node)));
    });
  }
  return worst;
}

Deno.test("springs, with every collider and with a centre, are within 0.1 mm of three-vrm's, and constraints within 1e-4", async () => {
  const centred = vrmDescription(1);
  centred.extensions.VRMC_springBone.springs[0].center = 0;
  for (const bytes of [vrmBytes(0), vrmBytes(1), toGlb(pack(centred))]) {
    const { error, sway } = await compare(bytes, squat);
    assert.ok(error < 1e-4 && sway > 0.02, `${error} ${sway}`);
  }
});

sharedTest("real springs are within 1 mm of three-vrm's", async () => {
  const generated = ["springbone_collider_capsule_x0p02_r0p1", "springbone_collider_sphere_x0p02_r0p1"].map((name) =>
    `spec/conformance-generated/${name}`
  );
  for (const name of ["godette/Godette_vrm_v4", "catbot/catbot", "snowman/avatar", ...generated]) {
    const { error } = await compare(Deno.readFileSync(corpus2(`vrm/${name}.vrm`)), squat, { mended: false });
    assert.ok(error < 1e-3, `${name}: ${error}`);
  }
});

Deno.test("springs give one pose for a time, whichever times came before", async () => {
  const model = await loadModel(vrmBytes(1));
  const poses = await Array.fromAsync([[1.51], [0.3, 0.77, 1.5, 1.51], [1.9, 0.2, 1.51, 1.51]], async (times) => {
    using animator = await createAnimator(model, { motion: squat });
    for (const time of times) animator.evaluate(time);
    return animator.skinMatrices.slice();
  });
  assert.deepEqual(poses.slice(1), [poses[0], poses[0]]);
});

Deno.test("expressions, binary and overriding, give three-vrm's weights and colours", async () => {
  for (const version of [0, 1]) {
    const model = await loadModel(vrmBytes(version)),
      { userData: { vrm }, scene } = await loadWithThree(vrmBytes(version));
    using animator = await createAnimator(model, { physics: false });
    const face = scene.getObjectByProperty("isMesh", true),
      names = version === 0 ? ["aa", "blink"] : ["aa", "blink", "happy", "angry"];
    for (let trial = 0; trial < 5 ** names.length; trial++) {
      names.forEach((name, digit) => {
        const weight = [0, 0.3, 0.6, 1, 1.5][Math.floor(trial / 5 ** digit) % 5];
        animator.setMorph(name, weight);
        vrm.expressionManager.setValue(name, weight);
      });
      animator.evaluate(0);
      vrm.expressionManager.update();
      assertClose(animator.morphWeights.subarray(0, 3), face.morphTargetInfluences, 1e-6);
      if (version === 1) {
        assertClose(animator.pose.materials.subarray(0, 3), [face.material].flat()[0].color.toArray(), 1e-6);
      }
    }
  }
});

Deno.test("a UV bind replaces the material's scale and offset", async () => {
  const description = vrmDescription(1), extensions = { KHR_texture_transform: { scale: [0.5, 4], offset: [0.1, 0] } };
  description.materials[0].pbrMetallicRoughness = { baseColorTexture: { index: 0, extensions } };
  const { mesh, morphs } = await loadGlb({ ...description, textures: [{}] }),
    { offsets } = morphs.find(({ name }) => name === "sad/uv");
  assertClose(mesh.uvs.map((value, at) => value + offsets[(at >> 1) * 4 + at % 2]), [0.25, 0.5, 2.25, 0.5, 0.25, 1.5]);
});

Deno.test("lookAt on the eyes goes through the VRM's ranges, and the terms of use are in the comment", async () => {
  const model = await loadModel(vrmBytes(1));
  using animator = await createAnimator(model, { physics: false });
  animator.lookAt("eyes", { goal: [-100, 1.59, 100] });
  animator.evaluate(0);
  assertClose(["eye L", "eye R"].map((eye) => Math.asin(animator.boneMatrix(eye)[8]) * 180 / Math.PI), [
    -45 * 8 / 60,
    -45 * 14 / 50,
  ], 0.01);
  assert.match(model.comment, /Author: Odori\n[^]*Redistribution: not allowed/);
  assert.match((await loadModel(vrmBytes(0))).comment, /Commercial use: Disallow/);
});
