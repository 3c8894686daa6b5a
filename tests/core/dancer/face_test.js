import assert from "node:assert/strict";
import { createAnimator } from "../../../anim/mod.ts";
import { assertClose } from "../../support/assert.js";
import { crossOf, dancer, itemOf, skinned, trianglesOf, verticesOn } from "./support.js";

const { mesh, morphs, materials, textures } = dancer;
const { image } = textures[materials.find(({ englishName }) => englishName === "features").texture];

/** Positions and UVs under the given morph weights. */
function morphed(weights) {
  const [positions, uvs] = [mesh.positions.slice(), mesh.uvs.slice()];
  const apply = (morph, weight) => {
    if (morph.kind === "group") return morph.offsets.forEach((part) => apply(morphs[part.morph], weight * part.weight));
    morph.vertices.forEach((vertex, at) => {
      if (morph.kind === "uv") uvs[vertex * 2] += weight * morph.offsets[at * 4];
      else for (const axis of [0, 1, 2]) positions[vertex * 3 + axis] += weight * morph.positions[at * 3 + axis];
    });
  };
  for (const [name, weight] of Object.entries(weights)) apply(morphs.find((morph) => morph.name === name), weight);
  return { positions, uvs };
}

/** The triangles of her features that show from the front, each with its centre, area and colour. */
function visible(weights) {
  const { positions, uvs } = morphed(weights);
  return trianglesOf("features").map((corners) => {
    const points = corners.map((vertex) => itemOf(positions, vertex));
    const [x, y] = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis] / 3, 0));
    const [u, v] = itemOf(uvs, corners[0], 2);
    const texel = Math.floor(v * image.height) * image.width + Math.floor(u * image.width) % image.width;
    const [red, green, blue, alpha] = itemOf(image.data, texel, 4);
    return { x, y, area: crossOf(points)[2] / 2, red, green, blue, alpha };
  }).filter(({ area, alpha }) => area > 1e-6 && alpha === 255);
}

const isIris = ({ red, blue }) => blue > red + 20;
const isLash = ({ red, green, blue }) => red < 100 && green < 60 && blue < red;
const isMouth = ({ x, y }) => Math.abs(x) < 0.7 && y < 14.7;
const isLeftBrow = ({ x, y, red, green }) => x > 0 && y > 16 && red > 150 && green < 110;
const areaOf = (triangles) => triangles.reduce((sum, { area }) => sum + area, 0);
const spanOf = (triangles, axis) => [Math.min, Math.max].map((pick) => pick(...triangles.map((each) => each[axis])));

/** How much iris shows on her left and on her right, as shares of an open eye's. */
function openness(weights) {
  const irises = (shown) => [1, -1].map((side) => areaOf(shown.filter((each) => isIris(each) && each.x * side > 0)));
  const open = irises(visible({}));
  return irises(visible(weights)).map((area, side) => area / open[side]);
}

/** How far the middle of the left lash lies above its inner end. */
function archOf(weights) {
  const lash = visible(weights).filter((each) => isLash(each) && each.x > 0);
  const heightAt = (x) => lash.toSorted((a, b) => Math.abs(a.x - x) - Math.abs(b.x - x))[0].y;
  return heightAt(1.35) - heightAt(0);
}

Deno.test("blinks and winks shut the eyes that they name", () => {
  assertClose(openness({ まばたき: 0.5 }), [0.5, 0.5], 0.02);
  for (const name of ["まばたき", "笑い", "なごみ"]) assert.deepEqual(openness({ [name]: 1 }), [0, 0], name);
  for (const name of ["ウィンク", "ウィンク２"]) assert.deepEqual(openness({ [name]: 1 }), [0, 1], name);
  for (const name of ["ウィンク右", "ｳｨﾝｸ２右"]) assert.deepEqual(openness({ [name]: 1 }), [1, 0], name);
  assert.ok(archOf({ 笑い: 1 }) > 0.2 && archOf({ まばたき: 1 }) < -0.1);
});

Deno.test("any mix of blink and smile leaves one lash an eye, where the eye is", () => {
  const shutLash = areaOf(visible({ 笑い: 1 }).filter(isLash));
  const [bottom, top] = spanOf(visible({}).filter(isIris), "y");
  for (const まばたき of [0, 0.3, 0.5, 0.8, 1]) {
    for (const 笑い of [0, 0.3, 0.5, 0.8, 1]) {
      const label = `blink ${まばたき} and smile ${笑い}`;
      const lashes = visible({ まばたき, 笑い }).filter(isLash);
      assertClose(areaOf(lashes) / shutLash, 1.1, 0.5, label);
      assert.ok(lashes.every(({ y }) => y > bottom && y < top + 0.3), label);
      if (まばたき + 笑い >= 1) assert.deepEqual(openness({ まばたき, 笑い }), [0, 0], label);
    }
  }
  assertClose(archOf({ まばたき: 1, 笑い: 1 }), archOf({ 笑い: 1 }), 1e-4);
});

Deno.test("the vowels open the mouth in their own shapes", () => {
  const [rest, a, i, u, e, o] = [{}, { あ: 1 }, { い: 1 }, { う: 1 }, { え: 1 }, { お: 1 }].map((weights) => {
    const mouth = visible(weights).filter(isMouth);
    const [width, height] = ["x", "y"].map((axis) => spanOf(mouth, axis)).map(([least, most]) => most - least);
    return { width, height, area: areaOf(mouth) };
  });
  assert.ok(a.area > e.area && e.area > i.area && i.area > rest.area);
  assert.ok(i.width > rest.width && rest.width > o.width && o.width > u.width);
  assert.ok(o.height > o.width && i.height < i.width / 2);
});

Deno.test("worry lifts the brows' inner ends, and anger lowers them", () => {
  const innerEnd = (weights) => visible(weights).filter(isLeftBrow).toSorted((a, b) => a.x - b.x)[0].y;
  assert.ok(innerEnd({ 困る: 1 }) > innerEnd({}) + 0.1);
  assert.ok(innerEnd({ 怒り: 1 }) < innerEnd({}) - 0.1);
});

Deno.test("every morph moves some of her features, and nothing else", () => {
  const features = new Set(trianglesOf("features").flat());
  for (const { name, vertices } of morphs.filter(({ kind }) => kind !== "group")) {
    assert.ok(vertices.length > 0 && vertices.every((vertex) => features.has(vertex)), name);
  }
});

Deno.test("turning 両目 to her left slides the irises a little that way", async () => {
  using animator = await createAnimator(dancer, { physics: false });
  animator.setBone("両目", { rotation: [0, 0.3, 0] });
  animator.evaluate(0);
  const slides = verticesOn(/瞳/).map((vertex) => skinned(animator, vertex)[0] - mesh.positions[vertex * 3]);
  assert.ok(Math.min(...slides) > 0.05 && Math.max(...slides) < 0.2);
});
