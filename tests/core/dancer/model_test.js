import assert from "node:assert/strict";
import { createAnimator } from "../../../anim/mod.ts";
import { createDancer } from "../../../core/dancer/mod.ts";
import { writePmx } from "../../../core/formats/mmd/mod.ts";
import { encodePng, loadModel } from "../../../core/load/mod.ts";
import { vec3 } from "../../../core/math.ts";
import { assertClose } from "../../support/assert.js";
import { boneNamed, crossOf, dancer, itemOf, positionOf, trianglesOf, verticesOn } from "./support.js";

const { mesh, bones } = dancer;

Deno.test("the dancer has MMD's standard bones, each below the right one", () => {
  const lines = ["左", "右"].flatMap((side) =>
    [
      "全ての親 センター グルーブ 上半身 上半身2 首 頭 両目",
      "上半身2 _肩 _腕 _腕捩 _ひじ _手捩 _手首 _人指１ _人指２ _人指３",
      "グルーブ 下半身 _足 _ひざ _足首 _つま先",
      "全ての親 _足ＩＫ _つま先ＩＫ",
      "頭 _目",
    ].map((line) => line.replaceAll("_", side).split(" "))
  );
  for (const line of lines) {
    line.slice(1).forEach((name, above) => assert.equal(bones[boneNamed(name).parent].name, line[above]));
  }
});

Deno.test("the dancer's names are distinct in both languages, and each bone and expression is displayed once", () => {
  for (const parts of [bones, dancer.morphs, dancer.materials, dancer.bodies]) {
    for (const key of ["name", "englishName"]) {
      assert.equal(new Set(parts.map((part) => part[key]).filter(Boolean)).size, parts.length);
    }
  }
  const shown = (kind) =>
    dancer.displayGroups.flatMap(({ items }) => items.filter((item) => item.kind === kind).map(({ index }) => index));
  assert.deepEqual(shown("bone"), [...bones.keys()]);
  assert.deepEqual(shown("morph"), dancer.morphs.flatMap(({ panel }, index) => panel > 0 ? [index] : []));
});

Deno.test("the dancer stands on the ground in an A-pose, inside MMD's default view, facing +Z", () => {
  const heights = mesh.positions.filter((_, at) => at % 3 === 1);
  assert.equal(Math.min(...heights), 0);
  assert.ok(Math.max(...heights) < 10 + 45 * Math.tan(Math.PI / 12));
  const [out, up] = vec3.subtract(boneNamed("左手首").position, boneNamed("左腕").position);
  assertClose(Math.atan2(-up, out) * 180 / Math.PI, 40, 5);
  assert.ok(boneNamed("左つま先").position[2] > boneNamed("左足首").position[2]);
  for (const { name, position: [x, y, z] } of bones.filter(({ name }) => name.startsWith("左"))) {
    assertClose(boneNamed(name.replace("左", "右")).position, [-x, y, z], 0, name);
  }
  assert.ok(verticesOn(/^左/).every((vertex) => mesh.positions[vertex * 3] > -0.1));
  assert.equal(verticesOn(/^左/).length, verticesOn(/^右/).length);
});

Deno.test("the dancer's mesh is light, with unit normals and weights that sum to 1", () => {
  assert.ok(mesh.indices.length / 3 <= 14_000);
  assert.equal(dancer.materials.reduce((sum, { indexCount }) => sum + indexCount, 0), mesh.indices.length);
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    const weights = itemOf(mesh.boneWeights, vertex, 4);
    assertClose(vec3.length(itemOf(mesh.normals, vertex)), 1, 1e-5, `normal ${vertex}`);
    assertClose(weights.reduce((sum, weight) => sum + weight), 1, 1e-5, `weights ${vertex}`);
    assert.ok(weights.every((weight) => weight >= 0));
  }
  assert.ok(mesh.boneIndices.every((bone) => bone < bones.length));
});

Deno.test("the dancer's triangles wind counter-clockwise about their normals, and face outwards", () => {
  for (const { englishName } of dancer.materials) {
    let [area, backwards, volume] = [0, 0, 0];
    for (const corners of trianglesOf(englishName)) {
      const points = corners.map((vertex) => itemOf(mesh.positions, vertex));
      const cross = crossOf(points);
      const normal = corners.map((vertex) => itemOf(mesh.normals, vertex)).reduce((a, b) => vec3.add(a, b));
      area += vec3.length(cross);
      if (vec3.dot(cross, normal) < 0) backwards += vec3.length(cross);
      volume += points[0][2] * cross[2];
    }
    assert.ok(backwards < 0.005 * area, `${backwards / area} of the ${englishName} is backwards`);
    assert.ok(volume > 0, `The ${englishName} is inside out`);
  }
});

Deno.test("the dancer's knees bend forwards in a crouch, with her feet where they were", async () => {
  using animator = await createAnimator(dancer, { physics: false });
  animator.setBone("センター", { translation: [0, -2.5, 0] });
  animator.evaluate(0);
  for (const side of ["左", "右"]) {
    assertClose(positionOf(animator, `${side}足首`), boneNamed(`${side}足首`).position, 0.01);
    assertClose(positionOf(animator, `${side}つま先`), boneNamed(`${side}つま先`).position, 0.01);
    assert.ok(positionOf(animator, `${side}ひざ`)[2] > 2);
  }
});

Deno.test("the dancer comes back from a PMX the same, with nothing to mend", async () => {
  const files = new Map([["dancer.pmx", writePmx(dancer, { onWarning: assert.fail })]]);
  for (const { path, image } of dancer.textures) files.set(path, await encodePng(image));
  const loaded = await loadModel("dancer.pmx", { files });

  assert.deepEqual(loaded.warnings, []);
  for (const field of ["positions", "normals", "uvs", "skinning", "boneWeights", "sdef", "edgeScales", "indices"]) {
    assertClose(loaded.mesh[field], mesh[field], 1e-6, field);
  }
  for (const field of ["bones", "ikChains", "morphs", "bodies", "joints", "displayGroups", "textures"]) {
    assertAlike(loaded[field], dancer[field], field);
  }
  // PMX has no alpha modes.
  assertAlike(loaded.materials, dancer.materials.map(({ alphaMode: _, ...material }) => material), "materials");
});

/** Asserts that `actual` has all that `expected` has, to the precision of a 32-bit float. */
function assertAlike(actual, expected, path) {
  if (typeof expected === "number") return assertClose(actual, expected, 1e-5, path);
  if (ArrayBuffer.isView(expected)) return assertClose(actual, expected, 1e-5, path);
  if (typeof expected !== "object") return assert.equal(actual, expected, path);
  assert.equal(actual.length, expected.length, path);
  for (const [key, value] of Object.entries(expected)) assertAlike(actual[key], value, `${path}.${key}`);
}

Deno.test("each dancer is the same, and shares nothing with another", () => {
  const scribble = (value) => {
    if (ArrayBuffer.isView(value) || typeof value?.[0] === "number") value.fill(7);
    else if (value instanceof Object) Object.values(value).forEach(scribble);
  };
  const before = structuredClone(dancer);
  scribble(createDancer());
  assert.deepEqual(createDancer(), before);
});
