import assert from "node:assert/strict";
import { generateTangents } from "npm:mikktspace@1.1.1";
import {
  capsule,
  createImage,
  createModel,
  flipBook,
  normalMapFromHeight,
  sphere,
  withMaterial,
  withSkeleton,
} from "../../../core/mod.ts";
import { withTangents } from "../../../core/geometry/tangents.ts";
import { loadModel } from "../../../core/load/mod.ts";
import { vec3 } from "../../../core/math.ts";
import { assertClose, odoriError } from "../../support/assert.js";
import { byCorner, degreesBetween, posedPositions, rows } from "../../support/meshes.js";
import { corpus, sharedTest } from "../../support/shared.js";

const normalMap = createImage(1, () => [0.5, 0.5, 1]);

/** The widest angle between two lists of tangents, whose signs must agree. */
function worstAngle(found, expected) {
  assert.deepEqual(found.map((tangent) => tangent[3]), expected.map((tangent) => tangent[3]));
  return found.reduce((worst, tangent, at) => Math.max(worst, degreesBetween(tangent, expected[at])), 0);
}

/** Two squares whose UVs mirror about the edge that they share. */
const mirrored = (height = 1) =>
  createModel({
    positions: [-1, 0, 0, 0, 0, 0, 1, 0, 0, -1, height, 0, 0, height, 0, 1, height, 0],
    uvs: [0, 1, 1, 1, 0, 1, 0, 0, 1, 0, 0, 0],
    indices: [0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4],
  });

sharedTest("generated tangents agree with those stored in NormalTangentMirrorTest within 1°", async () => {
  const stored = await loadModel(corpus("gltf/NormalTangentMirrorTest/glTF-Binary/NormalTangentMirrorTest.glb"));
  const made = await withTangents({ ...stored, mesh: { ...stored.mesh, tangents: undefined } });
  const expected = byCorner(stored, stored.mesh.tangents);
  assert.deepEqual(new Set(expected.map((tangent) => tangent[3])), new Set([1, -1]));
  assert.notDeepEqual(made.mesh.tangents, stored.mesh.tangents);
  const worst = worstAngle(byCorner(made, made.mesh.tangents), expected);
  assert.ok(worst < 1, `${worst}°`);
});

Deno.test("tangents equal the reference MikkTSpace's on a lumpy, unevenly mapped ball", async () => {
  const { positions, uvs, indices } = sphere({ segments: 24 }).mesh;
  const lumpy = createModel({
    positions: positions.map((value, at) => value * (1 + 0.2 * Math.sin(9 * positions[at - at % 3 + 1] + at % 3))),
    uvs: uvs.map((value, at) => Math.abs(value - 0.5) ** 1.5 + (at % 2 ? 0 : 0.3 * uvs[at + 1])),
    indices,
  });
  const corners = ["positions", "normals", "uvs"].map((name) =>
    new Float32Array(byCorner(lumpy, lumpy.mesh[name]).flat())
  );
  const expected = rows(generateTangents(...corners), 4).map(([x, y, z, w]) => [x, y, z, -w]);
  const model = await withMaterial(lumpy, { normalMap });
  const worst = worstAngle(byCorner(model, model.mesh.tangents), expected);
  assert.ok(worst < 0.1, `${worst}°`);
});

Deno.test("a mirror seam is split, and both bitangents point up the image", async () => {
  const model = await withMaterial(mirrored(), { normalMap });
  assert.equal(model.mesh.vertexCount, 8);
  const expected = [...Array(6).fill([1, 0, 0, 1]), ...Array(6).fill([-1, 0, 0, -1])];
  assertClose(byCorner(model, model.mesh.tangents).flat(), expected.flat());
});

Deno.test("skin weights and morphs follow split vertices", async () => {
  const pivots = [{ name: "a", position: [-1, 0, 0] }, { name: "b", position: [0.5, 1, 0], parent: "a" }];
  const before = flipBook([withSkeleton(mirrored(), pivots), mirrored(3)], { interval: 1 });
  const after = await withMaterial(before, { normalMap });
  assert.ok(after.mesh.vertexCount > before.mesh.vertexCount);
  for (const name of ["boneWeights", "boneIndices", "uvs"]) {
    assert.deepEqual(byCorner(after, after.mesh[name]), byCorner(before, before.mesh[name]));
  }
  assert.deepEqual(
    byCorner(after, await posedPositions(after, 0.5)),
    byCorner(before, await posedPositions(before, 0.5)),
  );
});

Deno.test("a vast fan gets the same tangents as a small one", async () => {
  const rim = Array.from({ length: 5000 }, (_, at) => [Math.cos(at / 800), Math.sin(at / 800)]);
  const points = [[0, 0], ...rim];
  const indices = rim.slice(1).flatMap((_, at) => [0, at + 1, at + 2]);
  const fan = createModel({
    positions: points.flatMap(([x, y]) => [x, y, 0]),
    uvs: points.flatMap(([x, y]) => [y, x]),
    indices,
  });
  const { mesh } = await withMaterial(fan, { normalMap });
  assertClose(mesh.tangents, Array(mesh.vertexCount).fill([0, 1, 0, 1]).flat(), 1e-3);
});

Deno.test("UVs with no area still give unit tangents across the normals", async () => {
  const { positions, normals, indices } = capsule({ segments: 8 }).mesh;
  const { mesh } = await withMaterial(createModel({ positions, normals, indices }), { normalMap });
  rows(mesh.tangents, 4).forEach((tangent, vertex) => {
    assertClose([vec3.length(tangent), Math.abs(tangent[3])], [1, 1], 1e-4);
    assert.ok(vec3.length(vec3.cross(tangent, mesh.normals.subarray(vertex * 3))) > 0.5);
  });
});

Deno.test("a height map's normals lean away from the rise", () => {
  const middle = (paint, depth = 1) => {
    const { data } = normalMapFromHeight(createImage(16, paint), { depth });
    return [...data.subarray((8 * 16 + 8) * 4)].slice(0, 3).map((byte) => byte / 127.5 - 1);
  };
  const half = Math.SQRT1_2;
  assertClose(middle((u) => u), [-half, 0, half], 0.02);
  assertClose(middle((_, v) => v), [0, half, half], 0.02);
  assertClose(middle((u) => [0, u, 0], -1 / 0.587), [half, 0, half], 0.02);
  assertClose(middle(() => [1, 0.2, 0]), [0, 0, 1], 0.01);
});

Deno.test("a height map tiles, unless told not to", () => {
  const ramp = createImage(8, (u) => u);
  assert.ok(normalMapFromHeight(ramp, { depth: 1 }).data[0] > 128);
  assert.ok(normalMapFromHeight(ramp, { depth: 1, tile: false }).data[0] < 128);
  assert.throws(() => normalMapFromHeight({ width: 2, height: 2, data: [] }), odoriError("usage", /image/));
  assert.throws(() => normalMapFromHeight(ramp, { depth: "deep" }), odoriError("usage", /depth/));
});
