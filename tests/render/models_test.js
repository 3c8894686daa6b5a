import assert from "node:assert/strict";
import { mat4 } from "../../core/math.ts";
import { isInFrustum } from "../../render/draw/lens.ts";
import { specialise } from "../../render/gpu/specialise.ts";
import { featuresOf } from "../../render/models/features.ts";
import { mipmaps } from "../../render/models/mipmaps.ts";
import { between, fc, forAll, point } from "../support/property.js";
import { flat, image, materialMorph, square } from "./support/models.js";

Deno.test("a mipmap's texel is the mean of four, weighted by alpha", () => {
  const texel = fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255), fc.constantFrom(1, 77, 255, 255, 255));
  forAll([fc.array(texel, { minLength: 4, maxLength: 4 })], (texels) => {
    const sum = (term) => texels.reduce((total, each) => total + term(each), 0), alpha = sum((each) => each[3]);
    const expected = [0, 1, 2].map((channel) => sum((each) => each[channel] * each[3]) / alpha);
    const [, { data }] = mipmaps(image(2, 2, (x, y) => texels[y * 2 + x]));
    assert.deepEqual([...data], [...expected, alpha / 4].map(Math.round));
  });
});

Deno.test("mipmaps of any size have WebGPU's sizes, and stay inside the image", () => {
  forAll([fc.integer({ min: 1, max: 37 }), fc.integer({ min: 1, max: 37 })], (width, height) => {
    const levels = mipmaps(image(width, height, () => [9, 9, 9, 9]));
    assert.equal(levels.length, Math.floor(Math.log2(Math.max(width, height))) + 1);
    levels.forEach((level, index) => {
      assert.deepEqual([level.width, level.height], [width, height].map((side) => Math.max(1, side >> index)));
      assert.ok(level.data.every((value) => value === 9));
    });
  });
});

Deno.test("a material blends only if its own triangles, its alpha or a morph can let something through", () => {
  const texture = image(32, 32, (x, y) => [0, 0, 0, x === 20 && y === 5 ? 254 : 255]);
  const blends = (fields, right, morphs = []) => {
    const mesh = { uvs: Float32Array.of(0, 1, right, 1, right, 0, 0, 0) };
    return featuresOf(square(flat([1, 1, 1], fields), { mesh, morphs }), 0, false).blends;
  };
  assert.deepEqual([0.4, 0.63, 1.2, -0.4].map((right) => blends({ texture }, right)), [false, true, true, true]);
  assert.ok(blends({ texture }, 0.4, [{ kind: "uv" }]));
  assert.deepEqual([0.99, 0.9999].map((alpha) => blends({ diffuse: [1, 1, 1, alpha] }, 1)), [true, false]);
  assert.deepEqual([3, 2].map((place) => blends({}, 1, [materialMorph("add", { [place]: -1 })])), [true, false]);
});

Deno.test("a box is never culled while a point of it is in view", () => {
  const toClip = mat4.multiply(mat4.perspectiveReverseZ(1, 1.5, 0.1), mat4.lookAt([1, 2, 3], [0, 0, 0], [0, 1, 0]));
  const toWorld = mat4.inverse(toClip);
  forAll([between(-1, 1), between(-1, 1), between(0.01, 1), point(3)], (x, y, depth, size) => {
    const [w, ...scaled] = [3, 0, 1, 2].map((row) =>
      toWorld[row] * x + toWorld[4 + row] * y + toWorld[8 + row] * depth + toWorld[12 + row]
    );
    const corners = scaled.map((value, axis) => [value / w, value / w + size[axis]]);
    const box = [
      ...corners.map((pair) => Math.min(...pair) - 1e-4),
      ...corners.map((pair) => Math.max(...pair) + 1e-4),
    ];
    assert.ok(isInFrustum(box, toClip));
  });
  assert.ok(!isInFrustum([2, 4, 6, 3, 5, 7], toClip));
});

Deno.test("shader directives nest", () => {
  const source = "a\n#if A || B\nb\n  #if C\nc\n  #else\nd\n  #endif\n#else\ne\n#endif\nf";
  const kept = (flags) => specialise(source, flags).replaceAll("\n", "");
  assert.deepEqual([{ C: true }, { B: true }, { A: true, C: true }].map(kept), ["aef", "abdf", "abcf"]);
});
