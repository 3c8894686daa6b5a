// MToon, against the formulas of its specification.
import assert from "node:assert/strict";
import path from "node:path";
import { createAnimator } from "../../anim/mod.ts";
import { vec3 } from "../../core/math.ts";
import { encodePng, loadModel, sphere } from "../../core/mod.ts";
import { data, loadGlb, view } from "../core/formats/support/gltf_file.js";
import { assertClose } from "../support/assert.js";
import { SHARED, sharedTest } from "../support/shared.js";
import { assertColor, darkness, decode, encode, measure, openStudio, pixelAt, sunFrom } from "./support/studio.js";

const draw = await openStudio(), BASE = [0.8, 0.5, 0.2], SHADE = [0.1, 0.2, 0.4];
const pngOf = async (...texels) => ({
  bufferView: view(await encodePng({ width: texels.length, height: 1, data: Uint8Array.from(texels.flat()) })),
  mimeType: "image/png",
});

/** A square that fills the picture, with one normal all over. */
const card = (normal) => ({
  attributes: {
    POSITION: data(3, [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0]),
    NORMAL: data(3, Array(4).fill([...vec3.normalize(normal)]).flat()),
    TEXCOORD_0: data(2, [0, 1, 1, 1, 1, 0, 0, 0]),
    COLOR_0: data(3, Array(12).fill(0)),
  },
  indices: data(1, Uint16Array.of(0, 1, 2, 0, 2, 3)),
});

function modelOf(primitive, mtoon, { images = [], material, extensions } = {}) {
  return loadGlb({
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ ...primitive, material: 0 }] }],
    materials: [{
      pbrMetallicRoughness: { baseColorFactor: [...BASE, 1] },
      extensions: { VRMC_materials_mtoon: { shadeColorFactor: SHADE, ...mtoon } },
      ...material,
    }],
    images,
    textures: images.map((_, source) => ({ source, sampler: 0 })),
    samplers: [{ magFilter: 9728 }],
    extensions,
  });
}

const mix = (from, to, share) => from.map((value, at) => value + (to[at] - value) * share);
const saturate = (value) => Math.min(Math.max(value, 0), 1);

Deno.test("shade, shift, toony, rim and emission follow the formulas, and vertex colours are ignored", async () => {
  const normal = vec3.normalize([0.6, 0.2, 0.5]), rim = [0.3, 0, 0.2], emissiveFactor = [0, 0.1, 0];
  for (
    const [shift, toony, toSun] of [[0, 0.9, [0, 0, 1]], [0.2, 0, [-1, 0, 0.5]], [-0.5, 0.6, [0, 1, 1]], [-1, 0.9, [
      0,
      0,
      1,
    ]]]
  ) {
    const mtoon = {
      shadingShiftFactor: shift,
      shadingToonyFactor: toony,
      parametricRimColorFactor: rim,
      parametricRimFresnelPowerFactor: 2,
      parametricRimLiftFactor: 0.1,
    };
    const lit = saturate((vec3.dot(normal, vec3.normalize(toSun)) + shift - (toony - 1)) / (2 - 2 * toony));
    const expected = mix(SHADE, BASE, lit).map((value, at) =>
      value + rim[at] * (1.1 - normal[2]) ** 2 + emissiveFactor[at]
    );
    assertColor(
      await draw(await modelOf(card(normal), mtoon, { material: { emissiveFactor } }), { sun: sunFrom(toSun) }),
      expected.map(encode),
    );
  }
});

Deno.test("the maps of shade, shift, matcap and rim apply, and an unlit rim glows in the dark", async () => {
  const images = [await pngOf([128, 64, 255, 255]), await pngOf([0, 0, 0, 255], [255, 128, 0, 255])],
    texel = [128, 64, 255].map((byte) => decode(byte / 255));
  const shaded = {
    shadeMultiplyTexture: { index: 0 },
    shadingShiftTexture: { index: 0, scale: -2 },
    shadingToonyFactor: 0,
  };
  const lit = (1 - 2 * 128 / 255 + 1) / 2, sun = sunFrom([0, 0, 1]);
  assertColor(
    await draw(await modelOf(card([0, 0, 1]), shaded, { images }), { sun }),
    mix(SHADE.map((value, at) => value * texel[at]), BASE, lit).map(encode),
  );
  const glowing = { matcapTexture: { index: 1 }, rimMultiplyTexture: { index: 0 }, rimLightingMixFactor: 0.25 };
  const dark = await draw(await modelOf(card([1, 0, 0.5]), glowing, { images }), {
    sun: sunFrom([0, 0, 1], [0, 0, 0]),
  });
  assertColor(dark, [1, decode(128 / 255), 0].map((value, at) => encode(0.75 * value * texel[at])));
});

Deno.test("UVs scroll and turn with the scene's time", async () => {
  const images = [await pngOf([255, 0, 0, 255], [0, 0, 255, 255])],
    material = { pbrMetallicRoughness: { baseColorTexture: { index: 0 } } };
  for (const mtoon of [{ uvAnimationScrollXSpeedFactor: 0.25 }, { uvAnimationRotationSpeedFactor: Math.PI / 2 }]) {
    const model = await modelOf(card([0, 0, 1]), mtoon, { images, material }), sun = sunFrom([0, 0, 1]);
    assertColor(await draw(model, { sun, time: 0 }), [1, 0, 0], [-0.5, 0]);
    assertColor(await draw(model, { sun, time: 2 }), [0, 0, 1], [-0.5, 0]);
  }
});

Deno.test("an outline is so many metres wide, or a share of the picture's height, times its map", async () => {
  const { positions, normals, uvs, indices } = sphere({ radius: 0.5 }).mesh, images = [await pngOf([0, 128, 0, 255])];
  const ball = {
    attributes: { POSITION: data(3, positions), NORMAL: data(3, normals), TEXCOORD_0: data(2, uvs) },
    indices: data(1, indices),
  };
  const cases = [["worldCoordinates", 0.3, 0.3], ["screenCoordinates", 0.1, 0.2], ["worldCoordinates", 0.3, 0.15, {
    index: 0,
  }]];
  for (const [outlineWidthMode, outlineWidthFactor, metres, outlineWidthMultiplyTexture] of cases) {
    const mtoon = { outlineWidthMode, outlineWidthFactor, outlineWidthMultiplyTexture, shadeColorFactor: [1, 1, 1] };
    const { area } = measure(
      await draw(await modelOf(ball, mtoon, { images, material: { pbrMetallicRoughness: {} } })),
      darkness,
    );
    assertClose(Math.sqrt(area / Math.PI + 0.25) - 0.5, metres, 0.01);
  }
});

Deno.test("VRM 0's ramp runs from its shift, and its colours are gamma-encoded", async () => {
  const properties = {
    shader: "VRM/MToon",
    floatProperties: { _ShadeShift: 0.2, _ShadeToony: 0.25 },
    vectorProperties: { _Color: [...BASE, 1], _ShadeColor: [...SHADE, 1] },
  };
  const model = await modelOf({ ...card([0, 0, -1]), indices: data(1, Uint16Array.of(0, 2, 1, 0, 3, 2)) }, {}, {
    extensions: { VRM: { materialProperties: [properties] } },
  });
  const lit = (Math.SQRT1_2 - 0.2) / (0.8 - 0.2);
  assertColor(
    await draw(model, { sun: sunFrom([0, 1, 1]) }),
    mix(SHADE.map(decode), BASE.map(decode), lit).map(encode),
  );
});

Deno.test("expressions change MToon's colours, and a lamp lights it", async () => {
  const materialColorBinds = [["shadeColor", [0.5, 0, 0, 1]], ["emissionColor", [0, 0.4, 0, 1]]].map((
    [type, targetValue],
  ) => ({ material: 0, type, targetValue }));
  const model = await modelOf(card([0, 0, 1]), {}, {
    extensions: { VRMC_vrm: { expressions: { preset: { happy: { materialColorBinds } } } } },
  });
  using animator = await createAnimator(model);
  animator.setMorph("happy", 1);
  animator.evaluate(0);
  const change = (instance) => instance.pose.data.set(animator.pose.data);
  assertColor(await draw({ model, change }, { sun: sunFrom([0, 0, -1]) }), [0.5, 0.4, 0].map(encode));
  const lamplit = await draw(model, {
    sun: sunFrom([0, 0, 1], [0, 0, 0]),
    lights: [{ kind: "directional", direction: [0, 0, -1] }],
  });
  assertColor(lamplit, BASE.map((value) => encode(0.7 * value)));
});

sharedTest("depth writing, the render queue and vertex colours, in the cases that show them", async () => {
  const centreOf = async (name, changes) =>
    pixelAt(await draw(await loadModel(path.join(SHARED, "cases", name)), { background: [0, 1, 0, 1], ...changes }));
  const front = { camera: { position: [0, 1, 4], target: [0, 1, 0], fov: 30 } };
  const isRed = ([red, green, blue]) => red > 200 && green < 60 && blue < 60;
  assert.ok(isRed(await centreOf("zwrite.vrm", front)));
  assert.ok(isRed(await centreOf("vcol.vrm", front)));
  assert.deepEqual(
    await centreOf("eye.vrm", { camera: { position: [0, 1.37, 0.15], target: [0, 1.405, 0], fov: 30 } }),
    [255, 255, 255, 255],
  );
});
