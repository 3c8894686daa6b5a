// Builds small glTF files. Wherever an accessor's index belongs, a test may write `data(...)` instead.
import { loadFiles } from "../../../support/meshes.js";
import { bytesOf, le32 } from "../../../support/image_files.js";

const COMPONENTS = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const TYPES = { 1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4" };

/** An accessor of `width` numbers an element: floats, unless `values` is a typed array. */
export const data = (width, values, fields = {}) => ({ accessorOf: values, width, fields });

/** A buffer view. */
export const view = (values) => ({ viewOf: values });

/** The JSON of `description`, and its one buffer. */
export function pack(description) {
  const accessors = [], bufferViews = [], bytes = [];
  const addView = (array) => {
    bufferViews.push({ buffer: 0, byteOffset: bytes.length, byteLength: array.byteLength });
    bytes.push(
      ...new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
      ...Array(-array.byteLength & 3).fill(0),
    );
    return bufferViews.length - 1;
  };
  const replace = (_, value) => {
    if (value?.viewOf) return addView(value.viewOf);
    if (!value?.accessorOf) return value;
    const array = Array.isArray(value.accessorOf) ? new Float32Array(value.accessorOf) : value.accessorOf;
    const accessor = {
      bufferView: addView(array),
      componentType: COMPONENTS[array.constructor.name],
      type: TYPES[value.width],
      count: array.length / value.width,
      ...value.width === 3 && { min: [-9, -9, -9], max: [9, 9, 9] },
      ...value.fields,
    };
    return accessors.push(JSON.parse(JSON.stringify(accessor, replace))) - 1;
  };
  const given = JSON.parse(JSON.stringify(description, replace));
  const json = { asset: { version: "2.0" }, accessors, bufferViews, buffers: [{ byteLength: bytes.length }], ...given };
  return { json, binary: new Uint8Array(bytes) };
}

export function toGlb({ json, binary }) {
  const text = JSON.stringify(json);
  const padded = text.padEnd(Math.ceil(text.length / 4) * 4);
  const length = 28 + padded.length + binary.length;
  return bytesOf(
    "glTF",
    le32(2),
    le32(length),
    le32(padded.length),
    "JSON",
    padded,
    le32(binary.length),
    "BIN\0",
    binary,
  );
}

export const loadGlb = (description, options) => loadFiles({ "a.glb": toGlb(pack(description)) }, options);

export const TRIANGLE = data(3, [0, 0, 0, 1, 0, 0, 0, 1, 0]);

/** A file of one node that draws one primitive: by default, a triangle. */
export const single = ({ attributes, ...primitive } = {}, rest = {}) => ({
  scenes: [{ nodes: [0] }],
  nodes: [{ mesh: 0 }],
  meshes: [{ primitives: [{ attributes: { POSITION: TRIANGLE, ...attributes }, ...primitive }] }],
  ...rest,
});

const turn = (x, y, z, w) => [x, y, z, w].map((value) => value / Math.hypot(x, y, z, w));
const shifted = (x, y, z) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
const wavy = (count) => Array.from({ length: count }, (_, at) => Math.sin(at * at) / 2);

/** Two skins on the same joints, a mirrored part, a part that grows from nothing, morphs, and all kinds of key. */
export const CONTRAPTION = {
  scenes: [{ nodes: [0, 2, 3] }],
  nodes: [
    { name: "arm", translation: [1, 2, 3], rotation: turn(1, 2, 3, 4), children: [1, 5] },
    { name: "arm", translation: [0, 1, 0], rotation: turn(0, 1, 0, 2), scale: [1, -2, 0.5], mesh: 1, children: [4] },
    { name: "skin", mesh: 0, skin: 0, translation: [9, 9, 9] },
    { name: "other skin", mesh: 0, skin: 1 },
    { name: "bud", mesh: 1, scale: [0, 0, 0], translation: [1, 0, 0], weights: [0, 1] },
    { matrix: [0, 2, 0, 0, -1, 0, 0, 0, 0, 0, 3, 0, 4, 5, 6, 1], mesh: 1 },
  ],
  skins: [
    { joints: [0, 1], inverseBindMatrices: data(16, [...shifted(-1, 0, 0), ...shifted(0, -1, 2)]) },
    { joints: [1, 0] },
  ],
  meshes: [{
    primitives: [{
      attributes: {
        POSITION: TRIANGLE,
        JOINTS_0: data(4, new Uint8Array([0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1])),
        WEIGHTS_0: data(4, new Uint8Array([255, 0, 0, 0, 51, 204, 0, 0, 0, 0, 0, 255]), { normalized: true }),
      },
    }],
  }, {
    weights: [0.5, 0],
    extras: { targetNames: ["puff", "lean"] },
    primitives: [{
      attributes: { POSITION: TRIANGLE },
      targets: [{ POSITION: data(3, wavy(9)) }, { POSITION: data(3, [0, 0, 0, 0, 0, 0, 1, 0, 1]) }],
    }],
  }],
  animations: [{
    samplers: [
      ["CUBICSPLINE", data(3, wavy(18))],
      ["CUBICSPLINE", data(4, [...wavy(4), ...turn(1, 0, 0, 2), ...wavy(8), ...turn(0, 1, 1, 2), ...wavy(4)])],
      ["LINEAR", data(4, [...turn(0, 0, 1, 1), ...turn(-1, 0, 0, -3)])],
      ["STEP", data(3, [0, 1, 0, 2, 0, 1])],
      ["LINEAR", data(3, [0, 0, 0, 1, 2, 3])],
      ["CUBICSPLINE", data(1, wavy(12))],
    ].map(([interpolation, output]) => ({ interpolation, output, input: data(1, [0.25, 1.75]) })),
    channels: [[0, "translation"], [0, "rotation"], [1, "rotation"], [1, "translation"], [4, "scale"], [5, "weights"]]
      .map(([node, path], sampler) => ({ sampler, target: { node, path } })),
  }],
};
