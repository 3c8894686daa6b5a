import assert from "node:assert/strict";
import { assertClose } from "../../../support/assert.js";
import { buildPmd, encodeLegacy } from "../../../support/mmd_files.js";
import { openPmd } from "../../../support/mmd_read.js";
import { FULL_PMD } from "../../../support/mmd_samples.js";

const model = openPmd(buildPmd(FULL_PMD));

Deno.test("a PMD's mesh and names are read", () => {
  const { mesh, warnings, name, englishName, bones, morphs } = model;
  assert.deepEqual([warnings, name, englishName, bones[0].englishName, morphs[0].englishName], [
    [],
    "見本",
    "Sample",
    "center",
    "a",
  ]);
  assertClose(mesh.positions, [-1, 0, -1, 0, 9, -2, 1, 0, -3]);
  assertClose(mesh.indices, [0, 2, 1, 2, 0, 1]);
  assertClose([...mesh.boneIndices.subarray(0, 2), ...mesh.boneWeights.subarray(0, 2)], [1, 2, 0.25, 0.75]);
  assertClose(mesh.edgeScales, [0, 1, 1]);
});

Deno.test("PMD materials split their texture field after decoding, and find their toons", () => {
  assert.equal(encodeLegacy("ソ")[1], 0x5c);
  const maps = ({ texture, sphereMap, sphereMode, toonMap, sharedToon }) => {
    return [...[texture, sphereMap, toonMap].map((index) => model.textures[index]?.path), sphereMode, sharedToon];
  };
  assert.deepEqual(model.materials.map(maps), [
    ["ソ.bmp", "s.spa", "toon03.bmp", "add", 2],
    [undefined, "s.sph", "own.bmp", "multiply", -1],
  ]);
  const flags = model.materials.map((
    { edge, doubleSided, castsShadow, receivesShadow },
  ) => [edge, doubleSided, castsShadow, receivesShadow]);
  assert.deepEqual(flags, [[true, false, true, true], [false, true, false, false]]);
  const { materials: [swapped], textures } = openPmd(buildPmd({ materials: [{ texture: "a.SPH*b.bmp" }] }));
  assert.deepEqual([textures[swapped.texture].path, textures[swapped.sphereMap].path, swapped.toonMap], [
    "b.bmp",
    "a.SPH",
    -1,
  ]);
});

Deno.test("PMD bone types become layers, appends and fixed axes", () => {
  assert.deepEqual(model.bones.map(({ layer }) => layer), [0, 0, 0, 0, 1, 0, 2, 2, 0, 0]);
  assert.partialDeepStrictEqual(model.bones[6].append, { bone: 5, ratio: 1, rotation: true, translation: false });
  assert.partialDeepStrictEqual(model.bones[9].append, { bone: 8, ratio: 0.25 });
  assertClose(model.bones[8].fixedAxis, [0, 0, -1]);
});

Deno.test("a PMD knee bends backwards only, and the step limit is four times what is stored", () => {
  const [{ stepLimit, links: [knee, thigh] }] = model.ikChains;
  assert.equal(stepLimit, 2);
  assertClose([...knee.limits.min, ...knee.limits.max], [Math.PI / 360, 0, 0, Math.PI, 0, 0]);
  assert.deepEqual(thigh, { bone: 1 });
});

Deno.test("PMD chains are posed in file order, whatever their goals' order, and before the followers", () => {
  const bones = [{ type: 5, ikField: 4 }, { type: 2 }, { type: 2 }, { type: 2 }, {}, { parent: 4 }];
  const chains = [2, 3, 1].map((goal) => ({ goal, effector: 5, links: [4] }));
  const { bones: read } = openPmd(buildPmd({ bones, chains }));
  assert.deepEqual([...read.keys()].sort((a, b) => read[a].layer - read[b].layer || a - b), [4, 5, 2, 3, 1, 0]);
});

Deno.test("PMD morphs index the base morph, which is not kept", () => {
  assert.deepEqual(model.morphs.map(({ name, vertices, positions }) => [name, ...vertices, ...positions]), [[
    "あ",
    2,
    1,
    2,
    -3,
  ]]);
  assert.deepEqual(model.displayGroups.map(({ name, items }) => [name, items[0].index]), [["Root", 0], ["表情", 0], [
    "足",
    1,
  ]]);
  const stray = openPmd(
    buildPmd({ morphs: [{ offsets: [[1, 0, 0, 0]] }, { name: "x", offsets: [[1, 1, 1, 1], [0, 0, 2, 0]] }] }),
  );
  assert.deepEqual([...stray.morphs[0].vertices, ...stray.morphs[0].positions], [1, 0, 2, 0]);
  assert.match(stray.warnings[0], /do not exist.*"x"/);
});

Deno.test("a PMD body lies relative to its bone, or to the first bone", () => {
  assertClose(model.bodies[1].position, [0, 15, -2]);
  const loose = openPmd(buildPmd({ bones: [{ position: [1, 2, 3] }], bodies: [{ bone: -1, position: [1, 1, 1] }] }));
  assert.partialDeepStrictEqual(loose.bodies[0], { bone: -1, position: [2, 3, -4] });
  assert.deepEqual(model.joints[0].bodies, [0, 1]);
});

Deno.test("a PMD may end before any optional section", () => {
  const bytes = buildPmd(FULL_PMD);
  const found = ["English names", "toon names", "rigid bodies", "joints"].map((section) => {
    const { englishName, materials, textures, bodies, joints, warnings } = openPmd(
      bytes.subarray(0, bytes.offsets[section]),
    );
    return [englishName, textures[materials[1].toonMap].path, bodies.length, joints.length + warnings.length];
  });
  assert.deepEqual(found, [["", "toon01.bmp", 0, 0], ["Sample", "toon01.bmp", 0, 0], ["Sample", "own.bmp", 0, 0], [
    "Sample",
    "own.bmp",
    2,
    0,
  ]]);
});

Deno.test("a partial follower of an IK link is posed after the chain, and one of a plain bone is not", () => {
  const bones = [
    { type: 9, tail: 1, ikField: 50 },
    {},
    { parent: 1 },
    { type: 2 },
    { type: 9, tail: 5, ikField: 50 },
    {},
  ];
  const { bones: read } = openPmd(buildPmd({ bones, chains: [{ goal: 3, effector: 2, links: [1] }] }));
  assert.deepEqual(read.map(({ layer }) => layer), [2, 0, 0, 1, 0, 0]);
});
