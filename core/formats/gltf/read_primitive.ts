import { toRgba } from "../../geometry/create_model.ts";
import { normalizeRows, smoothNormals } from "../../geometry/normals.ts";
import { difference, pickRows, sequence } from "../../geometry/rows.ts";
import type { Offsets } from "../../geometry/vertex_morph.ts";
import { weld } from "../../geometry/weld.ts";
import type { ReadContext } from "../../load_context.ts";
import { readFloats } from "./accessors.ts";
import type { Primitive, PrimitiveTarget } from "./library.ts";
import type { Surface, UvMapping } from "./materials.ts";
import { cornersOf, topologyOf, vertexCountOf } from "./topology.ts";

/** The vertices that a primitive draws, in the file's space. Many files share one vertex list among primitives. */
export interface Shape {
  readonly indices: Uint32Array;
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly tangents?: Float32Array;
  readonly uvs?: Float32Array;
  /** Four numbers a vertex. */
  readonly extraUvs?: Float32Array;
  readonly colors?: Float32Array;
  /** Four joints and weights a vertex in each. */
  readonly influences: readonly { joints: Float32Array; weights: Float32Array }[];
  /** Reads a morph target. They are large and mostly zero, so they are read one at a time. */
  readonly targets: readonly (() => Offsets)[];
}

const UNMOVED: UvMapping = { semantic: "TEXCOORD_0", offset: [0, 0], rotation: 0, scale: [1, 1] };

/** Triangles without normals are flat, so they share no vertices. */
export function isFlat(primitive: Primitive): boolean {
  return topologyOf(primitive) === "triangle-list" && !primitive.getAttribute("NORMAL");
}

export function readPrimitive(primitive: Primitive, { fields, mappings }: Surface, context: ReadContext): Shape {
  const corners = cornersOf(primitive, context.file);
  const flat = isFlat(primitive);
  const welded = flat ? undefined : weld({ values: corners, width: 1 });
  const rows = welded ? pickRows(corners, 1, welded.firsts) : corners;
  const indices = welded?.ids ?? sequence(corners.length);
  const read = (owner: Primitive | PrimitiveTarget, name: string, ...widths: number[]): Float32Array | undefined => {
    const accessor = owner.getAttribute(name);
    return accessor
      ? readFloats(accessor, { name, widths, rows, count: vertexCountOf(primitive) }, context)
      : undefined;
  };

  const positions = read(primitive, "POSITION", 3)!;
  const normals = read(primitive, "NORMAL", 3) ?? smoothNormals(positions, flat ? indices : new Uint32Array());
  const tangents = fields.normalMap === undefined || flat ? undefined : read(primitive, "TANGENT", 4);
  const [uvs, second] = [mappings[0] ?? UNMOVED, mappings[1]].map((mapping) => {
    const stored = mapping && read(primitive, mapping.semantic, 2);
    return stored && mapUvs(stored, mapping);
  });
  const colors = read(primitive, "COLOR_0", 3, 4);
  const sets = primitive.listSemantics().flatMap((name) => /^JOINTS_(\d+)$/.exec(name)?.[1] ?? []);
  if (sets.length > 2) {
    context.warn("Vertices follow only their eight heaviest joints, so the skin may bend a little otherwise");
  }
  const influences = sets.flatMap((set) => {
    const joints = read(primitive, `JOINTS_${set}`, 4), weights = read(primitive, `WEIGHTS_${set}`, 4);
    return joints && weights ? { joints, weights } : [];
  });

  const readTarget = (target: PrimitiveTarget): Offsets => {
    const offsets = read(target, "POSITION", 3) ?? new Float32Array(positions.length);
    const flatTurns = (): Float32Array =>
      difference(smoothNormals(positions.map((value, at) => value + offsets[at]), indices), normals);
    const shifts = colors && read(target, "COLOR_0", 3, 4);
    if (target.listSemantics().some((name) => name.startsWith("TEXCOORD"))) {
      context.warn("Morph targets of texture coordinates are not played, so those textures stay where they are");
    }
    return {
      colors: shifts &&
        toRgba(shifts, rows.length).map((value, at) => at % 4 < shifts.length / rows.length ? value : 0),
      positions: offsets,
      normals: flat ? flatTurns() : read(target, "NORMAL", 3),
      tangents: tangents && read(target, "TANGENT", 3),
    };
  };
  return {
    indices,
    positions,
    normals: normalizeRows(normals),
    tangents,
    uvs,
    extraUvs: second &&
      new Float32Array(rows.length * 4).map((_, at) => at % 4 < 2 ? second[(at >> 2) * 2 + at % 4] : 0),
    colors: colors && toRgba(colors, rows.length),
    influences,
    targets: primitive.listTargets().map((target) => () => readTarget(target)),
  };
}

/** Scales, turns and shifts UVs in place, as KHR_texture_transform says. */
function mapUvs(uvs: Float32Array, { offset, rotation, scale }: UvMapping): Float32Array {
  const sin = Math.sin(rotation), cos = Math.cos(rotation);
  for (let at = 0; at < uvs.length; at += 2) {
    const u = uvs[at] * scale[0], v = uvs[at + 1] * scale[1];
    uvs[at] = offset[0] + cos * u + sin * v;
    uvs[at + 1] = offset[1] - sin * u + cos * v;
  }
  return uvs;
}
