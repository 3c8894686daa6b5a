// glTF files that the tests build, drawn as the specification says.
import assert from "node:assert/strict";
import { createAnimator } from "../../anim/mod.ts";
import { sphere } from "../../core/geometry/mod.ts";
import { encodePng } from "../../core/mod.ts";
import { data, loadGlb, single, view } from "../core/formats/support/gltf_file.js";
import { assertClose } from "../support/assert.js";
import { image } from "./support/models.js";
import { assertColor, encode, measure, openStudio, pixelAt } from "./support/studio.js";

const draw = await openStudio();

const UNLIT = { extensions: { KHR_materials_unlit: {} } };
const BLACK = { ...UNLIT, pbrMetallicRoughness: { baseColorFactor: [0, 0, 0, 1] } };
const USED = { extensionsUsed: ["KHR_materials_unlit", "KHR_materials_pbrSpecularGlossiness"] };
const corners = (z = 0) => [-0.5, -0.5, z, 0.5, -0.5, z, 0.5, 0.5, z, -0.5, 0.5, z];
const atCorners = (values, Kind = Array) => data(values.length, Kind.from([0, 1, 2, 3].flatMap(() => values)));
const indices = (...values) => data(1, Uint16Array.from(values));

/** A square of one material. `texels` is a row of colours, for texture 0. */
async function loadSquare(material, { attributes, texels = [[255, 255, 255]], primitive, ...rest } = {}) {
  const png = await encodePng(image(texels.length, 1, (x) => texels[x]));
  return await loadGlb(single(
    {
      attributes: { POSITION: data(3, corners()), ...attributes },
      indices: indices(0, 1, 2, 0, 2, 3),
      material: 0,
      ...primitive,
    },
    {
      ...USED,
      materials: [material],
      images: [{ bufferView: view(png) }],
      textures: [{ source: 0, sampler: 0 }],
      samplers: [{ magFilter: 9728 }],
      ...rest,
    },
  ));
}

const clip = (path, output, interpolation) => ({
  animations: [{
    samplers: [{ input: data(1, [0, 1]), output, interpolation }],
    channels: [{ sampler: 0, target: { node: 0, path } }],
  }],
});

async function drawAt(model, time, scene) {
  using animator = await createAnimator(model);
  animator.evaluate(time);
  return await draw({ model, change: (instance) => instance.pose = animator.pose }, scene);
}

Deno.test("blended surfaces of one mesh show the nearer over the farther", async () => {
  const material = { ...UNLIT, alphaMode: "BLEND", pbrMetallicRoughness: { baseColorTexture: { index: 0 } } };
  const layers = (alpha, ...joining) =>
    loadSquare(material, {
      texels: [[255, 0, 0, alpha], [0, 0, 255, alpha], [0, 0, 0, 0]],
      attributes: {
        POSITION: data(3, [...corners(1), ...corners(0)]),
        NORMAL: data(3, Array(8).fill([0, 0, 1]).flat()),
        TEXCOORD_0: data(2, [...Array(4).fill([0.17, 0.5]), ...Array(3).fill([0.5, 0.5]), [0.7, 0.5]].flat()),
      },
      primitive: { indices: indices(0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7, ...joining) },
    });
  assertColor(await draw(await layers(153), { background: [0, 0, 0, 1] }), [0.6, 0, 0.24], [0.2, -0.2]);
  // Joined into one surface they cannot be sorted, but where the nearer is opaque it hides the other.
  assertColor(await draw(await layers(255, 0, 4, 4)), [1, 0, 0], [0.2, -0.2]);
});

Deno.test("a scale key that mirrors a node keeps its front faces, and only those, whichever way it rests", async () => {
  for (const rest of [1, -1]) {
    const model = await loadSquare(BLACK, {
      nodes: [{ mesh: 0, scale: [rest, 1, 1] }],
      ...clip("scale", data(3, [1, 1, 1, -1, 1, 1]), "STEP"),
    });
    const behind = { camera: { position: [0, 0, -5], target: [0, 0, 0] } };
    for (const time of [0, 1]) {
      assertColor(await drawAt(model, time), [0, 0, 0]);
      assertColor(await drawAt(model, time, behind), [1, 1, 1]);
    }
  }
});

Deno.test("a morph target changes vertex colours as it moves them", async () => {
  const model = await loadSquare(UNLIT, {
    attributes: { COLOR_0: atCorners([1, 0, 0]) },
    primitive: { targets: [{ COLOR_0: atCorners([-1, 1, 0]), POSITION: atCorners([0.4, 0, 0]) }] },
    ...clip("weights", data(1, [0, 1])),
  });
  for (const time of [0, 0.25, 1]) {
    assertColor(await drawAt(model, time), [1 - time, time, 0].map(encode), [0.4 + 0.4 * time, 0]);
  }
  assertColor(await drawAt(model, 0.25, { trace: 1 }), [0.75, 0.25, 0].map(encode), [0.5, 0]);
});

Deno.test("a vertex follows all of eight joints", async () => {
  const joints = [0, 1, 2, 3, 4, 5, 6, 7], weights = [0.05, 0.2, 0.1, 0.15, 0.2, 0.05, 0.15, 0.1];
  const shifts = [2, 0, 1, -0.2, 0.1, 3, 0, -0.5];
  const model = await loadSquare(BLACK, {
    attributes: Object.fromEntries([0, 1].flatMap((set) => [
      [`JOINTS_${set}`, atCorners(joints.slice(set * 4, set * 4 + 4), Uint8Array)],
      [`WEIGHTS_${set}`, atCorners(weights.slice(set * 4, set * 4 + 4))],
    ])),
    nodes: [{ mesh: 0, skin: 0 }, ...shifts.map((x) => ({ translation: [x, 0, 0] }))],
    skins: [{ joints: joints.map((joint) => joint + 1) }],
  });
  const { area, centre } = measure(await drawAt(model, 0), (red) => 1 - red / 255);
  assertClose([area, ...centre], [1, shifts.reduce((sum, x, joint) => sum + x * weights[joint], 0), 0], 0.01);
});

Deno.test("any map may use the second set of UVs", async () => {
  const options = {
    texels: [[255, 0, 0], [0, 255, 0]],
    attributes: { TEXCOORD_0: atCorners([0.25, 0.5]), TEXCOORD_1: atCorners([0.75, 0.5]) },
  };
  const pbrMetallicRoughness = { baseColorTexture: { index: 0 }, metallicFactor: 0 };
  const glowing = { pbrMetallicRoughness, emissiveFactor: [1, 1, 1], emissiveTexture: { index: 0, texCoord: 1 } };
  for (const trace of [0, 8]) {
    const [red, green, blue] = pixelAt(await draw(await loadSquare(glowing, options), { trace }));
    assert.ok(red > 150 && green === 255 && blue < 80, `${[red, green, blue]}`);
  }
});

Deno.test("specular-glossiness gold is metallic-roughness gold, by factors or by a map", async () => {
  const gold = [1, 0.766, 0.336];
  const glossy = (fields) => ({
    extensions: { KHR_materials_pbrSpecularGlossiness: { diffuseFactor: [0, 0, 0, 1], ...fields } },
  });
  const metal = pixelAt(
    await draw(await loadSquare({ pbrMetallicRoughness: { baseColorFactor: [...gold, 1], roughnessFactor: 0.6 } })),
  );
  assertClose(pixelAt(await draw(await loadSquare(glossy({ specularFactor: gold, glossinessFactor: 0.4 })))), metal, 1);
  const texels = [[...gold.map((value) => Math.round(255 * encode(value))), 204]];
  const mapped = await loadSquare(glossy({ specularGlossinessTexture: { index: 0 }, glossinessFactor: 0.5 }), {
    texels,
  });
  assertClose(pixelAt(await draw(mapped)), metal, 1);
});

Deno.test("an unlit dome casts no shadow, but an unlit ball does, however large", async () => {
  const { mesh } = await sphere({ radius: 50, segments: 12 });
  const casts = async (order) => {
    const ball = { attributes: { POSITION: data(3, mesh.positions) }, primitive: { indices: indices(...order) } };
    return (await loadSquare(UNLIT, ball)).materials[0].castsShadow;
  };
  assert.deepEqual([await casts(mesh.indices.toReversed()), await casts(mesh.indices)], [false, true]);
});
