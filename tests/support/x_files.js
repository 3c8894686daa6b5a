// DirectX .x files, written from a tree of `[type, name, ...parts]`. A part is an object, a string, `ints` or `floats`.
import { deflateRawSync } from "node:zlib";

export const ints = (...values) => ({ values, isFloat: false });
export const floats = (...values) => ({ values, isFloat: true });

export const material = (name, color, ...more) => ["Material", name, floats(...color, 5, 0, 0, 0, 0, 0, 0), ...more];

/** A unit square in the XY plane that faces MMD's camera, as one four-cornered face. */
export const square = (...parts) => [
  "Mesh",
  "",
  ints(4),
  floats(0, 0, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0),
  ints(1, 4, 0, 1, 2, 3),
  ...parts,
];

/** A shared material, nested frames, normals, UVs and both kinds of map. */
export const SAMPLE = [
  material("赤", [1, 0, 0, 1], ["TextureFilename", "", "a.png*b.sph"]),
  ["Frame", "01", ["FrameTransformMatrix", "", floats(2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 1, 1)], [
    "Frame",
    "Inner",
    ["FrameTransformMatrix", "", floats(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 3, 0, 0, 1)],
    square(
      ["MeshNormals", "", ints(1), floats(0, 0, -1), ints(1, 4, 0, 0, 0, 0)],
      ["MeshTextureCoords", "", ints(4), floats(0, 1, 0, 0, 1, 0, 1, 1)],
      ["MeshMaterialList", "", ints(1, 1, 0), ["", "赤"]],
    ),
  ]],
];

export function xText(objects) {
  const write = (part) => {
    if (typeof part === "string") return `"${part}";\n`;
    if (!Array.isArray(part)) return `${part.values.map((n) => part.isFloat ? n.toFixed(4) : n).join(";")};;\n`;
    const [type, name, ...parts] = part;
    return type ? `${type} ${name} {\n${parts.map(write).join("")}}\n` : `{ ${name} }\n`;
  };
  const template = "template Vector {\n<3D82AB5E-62DA-11cf-AB39-0020AF71E433>\nFLOAT x;\narray FLOAT y[2];\n[...]\n}\n";
  return `xof 0303txt 0032\n// A comment { with a brace\n${template}${objects.map(write).join("")}`;
}

const bytesOf = (Kind, ...values) => [...new Uint8Array(Kind.from(values).buffer)];
const word = (value) => bytesOf(Uint16Array, value), long = (...values) => bytesOf(Uint32Array, ...values);
const utf8 = (text) => [...new TextEncoder().encode(text)];

export function xBinary(objects, Floats = Float32Array) {
  const counted = (token, text) => text ? [...word(token), ...long(utf8(text).length), ...utf8(text)] : [];
  const write = (part) => {
    if (typeof part === "string") return [...counted(2, part), ...word(20)];
    if (!Array.isArray(part)) {
      const { values, isFloat } = part;
      return [...word(isFloat ? 7 : 6), ...long(values.length), ...bytesOf(isFloat ? Floats : Uint32Array, ...values)];
    }
    const [type, name, ...parts] = part;
    if (!type) return [...word(10), ...counted(1, name), ...word(11)];
    return [...counted(1, type), ...counted(1, name), ...word(10), ...parts.flatMap(write), ...word(11)];
  };
  return Uint8Array.from([...utf8(`xof 0303bin 00${Floats.BYTES_PER_ELEMENT * 8}`), ...objects.flatMap(write)]);
}

/** A text or binary file in blocks of MSZIP, each of which may refer to those before it. */
export function xCompressed(bytes, blockSize = 200) {
  const header = new TextDecoder().decode(bytes.subarray(0, 16)).replace("txt ", "tzip").replace("bin ", "bzip");
  const out = [...utf8(header), ...long(bytes.length)];
  for (let at = 16; at < bytes.length; at += blockSize) {
    const block = bytes.subarray(at, at + blockSize);
    const packed = deflateRawSync(block, at > 16 ? { dictionary: bytes.slice(16, at) } : {});
    out.push(...word(block.length), ...word(packed.length + 2), ...utf8("CK"), ...packed);
  }
  return Uint8Array.from(out);
}
