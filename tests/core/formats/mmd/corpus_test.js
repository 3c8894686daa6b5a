import assert from "node:assert/strict";
import { assertClose } from "../../../support/assert.js";
import { openPmd, openPmx, openVmd, written } from "../../../support/mmd_read.js";
import { babylonParsers } from "../../../support/babylon_parsers.js";
import { corpusFiles, GENE, MEI, MIKU, sharedTest, WAVEFILE } from "../../../support/shared.js";
import { openPeer } from "../../../support/peers.js";
import { scratchFolder } from "../../../support/scratch.js";
import { writePmx, writeVmd } from "../../../../core/formats/mmd/mod.ts";

sharedTest("every corpus PMX keeps its content when written and read", () => {
  const files = corpusFiles(/\.pmx$/i);
  assert.ok(files.length > 40);
  for (const file of files) {
    const model = openPmx(Deno.readFileSync(file)), { bytes, warnings } = written(writePmx, model);
    assert.deepEqual([openPmx(bytes), warnings], [{ ...model, warnings: [] }, []], file);
  }
});

sharedTest("every corpus VMD keeps its content when written and read", () => {
  const files = corpusFiles(/\.vmd$/i);
  assert.ok(files.length > 40);
  for (const file of files) {
    const motion = openVmd(Deno.readFileSync(file)), { bytes, warnings } = written(writeVmd, motion);
    assert.deepEqual([openVmd(bytes), warnings], [motion, []], file);
  }
});

sharedTest("babylon-mmd reads every PMX that we write, and finds what it found in the original", async () => {
  const { parsePmx } = await babylonParsers();
  const essence = ({ vertices, indices, textures, materials, bones, morphs, rigidBodies, joints }) => ({
    ...{ indices: Array.from(indices), textures, materials, joints },
    vertices: vertices.flatMap((
      { position, uv, weightType },
    ) => [...position.map((value) => value + 0), ...uv, weightType]),
    bones: bones.map((
      { name, parentBoneIndex, transformOrder, ik },
    ) => [name, parentBoneIndex, transformOrder, ik?.links.length]),
    morphs: morphs.map(({ name, type, indices = [], elements }) => [name, type, Array.from(indices), elements?.length]),
    bodies: rigidBodies.map((
      { name, boneIndex, shapeSize, mass, physicsMode },
    ) => [name, boneIndex, shapeSize, mass, physicsMode]),
  });
  for (const file of corpusFiles(/\.pmx$/i)) {
    const original = Deno.readFileSync(file);
    const [found, expected] = await Promise.all([written(writePmx, openPmx(original)).bytes, original].map(parsePmx));
    // As text, since 0 and -0 are the same number to us.
    assert.ok(JSON.stringify(essence(found)) === JSON.stringify(essence(expected)), file);
  }
});

sharedTest("babylon-mmd reads every VMD that we write, key for key", async () => {
  const { parseVmd } = await babylonParsers();
  for (const file of corpusFiles(/\.vmd$/i)) {
    const motion = openVmd(Deno.readFileSync(file));
    const { boneKeyFrames, morphKeyFrames, cameraKeyFrames } = parseVmd(written(writeVmd, motion).bytes);
    const column = (keys, read) => Array.from({ length: keys.length }, (_, index) => read(keys.get(index))).flat();
    assertClose(
      column(boneKeyFrames, ({ position: [x, y, z] }) => [x, y, -z]),
      motion.bones.flatMap(({ translation }) => [...translation.values]),
      0,
      file,
    );
    assertClose(
      column(morphKeyFrames, ({ frameNumber }) => frameNumber / 30),
      motion.morphs.flatMap(({ weight }) => [...weight.times]),
      0,
      file,
    );
    assertClose(column(cameraKeyFrames, ({ distance }) => -distance), motion.camera?.distance.values ?? [], 0, file);
  }
});

sharedTest("babylon-mmd poses our copies of a model and a dance as it poses the originals", async () => {
  const copy = (write, open, file) => written(write, open(Deno.readFileSync(file))).bytes;
  using scratch = scratchFolder({ "a.vmd": copy(writeVmd, openVmd, WAVEFILE), "a.pmx": copy(writePmx, openPmx, GENE) });
  const [theirs, ours] = [
    await openPeer("babylon-js", GENE, WAVEFILE),
    await openPeer("babylon-js", scratch.path("a.pmx"), scratch.path("a.vmd")),
  ];
  for (const frame of [0, 333.5, 1465.25]) {
    for (const peer of [theirs, ours]) peer.step(frame);
    assertClose(ours.worldMatrices(), theirs.worldMatrices(), 1e-4);
  }
});

sharedTest("mending finds the faults that real models have, and no others", () => {
  assert.deepEqual(openPmx(Deno.readFileSync(GENE)).warnings, []);
  assert.deepEqual(openPmx(Deno.readFileSync(MIKU)).warnings, [
    "Hair and cloth may pass through the body or swing differently; if that shows, correct it in a model editor. " +
    'Replaced negative or unusable sizes, places or masses of rigid bodies: "上半身2", "髪ガードC", "髪ガードB"',
  ]);
  assert.match(
    openPmd(Deno.readFileSync(MEI)).warnings.join("\n"),
    /^Some spots[^\n]* Rebuilt zero or invalid normals of vertices: [^\n]*$/,
  );
});
