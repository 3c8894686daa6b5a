import assert from "node:assert/strict";
import { createImage, createModel, cube, sphere, withMaterial, withToon } from "../../../core/mod.ts";
import { assertClose, odoriError } from "../../support/assert.js";
import { leavesAlone, loadFiles } from "../../support/meshes.js";

const [red, blue] = [[1, 0, 0], [0, 0, 1]].map((color) => createImage(1, () => color));
const twoMaterials = () => loadFiles({ "a.obj": "v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\nusemtl b\nf 3 2 1" });

Deno.test("overrides take images, and replaced ones are dropped", async () => {
  const first = await withMaterial(cube(), { texture: red, emissionMap: { image: blue, filter: "nearest" } });
  const second = await leavesAlone(first, () => withMaterial(first, { texture: null, normalMap: red, metallic: 1 }));
  const [{ texture, emissionMap, normalMap, metallic }] = second.materials;
  assert.deepEqual([texture, metallic, second.textures.length], [-1, 1, 2]);
  assert.deepEqual([second.textures[emissionMap].image, second.textures[emissionMap].filter], [blue, "nearest"]);
  assert.equal(second.textures[normalMap].image, red);
  assert.equal(first.mesh.tangents, undefined);
  assert.equal(second.mesh.tangents.length, 24 * 4);
});

Deno.test("a name picks the material, and alpha turns blending on", async () => {
  const model = await twoMaterials();
  const { materials: [a, b] } = await withMaterial(model, { diffuse: [1, 0, 0, 0.5] }, { name: "b" });
  assert.deepEqual(a, model.materials[0]);
  assert.deepEqual([b.diffuse, b.alphaMode], [[1, 0, 0, 0.5], "blend"]);
  const { materials: [solid] } = await withMaterial(model, { diffuse: [0, 1, 0] });
  assert.deepEqual([solid.diffuse, solid.alphaMode], [[0, 1, 0, 1], "opaque"]);
});

Deno.test("wrong overrides are named", async () => {
  for (
    const [args, pattern] of [
      [[cube(), { colour: [1, 0, 0] }], /not "colour"/],
      [[cube(), { indexCount: 3 }], /not "indexCount"/],
      [[cube(), { roughness: NaN }], /roughness must be a number/],
      [[cube(), { emission: [1, 1] }], /emission must be 3/],
      [[cube(), { shading: "phong" }], /shading must be one of/],
      [[cube(), { texture: "wood.png" }], /texture must be an image/],
      [[cube(), { texture: { image: red, wrap: ["tile", "tile"] } }], /wrap/],
      [[cube(), {}, { name: "cub" }], /no material named "cub".*"cube"/],
      [[Promise.resolve(cube()), {}], /await it first/],
    ]
  ) await assert.rejects(withMaterial(...args), odoriError("usage", pattern));
});

Deno.test("under MMD's light, a toon material shows its colour gamma-encoded", async () => {
  const model = await withMaterial(cube(), {
    diffuse: [0.2158605, 1, 0.002],
    emission: [0.2158605, 0, 0],
    normalMap: red,
  });
  const toon = await leavesAlone(model, () => withToon(model));
  const [{ diffuse, ambient, emission, shading, edge, toonMap }] = toon.materials;
  assertClose(ambient.map((value, channel) => value + diffuse[channel] * 0.6), [128 / 255, 1, 0.002 * 12.92], 1e-4);
  assertClose(emission, [128 / 255, 0, 0], 1e-4);
  assert.deepEqual([shading, edge, toon.mesh.tangents], ["toon", true, undefined]);
  assertClose(toon.textures[toonMap].image.data.slice(-4, -1), [0.7 * 255, 0.66 * 255, 0.8 * 255], 1);
});

Deno.test("outlines leave a hard corner in one direction, and smooth normals are kept", () => {
  const { mesh } = withToon(cube({ size: 2 }));
  assertClose(mesh.edgeNormals, mesh.positions.map((value) => value / Math.sqrt(3)));
  assert.deepEqual(mesh.normals, cube().mesh.normals);
  assertClose(withToon(sphere()).mesh.edgeNormals, sphere().mesh.normals);
});

Deno.test("withToon leaves toon, glass and lines alone, and checks its options", async () => {
  const lines = createModel({ positions: [0, 0, 0, 1, 0, 0] }, { topology: "line-list" });
  for (const model of [withToon(cube()), await withMaterial(cube(), { shading: "glass" }), lines]) {
    assert.equal(withToon(model), model);
  }
  assert.equal(withToon(await withMaterial(cube(), { diffuse: [1, 1, 1, 0.5] })).materials[0].edge, false);
  assert.deepEqual(withToon(cube(), { edgeColor: [1, 0, 0] }).materials[0].edgeColor, [1, 0, 0, 1]);
  assert.throws(() => withToon(cube(), { edgeSize: -1 }), odoriError("usage", /edgeSize/));
});
