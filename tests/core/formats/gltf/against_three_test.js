import assert from "node:assert/strict";
import { loadModel } from "../../../../core/load/mod.ts";
import { assertClose } from "../../../support/assert.js";
import { posedPositions, rows } from "../../../support/meshes.js";
import { corpus, corpusFiles, sharedTest } from "../../../support/shared.js";
import { CONTRAPTION, pack, toGlb } from "../support/gltf_file.js";
import { AnimationMixer, GLTFLoader, LoopOnce, Vector3 } from "../support/three.js";

/** three.js's posed vertices, in our order: as each primitive first uses them, or by corner if it is flat. */
function threesPositions({ scene, animations }, clip, time) {
  const mixer = new AnimationMixer(scene);
  if (animations[clip]) {
    Object.assign(mixer.clipAction(animations[clip]), { loop: LoopOnce, clampWhenFinished: true }).play();
  }
  mixer.setTime(time);
  scene.updateMatrixWorld(true);
  const positions = [];
  scene.traverse((mesh) => {
    if (!mesh.isMesh) return;
    const { index, attributes: { position, normal } } = mesh.geometry;
    const corners = index?.array ?? Array(position.count).keys();
    for (const vertex of normal ? new Set(corners) : corners) {
      positions.push(...mesh.getVertexPosition(vertex, new Vector3()).applyMatrix4(mesh.matrixWorld));
    }
  });
  mixer.stopAllAction();
  return positions;
}

async function checkAgainstThree(bytes, name) {
  const model = await loadModel(bytes, { name });
  const noImages = () => ({ name: "no images", loadTexture: () => Promise.resolve(null) });
  const theirs = await new GLTFLoader().register(noImages).parseAsync(bytes.slice().buffer, "");
  assert.equal(model.clips.length, theirs.animations.length);
  const rest = rows(threesPositions(theirs, -1, 0), 3);
  const size = Math.max(...[0, 1, 2].map((axis) => {
    const values = rest.map((point) => point[axis]);
    return Math.max(...values) - Math.min(...values);
  }));
  assertClose(await posedPositions(model, 0, { motion: [] }), rest.flat(), size / 1000, `${name} at rest`);
  for (const [clip, motion] of model.clips.entries()) {
    for (const time of [0, 0.13, 0.37, 0.61, 0.89, 1.1].map((share) => share * motion.duration)) {
      const label = `${name}, clip ${clip} at ${time} s`;
      assertClose(
        await posedPositions(model, time, { motion }),
        threesPositions(theirs, clip, time),
        size / 1000,
        label,
      );
    }
  }
}

Deno.test("skins, mirrors, morphs and every kind of key agree with three.js", async () => {
  await checkAgainstThree(toGlb(pack(CONTRAPTION)), "contraption.glb");
});

const BINARIES = [
  "Fox",
  "RiggedFigure",
  "AnimatedMorphCube",
  "InterpolationTest",
  "MorphStressTest",
  "BoxAnimated",
  "NegativeScaleTest",
];
const FILES = [
  ...BINARIES.map((name) => `${name}/glTF-Binary/${name}.glb`),
  "SimpleSkin/glTF-Embedded/SimpleSkin.gltf",
];

for (const file of FILES) {
  sharedTest(`${file} agrees with three.js within 0.1% of its size`, async () => {
    await checkAgainstThree(Deno.readFileSync(corpus(`gltf/${file}`)), file);
  });
}

sharedTest("every glTF of the corpus loads without a warning", async () => {
  const files = corpusFiles(/\.(gltf|glb)$/);
  assert.ok(files.length > 30);
  for (const file of files) {
    const { mesh, warnings, textures } = await loadModel(file);
    assert.deepEqual(warnings, [], file);
    assert.ok(mesh.indices.length > 0 && textures.every(({ image }) => image), file);
  }
});
