import assert from "node:assert/strict";
import { validateBytes } from "npm:gltf-validator@2.0.0-dev.3.10";
import { bakeGlb, bakeVrma, createAnimator } from "../../anim/mod.ts";
import { vec3 } from "../../core/math.ts";
import { createDance, createDancer, cube, humanoidOf, loadModel, loadMotion } from "../../core/mod.ts";
import { assertClose, odoriError } from "../support/assert.js";
import { figureRig } from "../support/figures.js";
import { createVRMAnimationClip, loadWithThree, playerOf, Vector3 } from "../support/three_vrm.js";
import { vrmBytes } from "../support/vrm_files.js";
import { figureOf, framesOf, limbError } from "./retargeting/measure.js";

const dancer = createDancer(), dance = { ...createDance(), duration: 3 };

async function assertValid(bytes) {
  const { issues } = await validateBytes(bytes, { maxIssues: 0 });
  assert.deepEqual(issues.messages.filter(({ severity }) => severity < 2), []);
}

Deno.test("a baked GLB is valid, and three.js puts its bones and vertices where Odori does, physics and all", async () => {
  const bytes = await bakeGlb(dancer, dance, { onWarning() {} });
  await assertValid(bytes);
  const { scene, animations, parser } = await loadWithThree(bytes), nodes = await parser.getDependencies("node");
  const pose = playerOf(scene, animations[0]), { mesh, materials, morphs } = dancer;
  using animator = await createAnimator(dancer, { motion: dance });
  for (const time of [0, 1, 2.5]) {
    pose(time);
    animator.evaluate(time);
    const inMetres = (point) => point.map((part) => part * 0.08);
    dancer.bones.forEach(({ name }, bone) =>
      assertClose(
        nodes[bone].getWorldPosition(new Vector3()).toArray(),
        inMetres(animator.boneMatrix(bone).subarray(12, 15)),
        1e-4,
        name,
      )
    );
    nodes.filter((node) => node.isSkinnedMesh).forEach((node, index) => {
      for (const [name, target] of Object.entries(node.morphTargetDictionary ?? {})) {
        assertClose(
          node.morphTargetInfluences[target],
          animator.morphWeights[morphs.findIndex((morph) => morph.name === name)],
          1e-4,
          name,
        );
      }
      if (node.morphTargetDictionary) return;
      const vertex = mesh.indices[materials[index].firstIndex], skinned = vec3.create();
      for (let at = vertex * 4; at < vertex * 4 + 4; at++) {
        const moved = vec3.transformMat4(
          mesh.positions.subarray(vertex * 3),
          animator.skinMatrices.subarray(mesh.boneIndices[at] * 16),
        );
        vec3.addScaled(skinned, moved, mesh.boneWeights[at], skinned);
      }
      assertClose(node.getVertexPosition(0, new Vector3()).toArray(), inMetres(skinned), 1e-4, node.name);
    });
  }
});

Deno.test("a baked GLB keeps a vertex's fifth to eighth bones", async () => {
  const box = cube(), each = (...values) => Array(box.mesh.vertexCount).fill(values).flat();
  const influences = {
    boneIndices: Uint16Array.from(each(1, 2, 3, 4)),
    boneWeights: Float32Array.from(each(0.4, 0.25, 0.2, 0.15)),
    minorBones: { indices: Uint16Array.from(each(5, 6, 6, 7)), weights: Float32Array.from(each(0.1, 0.02, 0.03, 0)) },
  };
  const bytes = await bakeGlb({ ...box, bones: figureRig().bones, mesh: { ...box.mesh, ...influences } }, []);
  await assertValid(bytes);
  const { boneWeights, minorBones } = (await loadModel(bytes)).mesh;
  assertClose([...boneWeights.subarray(0, 4), ...minorBones.weights.subarray(0, 4)], [
    0.4,
    0.25,
    0.2,
    0.15,
    0.1,
    0.05,
    0,
    0,
  ]);
  assert.deepEqual([...minorBones.indices.subarray(0, 2)], [5, 6]);
});

Deno.test("a baked VRMA is valid, and moves a VRM in three-vrm as the dance moves its own model", async () => {
  const bytes = await bakeVrma(dancer, dance), { userData: { vrm }, scene } = await loadWithThree(vrmBytes(1));
  await assertValid(bytes);
  const [animation] = (await loadWithThree(bytes)).userData.vrmAnimations;
  const pose = playerOf(scene, createVRMAnimationClip(animation, { ...vrm, lookAt: null }));
  const inThree = (time) => {
    pose(time);
    vrm.humanoid.update();
    return (role) => vrm.humanoid.getRawBoneNode(role).getWorldPosition(new Vector3()).toArray();
  };
  assert.ok(limbError(await figureOf(dancer, dance), inThree, framesOf(dance, 5)) < 0.1);

  const { expressions } = humanoidOf(dancer), { morphs } = await loadMotion(bytes);
  assert.ok(morphs.length > 0 && morphs.every(({ name }) => name in expressions));
  assert.deepEqual([...animation.expressionTracks.preset.keys()], morphs.map(({ name }) => name));
  await assert.rejects(bakeVrma(cube(), dance), odoriError("usage", /needs a humanoid.*hips/));
});
