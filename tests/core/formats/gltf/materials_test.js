import assert from "node:assert/strict";
import { assertClose } from "../../../support/assert.js";
import { dotPng } from "../../../support/image_files.js";
import { loadFiles } from "../../../support/meshes.js";
import { data, loadGlb, pack, single, toGlb, TRIANGLE, view } from "../support/gltf_file.js";

const attributes = { TEXCOORD_0: data(2, [0, 1, 1, 1, 0, 0]), TEXCOORD_1: data(2, [5, 6, 7, 8, 9, 10]) };

/** A triangle in the given material. Its textures are in the file, in a data URI, beside it, and missing. */
async function loadWith(material) {
  const description = single({ attributes, material: 0 }, {
    materials: [material],
    images: [{ bufferView: view(dotPng(10)) }, { uri: `data:image/png;base64,${dotPng(20).toBase64()}` }, {
      uri: "a%20b.png",
    }, { uri: "gone.png" }],
    textures: [{ source: 0, sampler: 0 }, { source: 1 }, { source: 2 }, { source: 3 }],
    samplers: [{ wrapS: 33071, wrapT: 33648, magFilter: 9728 }],
    extensionsUsed: [...Object.keys(material.extensions ?? {}), "KHR_texture_transform"],
  });
  const model = await loadFiles({ "a.glb": toGlb(pack(description)), "a b.png": dotPng(30) });
  return { ...model, material: model.materials[0], map: (name) => model.textures[model.materials[0][name]] };
}

Deno.test("factors, maps and samplers are read, and unused images are not", async () => {
  const { material, map, warnings, mesh } = await loadWith({
    pbrMetallicRoughness: {
      baseColorFactor: [0.1, 0.2, 0.3, 0.4],
      roughnessFactor: 0.7,
      baseColorTexture: { index: 0 },
    },
    normalTexture: { index: 1, scale: 2 },
    emissiveTexture: { index: 2 },
    emissiveFactor: [1, 0.5, 0],
    alphaMode: "MASK",
    alphaCutoff: 0.3,
    doubleSided: true,
    extensions: { KHR_materials_emissive_strength: { emissiveStrength: 4 } },
  });
  const { diffuse, roughness, metallic, emission, normalScale, alphaCutoff, alphaMode, doubleSided } = material;
  assertClose([...diffuse, roughness, metallic, ...emission, ...normalScale, alphaCutoff], [
    0.1,
    0.2,
    0.3,
    0.4,
    0.7,
    1,
    4,
    2,
    0,
    2,
    2,
    0.3,
  ]);
  assert.deepEqual([alphaMode, doubleSided, warnings], ["mask", true, []]);
  assert.deepEqual(["texture", "normalMap", "emissionMap"].map((name) => map(name).image.data[0]), [10, 20, 30]);
  assert.deepEqual([map("texture").wrap, map("texture").filter], [["clamp-to-edge", "mirror-repeat"], "nearest"]);
  assertClose(mesh.tangents.slice(0, 4), [1, 0, 0, 1]);
});

Deno.test("a missing image is one warning", async () => {
  const { map, warnings } = await loadWith({ emissiveTexture: { index: 3 }, occlusionTexture: { index: 3 } });
  assert.equal(map("emissionMap").image, undefined);
  assert.match(warnings.join("\n"), /^.*gone\.png.*$/);
});

Deno.test("extensions choose the shading", async () => {
  const of = async (extensions) => (await loadWith({ extensions })).material;
  assert.equal((await of({ KHR_materials_unlit: {} })).shading, "unlit");
  const glass = await of({ KHR_materials_transmission: { transmissionFactor: 1 }, KHR_materials_ior: { ior: 1.33 } });
  assert.deepEqual([glass.shading, glass.ior], ["glass", 1.33]);
  const glossy = await of({
    KHR_materials_pbrSpecularGlossiness: {
      diffuseFactor: [1, 0, 0, 1],
      specularFactor: [0.5, 0, 0],
      glossinessFactor: 0.75,
    },
  });
  assertClose([...glossy.diffuse, glossy.roughness, glossy.metallic], [0.5, 0, 0, 1, 0.25, 0]);
  assertClose(
    (await of({ KHR_materials_specular: { specularFactor: 0.5, specularColorFactor: [1, 0, 1] } })).specular,
    [0.5, 0, 0.5],
  );
  assert.equal((await of({ KHR_materials_sheen: {} })).shading, "lit");
});

Deno.test("a texture transform scales, turns and then shifts the UVs", async () => {
  const extensions = { KHR_texture_transform: { offset: [10, 20], rotation: Math.PI / 2, scale: [2, 3] } };
  const { mesh } = await loadWith({ emissiveTexture: { index: 0, extensions } });
  assertClose(mesh.uvs, [13, 20, 13, 18, 10, 20]);
});

Deno.test("maps may use a second UV set; one that needs a third is left out", async () => {
  const { mesh, material, map, warnings } = await loadWith({
    pbrMetallicRoughness: { baseColorTexture: { index: 0 } },
    emissiveTexture: { index: 1, texCoord: 1 },
    extensions: { KHR_materials_specular: { specularColorTexture: { index: 0, texCoord: 2 } } },
    occlusionTexture: { index: 2, texCoord: 1, strength: 0.2 },
  });
  assertClose(mesh.extraUvs[0], [5, 6, 0, 0, 7, 8, 0, 0, 9, 10, 0, 0]);
  assertClose([material.occlusionUv, material.specularMap, map("occlusionMap").image.data[0]], [1, -1, 210]);
  assert.deepEqual(material.extraUvMaps, ["emissionMap"]);
  assert.match(warnings.join(), /specularMap .* left out/);
  assertClose((await loadWith({ emissiveTexture: { index: 1, texCoord: 1 } })).mesh.uvs, [5, 6, 7, 8, 9, 10]);
});

Deno.test("primitives that share a material are one run, and what blends is drawn last", async () => {
  const primitives = [0, 1, 0].map((material) => ({ material, attributes: { POSITION: TRIANGLE } }));
  const { materials, mesh } = await loadGlb(
    single({}, { meshes: [{ primitives }], materials: [{ name: "veil", alphaMode: "BLEND" }, { name: "wall" }] }),
  );
  assert.deepEqual(materials.map(({ name, firstIndex, indexCount }) => [name, firstIndex, indexCount]), [
    ["wall", 0, 3],
    ["veil", 3, 6],
  ]);
  assertClose(mesh.indices, [3, 4, 5, 0, 1, 2, 6, 7, 8]);
});

Deno.test("a coat, sheen and a volume are read, and each pair of their textures becomes one map", async () => {
  const { material, map, warnings } = await loadWith({
    extensions: {
      KHR_materials_clearcoat: {
        clearcoatFactor: 0.5,
        clearcoatRoughnessFactor: 0.25,
        clearcoatRoughnessTexture: { index: 1 },
      },
      KHR_materials_sheen: {
        sheenColorFactor: [1, 0.5, 0],
        sheenRoughnessFactor: 0.75,
        sheenColorTexture: { index: 2 },
      },
      KHR_materials_volume: { attenuationColor: [0.5, 1, 1], attenuationDistance: 2 },
    },
  });
  const { clearcoat, clearcoatRoughness, sheen, sheenRoughness, attenuationColor, attenuationDistance } = material;
  assert.deepEqual([clearcoat, clearcoatRoughness, sheen, sheenRoughness], [0.5, 0.25, [1, 0.5, 0], 0.75]);
  assert.deepEqual([attenuationColor, attenuationDistance, warnings], [[0.5, 1, 1], 2, []]);
  const [, green] =
    (await loadWith({ pbrMetallicRoughness: { baseColorTexture: { index: 1 } } })).map("texture").image.data;
  assert.deepEqual([...map("toonMap").image.data], [255, green, 255, 255]);
  assert.deepEqual([0, 3].map((channel) => map("sphereMap").image.data[channel]), [30, 255]);
});
