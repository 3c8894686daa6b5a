import assert from "node:assert/strict";
import { assertClose } from "../../../support/assert.js";
import { buildPmd, buildPmx } from "../../../support/mmd_files.js";
import { openPmd, openPmx, written } from "../../../support/mmd_read.js";
import { FULL_PMD, FULL_PMX } from "../../../support/mmd_samples.js";
import { writePmx } from "../../../../core/formats/mmd/mod.ts";
import { completeMaterial } from "../../../../core/material.ts";
import { completeMesh } from "../../../../core/mesh.ts";
import { completeModel } from "../../../../core/model.ts";
import { completeMotion } from "../../../../core/motion.ts";
import { completeBone } from "../../../../core/skeleton.ts";

function roundTrip(model) {
  const before = structuredClone(model), { bytes, warnings } = written(writePmx, model);
  assert.deepEqual(model, before, "writing changed the model");
  const copy = openPmx(bytes);
  assert.deepEqual(copy.warnings, []);
  return { copy, warnings, bytes };
}

/** A morph that moves the second vertex. */
const shift = (...offset) => ({
  name: "m",
  englishName: "",
  panel: 4,
  kind: "vertex",
  vertices: Uint32Array.of(1),
  positions: Float32Array.from(offset),
});

const triangle = (parts) =>
  completeModel({
    mesh: completeMesh({
      positions: Float32Array.of(0, 0, 0, 0.08, 0, 0, 0, 0.16, 0.08),
      normals: Float32Array.of(1, 0, 0, 1, 0, 0, 1, 0, 0),
      indices: Uint32Array.of(0, 1, 2, 2, 1, 0),
      ...parts.arrays,
    }),
    materials: [completeMaterial({ indexCount: 3, shading: "toon" })],
    bones: [completeBone({ name: "root", position: [0, 0.8, 0] })],
    ...parts,
  });

Deno.test("a written PMX is, byte for byte, the file that was read", () => {
  const vertices = FULL_PMX.vertices.with(2, { ...FULL_PMX.vertices[2], bones: [0, 1, 2, 0] });
  const file = buildPmx({ ...FULL_PMX, vertices, width: 1 });
  const { bytes, warnings } = roundTrip(openPmx(file));
  assert.deepEqual([bytes, warnings], [file.slice(), []]);
});

Deno.test("index widths grow with the counts, and the version is 2.0 unless 2.1 is needed", () => {
  for (const count of [127, 128, 255, 256]) {
    const bones = Array.from({ length: count }, (_, index) => ({ parent: index - 1 }));
    const model = openPmx(
      buildPmx({ vertices: Array(count).fill({ bones: [count - 1] }), indices: [0, 1, count - 1], bones }),
    );
    const { copy, bytes } = roundTrip(model);
    assert.deepEqual(copy, model);
    assert.equal(new DataView(bytes.buffer).getFloat32(4, true), 2);
  }
});

Deno.test("a PMD is written as PMX, with a further goal for a second chain", () => {
  const model = openPmd(buildPmd({ ...FULL_PMD, chains: [...FULL_PMD.chains, { goal: 4, effector: 2, links: [1] }] }));
  const { copy } = roundTrip(model);
  assert.deepEqual([copy.mesh, copy.morphs, copy.bones.slice(0, -1)], [model.mesh, model.morphs, model.bones]);
  assert.deepEqual(copy.ikChains.map(({ goal, effector }) => [goal, effector]), [[4, 3], [10, 2]]);
  assert.partialDeepStrictEqual(copy.bones[10], { parent: 4, position: model.bones[4].position, layer: 1 });
  const maps = ({ materials, textures }) =>
    materials.map((each) => [each.texture, each.sphereMap, each.toonMap].map((map) => textures[map]?.path));
  assert.deepEqual(maps(copy), maps(model));
});

Deno.test("a model in metres is written at its true size, with its bones and morphs listed", () => {
  const morphs = [shift(0, 0, 0.4)];
  const { copy, warnings } = roundTrip(triangle({ morphs }));
  assertClose([...copy.mesh.positions, ...copy.bones[0].position, ...copy.morphs[0].positions], [
    0,
    0,
    0,
    1,
    0,
    0,
    0,
    2,
    1,
    0,
    10,
    0,
    0,
    0,
    5,
  ]);
  assert.deepEqual(copy.displayGroups.flatMap(({ items }) => items), [{ kind: "bone", index: 0 }, {
    kind: "morph",
    index: 0,
  }]);
  assert.deepEqual(warnings, []);
});

Deno.test("a mesh that is bound in another space is written where it rests", () => {
  const rest = { translation: [0, 0.8, 0], rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2], scale: [2, 2, 2] };
  const inverseBind = Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
  const morphs = [shift(0.08, 0, 0)];
  const { copy } = roundTrip(triangle({ bones: [completeBone({ position: [0, 0.8, 0], rest, inverseBind })], morphs }));
  assertClose(copy.mesh.positions, [0, 10, 0, 0, 12, 0, -4, 10, 2]);
  assertClose([...copy.mesh.normals.subarray(0, 3), ...copy.morphs[0].positions], [0, 1, 0, 0, 2, 0]);
});

Deno.test("runs are put in the materials' order, and weights that do not sum to 1 survive", () => {
  const materials = [3, 0].map((firstIndex) => completeMaterial({ firstIndex, indexCount: 3, shading: "toon" }));
  const arrays = {
    skinning: Uint8Array.of(1, 1, 0),
    boneWeights: Float32Array.of(0.5, 0.25, 0, 0, 0.5, 0.5, 0, 0, 1, 0, 0, 0),
  };
  const { copy } = roundTrip(triangle({ materials, arrays }));
  assertClose(copy.mesh.indices, [2, 1, 0, 0, 1, 2]);
  assertClose(copy.mesh.boneWeights, arrays.boneWeights);
});

Deno.test("other shadings keep their colour under MMD's light, and each loss gets a warning", () => {
  const materials = [
    completeMaterial({ name: "lit", indexCount: 3, diffuse: [0.214041, 1, 0, 0.5], vertexColors: true }),
    completeMaterial({
      name: "flat",
      indexCount: 3,
      diffuse: [0.214041, 1, 0, 0.5],
      shading: "unlit",
      alphaMode: "blend",
    }),
    completeMaterial({ name: "wire", indexCount: 2, topology: "line-list" }),
  ];
  const { copy, warnings } = roundTrip(triangle({ materials, clips: [completeMotion({ name: "Run" })] }));
  const shown = ({ diffuse, ambient }) => [...ambient.map((value, at) => value + diffuse[at] * 154 / 255), diffuse[3]];
  assertClose(copy.materials.slice(0, 2).flatMap(shown), [0.5, 1, 0, 1, 0.5, 1, 0, 0.5]);
  assert.equal(copy.materials[2].indexCount, 0);
  assert.deepEqual(warnings.map((warning) => warning.split(": ")[1]), ['"Run"', '"lit"', '"lit"', '"wire"']);
});

Deno.test("two images with one path get a warning", () => {
  const textures = [0, 255].map((level) => ({
    path: "a.png",
    image: { width: 1, height: 1, data: new Uint8Array(4).fill(level) },
  }));
  assert.match(roundTrip(triangle({ textures })).warnings.join(), /share a file.*"a\.png"/);
});
