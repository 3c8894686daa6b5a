import assert from "node:assert/strict";
import { assertClose, odoriError } from "../../../support/assert.js";
import { buildPmx, int } from "../../../support/mmd_files.js";
import { openPmx } from "../../../support/mmd_read.js";
import { FULL_PMX } from "../../../support/mmd_samples.js";
import { mat4, toQuat, vec3 } from "../../../../core/math.ts";

const model = openPmx(buildPmx(FULL_PMX));

Deno.test("a PMX's header and mesh are read, and mirrored in Z", () => {
  const { mesh, warnings, name, englishName, comment, englishComment, metresPerUnit } = model;
  assert.deepEqual(warnings, []);
  assert.deepEqual([name, englishName, comment, englishComment], ["見本", "Sample", "説明", FULL_PMX.englishComment]);
  assert.equal(metresPerUnit, 0.08);
  assertClose(mesh.positions, [-1, 0, -1, 0, 9, -2, 1, 0, -3, 2, 4, 0, 3, 0, 0]);
  assertClose(mesh.normals.subarray(0, 3), [0, 0, 1]);
  assertClose(mesh.uvs.subarray(0, 2), [0.25, 0.75]);
  assertClose(mesh.extraUvs[0].subarray(0, 4), [1, 2, 3, 4]);
  assertClose(mesh.edgeScales, [0.5, 1, 1, 1, 1]);
  assertClose(mesh.skinning, [0, 1, 2, 3, 4]);
  assertClose(mesh.boneIndices, [0, 0, 0, 0, 1, 2, 0, 0, 0, 1, 2, 0, 1, 2, 0, 0, 0, 1, 2, 3]);
  assertClose(mesh.boneWeights.subarray(0, 16), [1, 0, 0, 0, 0.25, 0.75, 0, 0, 0.5, 0.25, 0.25, 0, 0.5, 0.5, 0, 0]);
  assertClose(mesh.sdef.subarray(27, 36), [1, 4, -0.5, 1, 5, -0.25, 1, 3, -0.75]);
});

Deno.test("a face that MMD shows from the front is counter-clockwise about its normal", () => {
  const { positions, normals, indices } = openPmx(buildPmx()).mesh;
  const [a, b, c] = Array.from(indices, (index) => positions.subarray(index * 3, index * 3 + 3));
  assertClose(vec3.normalize(vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a))), normals.subarray(0, 3));
});

Deno.test("PMX materials are toon, blended, and name stock toons as textures", () => {
  const [skin, cloth] = model.materials;
  assert.deepEqual(model.textures.map(({ path }) => path), ["tex\\肌.png", "sphere.spa", "ramp.bmp", "toon03.bmp"]);
  assert.partialDeepStrictEqual(skin, {
    ...{ shading: "toon", alphaMode: "blend", firstIndex: 0, indexCount: 3, shininess: 8, memo: "メモ" },
    ...{ texture: 0, sphereMap: 1, sphereMode: "add", toonMap: 3, sharedToon: 2 },
    ...{ doubleSided: true, groundShadow: false, castsShadow: true, receivesShadow: false, edge: true },
  });
  assert.partialDeepStrictEqual(cloth, {
    ...{ firstIndex: 3, diffuse: [1, 0.5, 0.25, 0.75], toonMap: 2, sharedToon: -1, edgeSize: 2 },
    ...{ doubleSided: false, groundShadow: true, castsShadow: false, receivesShadow: true, edge: false },
  });
});

Deno.test("PMX bones keep their flags, and IK limits on X and Y are negated and swapped", () => {
  const [hair, twist] = model.bones.slice(5);
  assert.partialDeepStrictEqual(hair, {
    englishName: "hair",
    parent: 0,
    position: [0, 8, -1],
    layer: 2,
    afterPhysics: true,
  });
  assert.deepEqual(hair.editor, {
    tail: [0, -2, -0.5],
    rotatable: true,
    movable: false,
    visible: true,
    enabled: false,
  });
  assert.deepEqual(twist.append, { bone: 2, ratio: -0.5, rotation: true, translation: true, local: true });
  assert.deepEqual(twist.fixedAxis, [0, 0, -1]);
  assert.partialDeepStrictEqual(twist.editor, { localAxes: { x: [0, 0, 1], z: [-1, 0, 0] }, externalParent: 7 });
  const links = [{ bone: 2, limits: { min: [0.125, -1, -0.25], max: [3, 0.5, 2] } }, { bone: 1 }];
  assert.deepEqual(model.ikChains, [{ goal: 4, effector: 3, iterations: 40, stepLimit: 2, links }]);
});

Deno.test("every kind of PMX morph is read", () => {
  const [vertex, uv, extraUv, bone, material, group, flip, impulse] = model.morphs;
  assert.deepEqual([vertex.panel, ...vertex.vertices, ...vertex.positions], [3, 1, 4, 1, 2, -3, 0, 1, 0]);
  assert.deepEqual([uv.channel, ...uv.offsets, extraUv.channel, ...extraUv.offsets], [
    0,
    0.5,
    0.25,
    0,
    0,
    1,
    1,
    2,
    3,
    4,
  ]);
  assert.deepEqual(bone.offsets, [{ bone: 1, translation: [1, 2, -3], rotation: [-0.5, -0.5, 0.5, 0.5] }]);
  assert.partialDeepStrictEqual(material.offsets[0], { material: -1, operation: "add" });
  assert.equal(material.offsets[0].values[27], 27 / 32);
  assert.deepEqual([group.kind, flip.kind], ["group", "flip"]);
  assert.deepEqual(group.offsets, [{ morph: 0, weight: 0.5 }, { morph: 3, weight: 1 }]);
  assert.deepEqual(impulse.offsets, [{ body: 1, local: true, velocity: [1, 2, -3], torque: [-4, -5, 6] }]);
  assert.deepEqual(model.displayGroups[0].items, [{ kind: "bone", index: 0 }, { kind: "morph", index: 2 }]);
});

Deno.test("a body's and a joint's frames are the mirror images of the file's", () => {
  const [hips, hair] = model.bodies, [joint] = model.joints;
  const mirror = mat4.scaling([1, 1, -1]);
  const expected = mat4.multiply(mirror, mat4.multiply(mat4.fromQuat(toQuat([0.25, 0.5, 0.75])), mirror));
  for (const { rotation } of [hips, joint]) assertClose(mat4.fromQuat(toQuat(rotation)), expected);
  assert.partialDeepStrictEqual(hips, {
    shape: "box",
    size: [1, 2, 3],
    position: [0, 8, -0.5],
    group: 1,
    mode: "follow",
  });
  assert.partialDeepStrictEqual(hair, { shape: "capsule", mode: "drive", mass: 2, mask: 0xfffd, bone: 5 });
  // Y is free, with its minimum above its maximum.
  assert.deepEqual([joint.moveMin, joint.moveMax], [[-1, 1, -0.5], [2, 0, 0.25]]);
  assert.deepEqual([joint.turnMin, joint.turnMax], [[-1, -1.25, -0.75], [0.25, 0.5, 1.5]]);
  assert.deepEqual([joint.moveSpring, joint.turnSpring], [[1, 2, 3], [4, 5, 6]]);
});

Deno.test("the text encoding and the index widths make no difference", () => {
  for (const width of [1, 2, 4]) assert.deepEqual(openPmx(buildPmx({ ...FULL_PMX, width, utf8: true })), model);
});

Deno.test("vertex indices of one byte are unsigned", () => {
  const morphs = [{ offsets: [[199, 1, 0, 0]] }];
  const { mesh, morphs: [morph], warnings } = openPmx(
    buildPmx({ width: 1, vertices: Array(200).fill({}), indices: [0, 128, 199], morphs }),
  );
  assert.deepEqual([...mesh.indices, ...morph.vertices, ...warnings], [0, 199, 128, 199]);
});

Deno.test("a PMX with no mesh, or no bones, loads without a warning", () => {
  const skeleton = openPmx(buildPmx({ vertices: [] }));
  assert.deepEqual([skeleton.mesh.vertexCount, skeleton.bones.length, skeleton.warnings], [0, 1, []]);
  const prop = openPmx(buildPmx({ bones: [], vertices: Array(3).fill({ bones: [-1] }) }));
  assert.deepEqual([prop.bones.length, Math.max(...prop.mesh.boneIndices), prop.warnings], [1, 0, []]);
});

Deno.test("what MMD ignores in PMX 2.1 gets a warning", () => {
  const { warnings } = openPmx(buildPmx({ version: 2.1, softBodies: 2, materials: [{ name: "wire", flags: 0x80 }] }));
  assert.match(warnings.join("\n"), /lines.*"wire".*\n.*soft bodies \(2\)/);
});

Deno.test("a PMX header or kind that is not known is refused, with its offset", () => {
  const changed = (at, ...values) => () => {
    const bytes = buildPmx();
    bytes.set(values, at);
    return openPmx(bytes);
  };
  assert.throws(changed(0, 0x51), odoriError("format", /not a PMX.*offset 0/));
  assert.throws(changed(4, ...int(0x40400000)), odoriError("format", /version 3 .*offset 4/));
  assert.throws(changed(8, 7), odoriError("format", /7 settings/));
  assert.throws(changed(10, 5), odoriError("format", /extra UV count is 5.*offset 10/));
  assert.throws(changed(14, 3), odoriError("format", /bone index width is 3.*offset 14/));
  assert.throws(() => openPmx(buildPmx({ vertices: [{}, { kind: 5 }] })), odoriError("format", /vertex 1 .*kind 5/));
  assert.throws(() => openPmx(buildPmx({ morphs: [{ name: "x", kind: 11 }] })), odoriError("format", /"x".*kind 11/));
});
