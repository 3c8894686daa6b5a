import assert from "node:assert/strict";
import { createAnimator } from "../../../anim/mod.ts";
import { readPmd } from "../../../core/formats/mmd/read_pmd.ts";
import { readPmx } from "../../../core/formats/mmd/read_pmx.ts";
import { mendModel } from "../../../core/mend/mend_model.ts";
import { completeModel } from "../../../core/model.ts";
import { restPose } from "../../../core/pose.ts";
import { completeBone } from "../../../core/skeleton.ts";
import { assertClose } from "../../support/assert.js";
import { buildPmd, buildPmx, buildVmd } from "../../support/mmd_files.js";
import { openPmx, openVmd, readContext } from "../../support/mmd_read.js";
import { FULL_PMD, FULL_PMX, FULL_VMD } from "../../support/mmd_samples.js";

/** The mended model, after a check that it has exactly these warnings and that a second mending finds nothing. */
function mended(description, ...patterns) {
  const model = openPmx(buildPmx(description));
  assert.equal(model.warnings.length, patterns.length, model.warnings.join("\n"));
  patterns.forEach((pattern, at) => assert.match(model.warnings[at], pattern));
  const again = readContext("again");
  assert.deepEqual([mendModel(structuredClone(model), again), again.warnings], [model, []]);
  return model;
}

/** The path of each number that lies at any depth in `value`. */
function* numberPaths(value, path = []) {
  if (typeof value === "number") yield path;
  else if (value instanceof Object) {
    for (const key of Object.keys(value)) yield* numberPaths(value[key], [...path, key]);
  }
}

const at = (value, path) => path.reduce((owner, key) => owner[key], value);

Deno.test("mending leaves a sound model as it is", () => {
  const vertices = FULL_PMX.vertices.with(2, { ...FULL_PMX.vertices[2], bones: [0, 1, 2, 0] });
  for (const [read, bytes] of [[readPmx, buildPmx({ ...FULL_PMX, vertices })], [readPmd, buildPmd(FULL_PMD)]]) {
    const context = readContext("sound");
    assert.deepEqual([mendModel(read(bytes, context), context), context.warnings], [read(bytes, context), []]);
  }
});

Deno.test("no NaN, infinity or absurd number in any float of a PMX survives, or reaches the pose", async () => {
  const motion = openVmd(buildVmd({ ...FULL_VMD, morphs: FULL_PMX.morphs.map(({ name }) => ({ name })) }));
  const file = buildPmx(FULL_PMX), places = new Set();
  for (const path of numberPaths(FULL_PMX)) {
    // A field is a float if a fraction changes the file.
    const description = structuredClone(FULL_PMX), owner = at(description, path.slice(0, -1)), key = path.at(-1);
    if (["version", "extraUvs", "kind"].includes(key)) continue;
    owner[key] += owner[key] < 0 ? -0.25 : 0.25;
    if (buildPmx(description).toHex() === file.toHex()) continue;
    places.add(path[0]);
    owner[key] = [NaN, Infinity, -3e38][path.join().length % 3];
    const model = openPmx(buildPmx(description));
    for (const place of numberPaths(model)) assert.ok(Math.abs(at(model, place)) < 1e9, `${path} gave ${place}`);
    using animator = await createAnimator(model, { motion, physics: false, onWarning() {} });
    animator.evaluate(0.4);
    assert.ok(animator.pose.data.subarray(0, -6).every(Number.isFinite), `${path}`);
  }
  assert.deepEqual([...places], ["vertices", "materials", "bones", "morphs", "bodies", "joints"]);
});

Deno.test("a fault that is repeated gets one warning, which names the first parts and counts the rest", () => {
  const bones = Array.from({ length: 1200 }, (_, index) => ({ name: index === 1 ? "" : `b${index}`, parent: 5000 }));
  const model = mended(
    { bones },
    /^Some parts may stay behind.* in a model editor\. Detached bones whose parent does not exist: "b0", #1, "b2" and 1,197 more$/,
  );
  assert.ok(model.bones.every(({ parent }) => parent === -1));
});

Deno.test("a cycle of parents or of appends is cut once", () => {
  const bones = [{ name: "tail", parent: 2 }, { name: "a", parent: 3 }, { name: "b", parent: 1 }, {
    name: "c",
    parent: 2,
  }, { name: "self", parent: 4 }];
  assert.deepEqual(mended({ bones }, /own ancestors: "a", "self"$/).bones.map(({ parent }) => parent), [
    2,
    -1,
    1,
    2,
    -1,
  ]);
  const appending = [1, 0, 9, -1].map((bone, index) => ({ name: `b${index}`, append: { bone } }));
  const model = mended({ bones: appending }, /missing source.*: "b2"$/, /led back.*: "b0"$/);
  assert.deepEqual(model.bones.map(({ append }) => append?.bone), [undefined, 0, undefined, undefined]);
});

Deno.test("ratios and scales that multiply up are stopped short of overflow", async () => {
  const motion = openVmd(buildVmd({ bones: [{ name: "b0", translation: [1, 0, 0] }] }));
  for (const [ratio, flags, first] of [[100, 0x200, "b3"], [1, 0x280, "b14"]]) {
    const bones = Array.from(
      { length: 200 },
      (_, index) => ({ name: `b${index}`, parent: index - 1, append: { bone: index - 1, ratio, flags } }),
    );
    using animator = await createAnimator(mended({ bones }, new RegExp(`absurd ratio from bones: "${first}"`)), {
      motion,
    });
    animator.evaluate(0);
    assert.ok(animator.skinMatrices.every(Number.isFinite));
  }

  const rest = () => ({ translation: [1, 0, 0], rotation: [0, 0, 0, 1], scale: [1e4, 1, 1] });
  const context = readContext("a.glb");
  const tower = completeModel({
    bones: Array.from({ length: 20 }, (_, index) => completeBone({ parent: index - 1, rest: rest() })),
  });
  assert.ok(restPose(mendModel(tower, context)).skinMatrices.every(Number.isFinite));
  assert.match(context.warnings.join(), /absurd size.*#2/);
});

Deno.test("IK chains lose what they cannot solve", () => {
  const chain = (name, ik) => ({ name, ik: { effector: 1, links: [{ bone: 0 }], ...ik } });
  const bones = [
    {},
    { parent: 0, name: "axis", axis: [0, 0, 0] },
    chain("lost", { effector: 99 }),
    chain("own", { links: [{ bone: 1 }, { bone: 0 }, { bone: -1 }] }),
    chain("endless", { iterations: 2 ** 31 - 1 }),
    chain("long", { links: Array(300).fill({ bone: 0 }), iterations: 1000 }),
  ];
  const { ikChains } = mended(
    { bones },
    /fixed axis.*"axis"/,
    /does not exist: "lost"/,
    /own effector.*"own"/,
    /missing bone.*"own"/,
    /iteration.*"endless"/,
    /255 links.*"long"/,
  );
  assert.deepEqual(ikChains.map(({ goal, links, iterations }) => [goal, links.length, iterations]), [[3, 1, 40], [
    4,
    1,
    256,
  ], [5, 255, 1000]]);
});

Deno.test("lost normals are rebuilt from the faces, and long ones are shortened silently", () => {
  const vertices = [{ position: [-1, 0, 0], normal: [0, 0, 0] }, { position: [0, 2, 0], normal: [NaN, 1, 0] }, {
    position: [1, 0, 0],
    normal: [0, 5, 0],
  }];
  assertClose(mended({ vertices }, /normals of vertices: #0, #1$/).mesh.normals, [0, 0, 1, 0, 0, 1, 0, 1, 0]);
});

Deno.test("a vertex's weight is shared among its bones that exist", () => {
  const vertices = [
    { kind: 2, bones: [1, 0, 0, 0], weights: [0, 0, 0, 0] },
    { kind: 2, bones: [1, 7, 0, -1], weights: [0.125, 0.5, 0.375, NaN] },
    { kind: 0, bones: [-1] },
    { kind: 2, bones: [0, 1, -1, -1], weights: [0.5, 0.25, 0, 0] },
  ];
  const { mesh } = mended({ vertices, bones: [{}, {}] }, /weights.*: #0, #1, #2$/);
  assertClose(mesh.boneIndices, [1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0]);
  assertClose(mesh.boneWeights, [1, 0, 0, 0, 0.25, 0, 0.75, 0, 1, 0, 0, 0, 0.5, 0.25, 0, 0]);
});

Deno.test("faces, runs and textures that are out of range are left out", () => {
  const materials = [{ name: "a", indexCount: 6, texture: 0, sharedToon: 0 }, { name: "b", indexCount: 9 }, {
    name: "c",
    indexCount: -3,
  }];
  const model = mended(
    { indices: [0, 1, 2, 1, 2, 9, 0, 1, 2, 0], materials },
    /textures.*: "a"$/,
    /Shortened.*: "b", "c"$/,
    /missing vertex.*: "a"$/,
  );
  assertClose(model.mesh.indices, [0, 2, 1, 0, 0, 0, 0, 2, 1, 0]);
  assert.deepEqual(model.materials.map(({ firstIndex, indexCount, texture }) => [firstIndex, indexCount, texture]), [
    [0, 6, -1],
    [6, 3, -1],
    [10, 0, -1],
  ]);
  assert.equal(mended({ vertices: [], indices: [0, 1, 2] }, /Shortened/).mesh.indices.length, 0);
});

Deno.test("morphs lose their offsets for parts that do not exist", () => {
  const zeros = (length) => Array(length).fill(0);
  const morphs = [
    { kind: 1, offsets: [[9, 1, 1, 1], [2, 1, 2, 3]] },
    { kind: 5, offsets: [[0, ...zeros(4)]] },
    { kind: 2, offsets: [[1, ...zeros(6), 1]] },
    { kind: 8, offsets: [[1, 0, ...zeros(28)]] },
    { kind: 10, offsets: [[0, 0, ...zeros(6)]] },
    { kind: 0, offsets: [[-1, 1]] },
  ];
  const [vertex, ...others] = mended({ morphs }, /do not exist.*#0, #1, #2 and 3 more$/).morphs;
  assert.deepEqual([...vertex.vertices, ...vertex.positions], [2, 1, 2, -3]);
  assert.deepEqual(others.map(({ offsets }) => offsets.length), [0, 0, 0, 0, 0]);
});

Deno.test("groups may nest, but not include themselves or expand without bound", () => {
  const group = (name, ...members) => ({ name, kind: 0, offsets: members.map((member) => [member, 1]) });
  const members = ({ morphs }) => morphs.map(({ offsets = [] }) => offsets.map(({ morph }) => morph));
  assert.deepEqual(members(mended({ morphs: [{}, group("a", 0, 2), group("b", 0)] })), [[], [0, 2], [0]]);
  const looped = mended(
    { morphs: [{}, group("a", 0, 1, 2), { ...group("b", 1, 0), kind: 9 }] },
    /themselves: "a", "b"$/,
  );
  assert.deepEqual(members(looped), [[], [0, 2], [0]]);

  for (const fan of [1, 8]) {
    const tower = Array.from({ length: 3000 }, (_, index) => group(`g${index}`, ...Array(fan).fill(index + 1)));
    const lists = members(mended({ morphs: [...tower, {}] }, /too deeply/));
    const visits = (index) => lists[index].reduce((sum, member) => sum + visits(member), 1);
    assert.ok(lists.every((_, index) => visits(index) <= 5000));
  }
});

Deno.test("bodies are mended in place, and joints without two bodies are removed", () => {
  const bodies = [{ name: "a", bone: 4 }, { name: "b", shape: 9, mode: 9, group: 17 }, {
    name: "c",
    size: [-2, NaN, 0],
    mass: -1,
  }, { mass: 1e14, size: [1, -1, 0] }];
  const joints = [{ name: "none", bodies: [0, -1] }, { name: "self", bodies: [1, 1] }, { name: "kept" }];
  const model = mended(
    { bodies, joints },
    /bone does not exist: "a"$/,
    /unknown shapes.*"b"$/,
    /unusable sizes.*: "c"$/,
    /joints.*: "none", "self"$/,
  );
  assert.partialDeepStrictEqual(model.bodies, [{ bone: -1 }, { shape: "sphere", mode: "follow", group: 1 }, {
    size: [2, 0, 0],
    mass: 1,
  }]);
  assert.deepEqual(model.joints.map(({ name }) => name), ["kept"]);
});
