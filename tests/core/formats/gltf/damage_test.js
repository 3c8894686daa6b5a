import assert from "node:assert/strict";
import { OdoriError } from "../../../../core/errors.ts";
import { odoriError } from "../../../support/assert.js";
import { dotPng } from "../../../support/image_files.js";
import { loadFiles, posedPositions } from "../../../support/meshes.js";
import { CONTRAPTION, data, loadGlb, pack, single, toGlb, view } from "../support/gltf_file.js";

const withPositions = (fields) => single({ attributes: { POSITION: data(3, Array(9).fill(0), fields) } });

Deno.test("a damaged file's fault is named", async () => {
  const channel = {
    samplers: [{ input: data(1, [0, 1]), output: data(3, [0, 0, 0]) }],
    channels: [{ sampler: 0, target: { node: 0, path: "scale" } }],
  };
  for (
    const [description, pattern] of [
      [single({}, { extensionsRequired: ["ACME_mesh_packing"] }), /lacks: "ACME_mesh_packing"/],
      [{ asset: { version: "1.0" } }, /version "1.0"/],
      [{ asset: 3 }, /not glTF/],
      [single({ material: 2 }), /meshes.0.primitives.0.material must be an index into the 0 materials, not 2/],
      [single({}, { nodes: [{ scale: [1, "2", 3] }] }), /nodes.0.scale must be 3 numbers/],
      [single({}, { nodes: [{}, { children: [2] }, { children: [1] }] }), /"node 2" is its own ancestor/],
      [single({ indices: data(1, new Uint16Array([0, 1, 3])) }), /index 3 is past a primitive's 3 vertices/],
      [single({ attributes: { NORMAL: data(3, [0, 0, 1]) } }), /NORMAL has 1 elements, where 3 are needed/],
      [single({ attributes: { TEXCOORD_0: data(1, [0, 0, 0]) } }), /TEXCOORD_0 has 1 numbers an element, not 2/],
      [single({}, { animations: [channel] }), /scale channel has 1 values, where 2 are needed/],
      [withPositions({ count: 2 ** 30 }), /accessors.0 ends at byte \d+, past the 36 bytes of buffer view 0/],
      [withPositions({ count: 9e6, bufferView: undefined }), /claims 108000000 bytes/],
      [single({}, { bufferViews: [{ buffer: 0, byteLength: 1e9 }] }), /past the 36 bytes of buffer 0/],
    ]
  ) await assert.rejects(loadGlb(description), odoriError("format", new RegExp(`^a.glb: .*${pattern.source}`)));
});

Deno.test("a file that is cut short says where", async () => {
  const bytes = toGlb(pack(single()));
  for (const [length, section] of [[8, "header"], [40, "JSON chunk"], [bytes.length - 1, "BIN chunk"]]) {
    const pattern = new RegExp(`ends early.*"${section}", at byte offset`);
    await assert.rejects(loadFiles({ "a.glb": bytes.slice(0, length) }), odoriError("format", pattern));
  }
  await assert.rejects(loadFiles({ "a.gltf": '{"asset":' }), odoriError("format", /not valid JSON/));
});

Deno.test("a buffer that is missing or out of bounds is an error", async () => {
  for (const [uri, pattern] of [["a.bin", /a.bin: no such file/], ["/models/a.bin", /absolute path/]]) {
    const text = JSON.stringify({ ...pack(single()).json, buffers: [{ uri, byteLength: 36 }] });
    await assert.rejects(loadFiles({ "a.gltf": text }), odoriError("io", pattern));
  }
});

Deno.test("limits count every copy of a mesh, helper bones and keys", async () => {
  for (const [name, most] of [["vertices", 14], ["bones", 8], ["keys", 9]]) {
    await assert.rejects(loadGlb(CONTRAPTION, { limits: { [name]: most } }), odoriError("limit", new RegExp(name)));
  }
});

Deno.test("a very deep tree loads", async () => {
  const nodes = Array.from({ length: 15_000 }, (_, node) => ({ children: [node + 1] }));
  assert.equal((await loadGlb(single({}, { nodes: [...nodes, { mesh: 0 }] }))).mesh.vertexCount, 3);
});

function* placesIn(owner) {
  for (const [key, value] of Object.entries(owner)) {
    yield [owner, key];
    if (value instanceof Object) yield* placesIn(value);
  }
}

Deno.test("any one wrong value gives our own error, or a model with a finite pose", async () => {
  const description = structuredClone(CONTRAPTION);
  description.meshes[1].primitives[0].material = 0;
  const file = pack({
    ...description,
    materials: [{ name: "m", normalTexture: { index: 0, extensions: { KHR_texture_transform: { texCoord: 0 } } } }],
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{ wrapS: 33071 }],
    images: [{ bufferView: view(dotPng(9)) }],
    extensionsUsed: ["KHR_texture_transform"],
    extensions: { VRM: { humanoid: { humanBones: [{ bone: "head", node: 0 }] } } },
  });
  const wrongs = [undefined, null, -1, 0, 1, 1e30, "x", [], { toString: 1 }, [null]];
  const outcomes = { loaded: 0, refused: 0 };
  for (const [place, [owner, key]] of [...placesIn(file.json)].entries()) {
    const right = owner[key];
    for (const wrong of [wrongs[place % wrongs.length], wrongs[place * 7 % 9]]) {
      owner[key] = wrong;
      const result = await loadFiles({ "a.glb": toGlb(file) }).catch((error) => error);
      const label = `${key} = ${JSON.stringify(wrong)}`;
      if (result instanceof Error) assert.ok(result instanceof OdoriError, `${label}: ${result.stack}`);
      else assert.ok((await posedPositions(result, 1, { onWarning() {} })).every(Number.isFinite), label);
      outcomes[result instanceof Error ? "refused" : "loaded"]++;
    }
    owner[key] = right;
  }
  assert.ok(outcomes.loaded > 100 && outcomes.refused > 100);
});
