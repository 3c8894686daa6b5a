import assert from "node:assert/strict";
import { capsule, createImage, createModel, cube, plane, sphere } from "../../../core/mod.ts";
import { weld } from "../../../core/geometry/weld.ts";
import { vec3 } from "../../../core/math.ts";
import { assertClose, odoriError } from "../../support/assert.js";
import { areaVector, byCorner, degreesBetween, rows, sum, triangles, volume } from "../../support/meshes.js";
import { fc, forAll } from "../../support/property.js";

const SOLIDS = [
  [cube({ size: [1, 2, 3], segments: 3 }), 6],
  [sphere({ radius: 2, segments: 96 }), 4 / 3 * Math.PI * 8],
  [capsule({ radius: 0.5, height: 3, segments: 96 }), Math.PI * 0.25 * 2 + 4 / 3 * Math.PI * 0.125],
  [capsule({ radius: 0.5, height: 1, segments: 96 }), 4 / 3 * Math.PI * 0.125],
];

Deno.test("solids have their formula's volume, and are closed", () => {
  for (const [model, expected] of SOLIDS) {
    assertClose(volume(model) / expected, 1, 0.003, model.name);
    const edges = new Set(
      triangles(model).flatMap((corners) => corners.map((from, at) => `${from}>${corners[(at + 1) % 3]}`)),
    );
    assert.ok([...edges].every((edge) => edges.has(edge.split(">").reverse().join(">"))), model.name);
  }
});

Deno.test("normals face the way that triangles do, and textures are not mirrored", () => {
  for (const model of [plane(), ...SOLIDS.map(([solid]) => solid)]) {
    const [normals, uvs] = [model.mesh.normals, model.mesh.uvs].map((values) => rows(byCorner(model, values), 3));
    triangles(model).forEach((corners, at) => {
      for (const normal of normals[at]) assert.ok(degreesBetween(normal, areaVector(corners)) < 4, model.name);
      // V runs down, so an unmirrored triangle turns clockwise in UV.
      assert.ok(areaVector(uvs[at].map((uv) => [...uv, 0]))[2] < 0, model.name);
    });
  }
});

Deno.test("a plane takes its size, centre and repeats", () => {
  const model = plane({ size: [4, 2], center: [1, 5, 0], repeat: [2, 3] });
  assertClose(model.mesh.positions, [-1, 5, -1, 3, 5, -1, -1, 5, 1, 3, 5, 1]);
  assertClose(model.mesh.uvs, [0, 0, 2, 0, 0, 3, 2, 3]);
  assertClose(sum(triangles(plane({ size: 3, segments: 5 })).map((corners) => vec3.length(areaVector(corners)))), 9);
});

Deno.test("createModel copies its arrays and fills in the rest", () => {
  const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0];
  const { mesh, materials: [material], bones } = createModel({ positions, colors: [1, 0, 0, 0, 1, 0, 0, 0, 1] });
  positions[0] = 9;
  assert.equal(mesh.positions[0], 0);
  assertClose(mesh.indices, [0, 1, 2]);
  assertClose(mesh.normals, [0, 0, 1, 0, 0, 1, 0, 0, 1]);
  assertClose(mesh.colors, [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1]);
  assert.deepEqual([material.vertexColors, material.indexCount, bones.length], [true, 3, 1]);
  assert.equal(createModel({ positions, indices: [0, 1] }, { topology: "line-list" }).materials[0].shading, "unlit");
});

Deno.test("made normals do not depend on how faces are cut", () => {
  const positions = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) => [0, 1, 2].map((axis) => bits >> axis & 1 ? 1 : -1));
  const quads = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
  const { mesh } = createModel({ positions, indices: quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]) });
  assertClose(mesh.normals, positions.map((value) => value / Math.sqrt(3)));
});

Deno.test("createImage paints pixel centres", () => {
  assertClose(createImage([2, 1], (u, v) => [u, v, 2]).data, [64, 128, 255, 255, 191, 128, 255, 255], 0);
  assertClose(createImage(1, () => 0.2).data, [51, 51, 51, 255], 0);
});

Deno.test("wrong arguments are named", () => {
  const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0];
  for (
    const [call, pattern] of [
      [() => cube({ size: -1 }), /size must be a positive number, not -1/],
      [() => cube({ size: [1, 2] }), /size must be 3 finite numbers/],
      [() => plane({ center: [0, NaN, 0] }), /center/],
      [() => sphere({ segments: 2.5 }), /segments/],
      [() => capsule({ radius: 1, height: 1 }), /twice the radius/],
      [() => createModel(), /positions/],
      [() => createModel({ positions: [0, 0, NaN] }), /positions\[2\]/],
      [() => createModel({ positions, indices: [0, 1, 3] }), /indices\[2\] .* 0 to 2, not 3/],
      [() => createModel({ positions, indices: [0, 1, -1] }), /indices\[2\]/],
      [() => createModel({ positions, indices: [0, 1] }), /multiple of 3/],
      [() => createModel({ positions, uvs: [0, 0] }), /uvs must hold 6 numbers, not 2/],
      [() => createModel({ positions }, { topology: "fan" }), /topology/],
      [() => createImage(0, () => 0), /size/],
      [() => createImage(1, () => {}), /painted colour/],
    ]
  ) assert.throws(call, odoriError("usage", pattern));
});

Deno.test("weld numbers rows as a Map would", () => {
  const small = fc.integer({ min: -2, max: 9 });
  forAll([fc.array(fc.tuple(small, small, small), { maxLength: 600, size: "max" })], (table) => {
    const { ids, firsts } = weld(
      { values: Int32Array.from(table, ([a]) => a), width: 1 },
      { values: Float32Array.from(table.flatMap(([, b, c]) => [b, c])), width: 2 },
    );
    const keys = table.map(String), distinct = [...new Set(keys)];
    assert.deepEqual([...ids], keys.map((key) => distinct.indexOf(key)));
    assert.deepEqual([...firsts], distinct.map((key) => keys.indexOf(key)));
  }, { runs: 40 });
});
