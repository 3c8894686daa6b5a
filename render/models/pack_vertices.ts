import { clamp } from "../../core/math.ts";
import { Skinning } from "../../core/mesh.ts";
import type { Mesh } from "../../core/mesh.ts";
import type { Morph } from "../../core/morph.ts";
import { PAINT_BYTES } from "../gpu/layouts.ts";

/** The optional fields of `Rest` in deform.wgsl, and the skinning that a mesh needs. */
export type RestFlags = Record<
  "TANGENTS" | "EDGE_NORMALS" | "SUB_UV" | "MORPHED_COLORS" | "MINOR_BONES" | "SDEF" | "QDEF",
  boolean
>;

/** Set beside a vertex's skinning code if any morph moves it. */
const MORPHED = 8;

export function restFlags(mesh: Mesh, morphs: readonly Morph[]): RestFlags {
  const { tangents, edgeNormals, extraUvs, colors, minorBones, sdef, skinning } = mesh;
  return {
    TANGENTS: !!tangents,
    // They take the tangents' place.
    EDGE_NORMALS: !!edgeNormals && !tangents,
    SUB_UV: extraUvs.length > 0,
    // They take the extra UV's place.
    MORPHED_COLORS: !!colors && extraUvs.length === 0 &&
      morphs.some((morph) => morph.kind === "vertex" && morph.colors),
    MINOR_BONES: !!minorBones,
    SDEF: !!sdef,
    QDEF: skinning.includes(Skinning.QDEF),
  };
}

/** The words of one `Rest`. */
export function restWords({ TANGENTS, EDGE_NORMALS, SUB_UV, MORPHED_COLORS, MINOR_BONES, SDEF }: RestFlags): number {
  return 16 + (TANGENTS || EDGE_NORMALS ? 4 : 0) + (SUB_UV || MORPHED_COLORS ? 4 : 0) + (MINOR_BONES ? 8 : 0) +
    (SDEF ? 12 : 0);
}

/** A `Rest` for each of `vertices`. `morphed` is not zero for the mesh's vertices that a morph moves. */
export function packRest(mesh: Mesh, vertices: Uint32Array, morphed: Uint32Array, flags: RestFlags): Float32Array {
  const { positions, normals, uvs, boneIndices, tangents, edgeNormals, extraUvs: [subUvs], minorBones, sdef } = mesh;
  const stride = restWords(flags), centres = stride - (sdef ? 12 : 0);
  const floats = new Float32Array(vertices.length * stride);
  const words = new Uint32Array(floats.buffer);
  const copy = (source: Float32Array, from: number, count: number, to: number): void => {
    for (let i = 0; i < count; i++) floats[to + i] = source[from + i];
  };
  for (let number = 0; number < vertices.length; number++) {
    const vertex = vertices[number], at = number * stride;
    copy(positions, vertex * 3, 3, at);
    words[at + 3] = mesh.skinning[vertex] | (morphed[vertex] ? MORPHED : 0);
    copy(normals, vertex * 3, 3, at + 4);
    copy(uvs, vertex * 2, 2, at + 8);
    words[at + 10] = boneIndices[vertex * 4] | boneIndices[vertex * 4 + 1] << 16;
    words[at + 11] = boneIndices[vertex * 4 + 2] | boneIndices[vertex * 4 + 3] << 16;
    writeWeights(mesh.boneWeights, vertex * 4, floats, at + 12);
    if (tangents) copy(tangents, vertex * 4, 4, at + 16);
    else if (edgeNormals) copy(edgeNormals, vertex * 3, 3, at + 16);
    if (subUvs) copy(subUvs, vertex * 4, 2, at + (tangents || edgeNormals ? 20 : 16));
    if (flags.MORPHED_COLORS) copy(mesh.colors!, vertex * 4, 4, at + (tangents || edgeNormals ? 20 : 16));
    for (let slot = 0; minorBones && slot < 4; slot++) {
      words[at + centres - 8 + slot] = minorBones.indices[vertex * 4 + slot];
      floats[at + centres - 4 + slot] = minorBones.weights[vertex * 4 + slot];
    }
    if (sdef) writeCentres(sdef, vertex * 9, floats[at + 12], floats, at + centres);
  }
  return floats;
}

/** Weights that did not sum to 1 would pull the vertex towards the origin, even at rest. */
function writeWeights(weights: Float32Array, from: number, out: Float32Array, at: number): void {
  const sum = weights[from] + weights[from + 1] + weights[from + 2] + weights[from + 3];
  if (sum > 0) { for (let i = 0; i < 4; i++) out[at + i] = weights[from + i] / sum; }
  else out[at] = 1;
}

/** SDEF's C, and each bone's own centre `C + (R − m) / 2`, where m is the weighted mean of R0 and R1. */
function writeCentres(sdef: Float32Array, from: number, weight: number, out: Float32Array, at: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const centre = sdef[from + axis], r0 = sdef[from + 3 + axis], r1 = sdef[from + 6 + axis];
    const mean = weight * r0 + (1 - weight) * r1;
    out[at + axis] = centre;
    out[at + 4 + axis] = centre + (r0 - mean) / 2;
    out[at + 8 + axis] = centre + (r1 - mean) / 2;
  }
}

/** The paint of each of `vertices`: its colour, white if there are none, and its edge scale. */
export function packPaint(
  { colors, edgeScales }: Pick<Mesh, "colors" | "edgeScales">,
  vertices: Uint32Array,
): Uint16Array {
  const shorts = new Uint16Array(vertices.length * PAINT_BYTES / 2).fill(0xffff);
  const floats = new Float32Array(shorts.buffer);
  for (let number = 0; number < vertices.length; number++) {
    const vertex = vertices[number];
    floats[number * 3 + 2] = edgeScales[vertex];
    if (!colors) continue;
    for (let i = 0; i < 4; i++) shorts[number * 6 + i] = Math.round(clamp(colors[vertex * 4 + i], 0, 1) * 0xffff);
  }
  return shorts;
}
