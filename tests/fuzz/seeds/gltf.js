import { bytesOf, dotPng, le32 } from "../../support/image_files.js";

const COMPONENT_TYPES = new Map([[Uint8Array, 5121], [Int16Array, 5122], [Uint16Array, 5123], [Float32Array, 5126]]);
const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

const padded = (bytes, filler) => bytesOf(bytes, new Uint8Array(-bytes.length & 3).fill(filler));

/** A skinned, morphed, textured and animated glTF. `arrays` are its buffer views, to be joined by `binaryOf`. */
export function gltfSeed() {
  const arrays = [], bufferViews = [], accessors = [];
  const view = (array) => {
    bufferViews.push({ buffer: 0, byteOffset: binaryOf(arrays).length, byteLength: array.byteLength });
    return arrays.push(array) - 1;
  };
  const accessor = (type, array, parts) => {
    const layout = { componentType: COMPONENT_TYPES.get(array.constructor), count: array.length / WIDTHS[type], type };
    return accessors.push({ bufferView: view(array), byteOffset: 0, ...layout, ...parts }) - 1;
  };
  const floats = (type, ...values) => accessor(type, Float32Array.from(values.flat()));
  const each = (values) => Array(4).fill(values).flat();

  const POSITION = floats("VEC3", [0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]);
  const TEXCOORD_0 = floats("VEC2", [0, 0], [1, 0], [1, 1], [0, 1]);
  const attributes = {
    POSITION,
    TEXCOORD_0,
    NORMAL: floats("VEC3", each([0, 0, 1])),
    COLOR_0: accessor("VEC4", Uint8Array.from(each([255, 128, 0, 255])), { normalized: true }),
    JOINTS_0: accessor("VEC4", Uint8Array.from(each([0, 1, 0, 0]))),
    WEIGHTS_0: floats("VEC4", each([0.5, 0.5, 0, 0])),
  };
  const indices = { bufferView: view(Uint8Array.of(2)), componentType: 5121 };
  const sparse = { count: 1, indices, values: { bufferView: view(Float32Array.of(0, 0, 1)) } };
  const bulge = accessors.push({ componentType: 5126, count: 4, type: "VEC3", sparse }) - 1;
  const input = floats("SCALAR", 0, 0.2);
  const animated = [
    ["translation", 1, "LINEAR", floats("VEC3", [0, 0, 0], [0, 1, 0])],
    [
      "rotation",
      2,
      "LINEAR",
      accessor("VEC4", Int16Array.of(0, 0, 0, 32767, 0, 19660, 0, 26214), { normalized: true }),
    ],
    ["rotation", 3, "CUBICSPLINE", floats("VEC4", each([0, 0, 0, 1]), [0.6, 0, 0, 0.8], [0, 0, 0, 0])],
    ["scale", 2, "STEP", floats("VEC3", [1, 1, 1], [2, 1, 1])],
    ["weights", 0, "LINEAR", floats("SCALAR", 0, 1)],
  ];
  const triangles = accessor("SCALAR", Uint16Array.of(0, 1, 2, 0, 2, 3));
  const transform = { KHR_texture_transform: { offset: [0.5, 0], rotation: 1, scale: [2, 2] } };
  const glass = { KHR_materials_transmission: { transmissionFactor: 1 }, KHR_materials_ior: { ior: 1.4 } };
  const instancing = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: POSITION } } };

  const json = {
    asset: { version: "2.0", copyright: "none" },
    extensionsUsed: Object.keys({ ...transform, ...glass, ...instancing }),
    scene: 0,
    scenes: [{ nodes: [0, 1, 4] }],
    nodes: [
      { name: "skinned", mesh: 0, skin: 0, weights: [0.5] },
      { name: "hip", children: [2], translation: [0, 0.1, 0] },
      { name: "knee", children: [3], rotation: [0, 0, 0, 1], scale: [1, 1, 1] },
      { name: "prop", mesh: 1 },
      { mesh: 1, matrix: [...IDENTITY], extensions: instancing },
    ],
    skins: [{ joints: [1, 2], inverseBindMatrices: floats("MAT4", IDENTITY, IDENTITY) }],
    meshes: [
      {
        primitives: [{ attributes, indices: triangles, material: 0, targets: [{ POSITION: bulge, NORMAL: bulge }] }],
        extras: { targetNames: ["bulge"] },
      },
      { primitives: [{ attributes: { POSITION, TEXCOORD_0 }, mode: 6, material: 1 }] },
    ],
    materials: [{
      name: "painted",
      pbrMetallicRoughness: {
        baseColorFactor: [1, 1, 1, 1],
        baseColorTexture: { index: 0, texCoord: 0, extensions: transform },
        metallicFactor: 0.5,
        roughnessFactor: 0.5,
      },
      normalTexture: { index: 1, scale: 1 },
      occlusionTexture: { index: 1, strength: 1 },
      emissiveFactor: [0, 0, 0.1],
      alphaMode: "MASK",
      alphaCutoff: 0.5,
    }, { doubleSided: true, extensions: glass }],
    textures: [{ source: 0, sampler: 0 }, { source: 1 }],
    samplers: [{ wrapS: 33071, wrapT: 33648, magFilter: 9728 }],
    images: [{ uri: "a.png" }, { bufferView: view(dotPng(128)), mimeType: "image/png" }],
    animations: [{
      name: "wave",
      samplers: animated.map(([, , interpolation, output]) => ({ input, output, interpolation })),
      channels: animated.map(([path, node], sampler) => ({ sampler, target: { node, path } })),
    }],
    accessors,
    bufferViews,
    buffers: [{ uri: "a.bin", byteLength: binaryOf(arrays).length }],
  };
  return { json, arrays };
}

export const binaryOf = (arrays) => bytesOf(arrays.map((array) => padded(new Uint8Array(array.buffer), 0)));

export function glbOf(text, binary) {
  const chunks = [["JSON", padded(text, 0x20)], ["BIN\0", binary]].map((
    [type, body],
  ) => [le32(body.length), type, body]);
  return bytesOf("glTF", le32(2), le32(12 + bytesOf(chunks).length), chunks);
}
