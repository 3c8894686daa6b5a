import assert from "node:assert/strict";
import { MeshoptEncoder } from "npm:meshoptimizer@1.3.0/encoder";
import { lookUpBone } from "../../../../core/names.ts";
import { vec3 } from "../../../../core/math.ts";
import { assertClose } from "../../../support/assert.js";
import {
  areaVector,
  byCorner,
  degreesBetween,
  loadFiles,
  posedPositions,
  rows,
  triangles,
} from "../../../support/meshes.js";
import { CONTRAPTION, data, loadGlb, pack, single, toGlb, TRIANGLE, view } from "../support/gltf_file.js";

Deno.test("nodes become bones with names of their own, and helpers carry second bind matrices", async () => {
  const { bones, warnings } = await loadGlb(CONTRAPTION);
  assert.deepEqual(warnings, []);
  assert.deepEqual(bones.slice(0, 6).map(({ name }) => name), ["arm", "arm 2", "skin", "other skin", "bud", "node 5"]);
  assert.deepEqual(bones.slice(6).map(({ name, parent }) => [name, parent]), [["arm 2 bind", 1], ["arm 2 bind 2", 1], [
    "arm bind",
    0,
  ]]);
  assertClose(bones[0].position, [1, 2, 3]);
});

Deno.test("a target that several nodes have is one morph for each, and a group", async () => {
  const { morphs } = await loadGlb(CONTRAPTION);
  assert.deepEqual(morphs.slice(0, 4).map(({ name, restWeight }) => [name, restWeight]), [
    ["arm 2/puff", 0.5],
    ["arm 2/lean", 0],
    ["bud/puff", 0],
    ["bud/lean", 1],
  ]);
  assert.deepEqual(morphs.find(({ name }) => name === "lean").offsets.map(({ morph }) => morph), [1, 3, 5]);
});

Deno.test("a squashed or mirrored node keeps its front faces, normals and tangents", async () => {
  const attributes = {
    POSITION: data(3, [0, 0, 0, 1, 0, -1, 0, 1, 0]),
    NORMAL: data(3, [1, 0, 1, 1, 0, 1, 1, 0, 1]),
    TANGENT: data(4, [1, 0, -1, 1, 1, 0, -1, 1, 1, 0, -1, 1]),
  };
  const rest = { materials: [{ normalTexture: { index: 0 } }], textures: [{ source: 0 }], images: [{ uri: "n.png" }] };
  for (const scale of [[3, 1, 1], [-3, 1, 1], [-1, 2, -4]]) {
    const model = await loadGlb(single({ attributes, material: 0 }, { ...rest, nodes: [{ mesh: 0, scale }] }));
    const { normals, tangents } = model.mesh;
    assertClose(degreesBetween(areaVector(triangles(model)[0]), normals), 0, 0.01);
    assert.ok(normals[2] * scale[2] > 0);
    assertClose(vec3.scale(vec3.cross(normals, tangents), tangents[3]), [0, 1, 0]);
  }
});

Deno.test("all seven modes become lists", async () => {
  const POSITION = data(3, [0, 1, 2, 3, 4].flatMap((x) => [x, x * x, 0]));
  const expected = ["01234", "0123", "0112233440", "01122334", "012", "012132234", "120230340"];
  for (const [mode, corners] of expected.entries()) {
    const model = await loadGlb(single({ mode, attributes: { POSITION } }));
    assert.equal(byCorner(model, model.mesh.positions).map(([x]) => x).join(""), corners);
    const [{ topology, shading }] = model.materials;
    assert.deepEqual(
      [topology, shading],
      mode > 3 ? ["triangle-list", "lit"] : [mode ? "line-list" : "point-list", "unlit"],
    );
  }
});

Deno.test("triangles without normals are flat, and stay so as they morph", async () => {
  const { mesh, morphs: [morph] } = await loadGlb(single({
    attributes: { POSITION: data(3, [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1]) },
    indices: data(1, new Uint8Array([0, 1, 2, 0, 2, 3])),
    targets: [{ POSITION: data(3, [0, 0, 0, -1, 0, -1, 0, 0, 0, 0, 0, 0]) }],
  }));
  assert.deepEqual(rows(mesh.normals, 3).map((normal) => normal.join("")), ["001", "001", "001", "100", "100", "100"]);
  assertClose(morph.vertices, [0, 1, 2]);
  assertClose(morph.normals.slice(0, 3), [1, 0, -1]);
});

Deno.test("sparse, quantised and offset accessors are read", async () => {
  const sparse = {
    count: 1,
    indices: { bufferView: view(new Uint8Array([2])), componentType: 5121 },
    values: { bufferView: view(new Int16Array([0, 32767, -32768])) },
  };
  const { mesh } = await loadGlb(single({
    attributes: {
      POSITION: data(3, new Int16Array([7, 7, 0, 0, 0, 32767, 0, 0, 0, 0, 0]), {
        normalized: true,
        byteOffset: 4,
        count: 3,
        sparse,
      }),
      COLOR_0: data(3, new Uint8Array([255, 51, 0, 0, 0, 0, 0, 0, 0]), { normalized: true }),
    },
  }, { extensionsUsed: ["KHR_mesh_quantization"], extensionsRequired: ["KHR_mesh_quantization"] }));
  assertClose(mesh.positions, [0, 0, 0, 1, 0, 0, 0, 1, -1]);
  assertClose(mesh.colors.slice(0, 4), [1, 0.2, 0, 1]);
});

Deno.test("of eight joints, the four heaviest come first", async () => {
  const thrice = (values) => [...values, ...values, ...values];
  const attributes = {
    JOINTS_0: data(4, new Uint8Array(thrice([0, 1, 2, 3]))),
    JOINTS_1: data(4, new Uint8Array(thrice([4, 5, 99, 0]))),
    WEIGHTS_0: data(4, thrice([0.2, 0.01, 0.2, 0.02])),
    WEIGHTS_1: data(4, thrice([0.2, 0.2, 0.17, 0])),
  };
  const nodes = [{ mesh: 0, skin: 0 }, {}, {}, {}, {}, {}];
  const { mesh } = await loadGlb(single({ attributes }, { nodes, skins: [{ joints: [0, 1, 2, 3, 4, 5] }] }));
  assertClose(mesh.boneIndices.slice(0, 4).sort(), [0, 2, 4, 5]);
  assertClose(mesh.boneWeights.slice(0, 4), [0.25, 0.25, 0.25, 0.25]);
  assertClose(mesh.minorBones.weights.slice(0, 4).sort(), [0, 0, 0.0125, 0.025]);
});

Deno.test("instances are laid out, and only the default scene is drawn", async () => {
  const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: data(3, [0, 0, 1, 0, 0, 2]) } } };
  const { mesh, materials } = await loadGlb(single({}, {
    nodes: [{ mesh: 0 }, { mesh: 0, scale: [1, 1, 10], extensions }],
    scenes: [{ nodes: [0] }, { nodes: [1] }],
    scene: 1,
    extensionsUsed: Object.keys(extensions),
  }));
  assertClose(rows(mesh.positions, 3).map(([, , z]) => z), [10, 10, 10, 20, 20, 20]);
  assert.equal(materials.length, 1);
});

Deno.test("meshopt-compressed buffers are unpacked", async () => {
  await MeshoptEncoder.ready;
  const { json, binary } = pack(single());
  const packed = MeshoptEncoder.encodeGltfBuffer(binary, 3, 12, "ATTRIBUTES");
  const compression = { buffer: 0, byteLength: packed.length, byteStride: 12, count: 3, mode: "ATTRIBUTES" };
  json.buffers = [{ byteLength: packed.length }, { byteLength: 36 }];
  json.bufferViews = [{ buffer: 1, byteLength: 36, extensions: { EXT_meshopt_compression: compression } }];
  json.extensionsUsed = json.extensionsRequired = ["EXT_meshopt_compression"];
  assertClose((await loadFiles({ "a.glb": toGlb({ json, binary: packed }) })).mesh.positions, TRIANGLE.accessorOf);
});

Deno.test("buffers may be files with escaped names, or data URIs", async () => {
  const { json, binary } = pack(single());
  for (const uri of ["my%20data%23.bin", `data:application/octet-stream;base64,${binary.toBase64()}`]) {
    const text = `\ufeff${JSON.stringify({ ...json, buffers: [{ uri, byteLength: 36 }] })}`;
    assertClose((await loadFiles({ "a.gltf": text, "My Data#.bin": binary })).mesh.positions, TRIANGLE.accessorOf);
  }
});

Deno.test("both versions of VRM face +Z, and their humanoid names find bones", async () => {
  const vrm = (extensions, primitive) =>
    loadGlb(single(primitive, { extensions, extensionsUsed: Object.keys(extensions) }));
  const morphing = { targets: [{ POSITION: TRIANGLE }], extras: { targetNames: ["joy"] } };
  const old = await vrm({ VRM: { humanoid: { humanBones: [{ bone: "head", node: 0 }] } } }, morphing);
  const current = await vrm({ VRMC_vrm: { humanoid: { humanBones: { head: { node: 0 } } } } });
  assertClose((await posedPositions(old, 0)).slice(3, 6), [-1, 0, 0]);
  assertClose((await posedPositions(current, 0)).slice(3, 6), [1, 0, 0]);
  assert.deepEqual([lookUpBone(old, "head"), lookUpBone(current, "head"), old.morphs[0].name], [0, 0, "joy"]);
});
