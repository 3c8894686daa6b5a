// The made-up figure and its motion, as text and binary FBX.
import { anglesAt, framesOf, hipsAt, jointsOf, MIXAMO, parentsOf } from "./figures.js";

/** FBX records, `[name, values, children]`. `extra(bone)` gives a node's further properties by name. */
export function fbxRecords({ frames = 61, extra = () => ({}) } = {}) {
  const joints = jointsOf(), parents = parentsOf(joints), objects = [], links = [];
  const add = (kind, label, type, children = []) =>
    BigInt(objects.push([kind, [BigInt(objects.length + 1), `${kind}::${label}`, type], children]));
  const link = (from, to, ...property) =>
    links.push(["C", [property.length > 0 ? "OP" : "OO", from, to, ...property], []]);
  const properties = (
    values,
  ) => [
    "Properties70",
    [],
    Object.entries(values).map((
      [name, value],
    ) => [
      "P",
      [name, name.startsWith("Lcl") ? name : value.length ? "Vector3D" : "enum", "", "", ...[value].flat()],
      [],
    ]),
  ];
  const nodes = joints.map(([role, , offset], bone) =>
    add("Model", MIXAMO(role, bone), "LimbNode", [
      properties({ "Lcl Translation": offset.map((part) => part * 100), ...extra(bone) }),
    ])
  );
  nodes.forEach((node, bone) => link(node, nodes[parents[bone]] ?? 0n));
  const take = add("AnimationStack", "squat", ""), layer = add("AnimationLayer", "base", ""), times = framesOf(frames);
  link(layer, take);
  const animate = (node, label, property, valueAt) => {
    const group = add("AnimationCurveNode", label, "");
    link(group, layer);
    link(group, node, property);
    [..."XYZ"].forEach((axis, at) =>
      link(
        add("AnimationCurve", "", "", [
          ["KeyTime", [BigInt64Array.from(times, (time) => BigInt(Math.round(time * 46186158000)))], []],
          ["KeyValueFloat", [Float32Array.from(times, (time) => valueAt(time)[at])], []],
        ]),
        group,
        `d|${axis}`,
      )
    );
  };
  animate(nodes[0], "T", "Lcl Translation", hipsAt);
  joints.forEach(([role], bone) => animate(nodes[bone], "R", "Lcl Rotation", (time) => anglesAt(role, time)));
  return [["FBXHeaderExtension", [], [["FBXVersion", [7400], []]]], ["Objects", [], objects], [
    "Connections",
    [],
    links,
  ]];
}

export function fbxText(records, indent = "") {
  const body = records.map(([name, values, children]) => {
    if (ArrayBuffer.isView(values[0])) {
      return `${indent}${name}: *${values[0].length} {\n${indent}\ta: ${values[0].join()}\n${indent}} \n`;
    }
    // As the FBX SDK does, it puts a space before a string and none before a number, which three.js depends on.
    const words = values.map((value, at) => typeof value === "string" ? `${at > 0 ? " " : ""}"${value}"` : value);
    const head = `${indent}${name}: ${words.join(",")}`;
    return children.length > 0 || typeof values[0] === "bigint"
      ? `${head} {\n${fbxText(children, `${indent}\t`)}${indent}}\n`
      : `${head}\n`;
  }).join("");
  return indent ? body : `; FBX 7.4.0 project file\n; ${"-".repeat(220)}\n${body}`;
}

/** `deflate` packs the arrays, if it is given. A `wide` file has the 64-bit sizes of version 7500. */
export function fbxBinary(records, { wide = false, deflate } = {}) {
  const bytes = [],
    put = (array) =>
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength).forEach((byte) => bytes.push(byte));
  const text = (string) => put(new TextEncoder().encode(string)),
    size = (value) => put(Uint32Array.of(value, ...wide ? [0] : []));
  const putValue = (value) => {
    if (typeof value === "bigint") return text("L"), put(BigInt64Array.of(value));
    if (typeof value === "number") return text("D"), put(Float64Array.of(value));
    if (typeof value === "string") {
      return text("S"), put(Uint32Array.of(value.length)), text(value.replace(/^(\w+)::(.*)/, "$2\0\x01$1"));
    }
    const stored = deflate?.(new Uint8Array(value.buffer)) ?? value;
    text(value instanceof Float32Array ? "f" : "l"),
      put(Uint32Array.of(value.length, deflate ? 1 : 0, stored.byteLength)),
      put(stored);
  };
  const putList = (list) => {
    for (const [name, values, children] of list) {
      const start = bytes.length;
      size(0), size(values.length), size(0), bytes.push(name.length), text(name), values.forEach(putValue);
      if (children.length > 0) putList(children);
      bytes.splice(start, 4, ...new Uint8Array(Uint32Array.of(bytes.length).buffer));
    }
    size(0), size(0), size(0), bytes.push(0);
  };
  text("Kaydara FBX Binary  \0\x1a\0"), put(Uint32Array.of(wide ? 7500 : 7400)), putList(records);
  return Uint8Array.from(bytes);
}
