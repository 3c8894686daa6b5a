import { Skinning } from "../../mesh.ts";
import type { Mesh } from "../../mesh.ts";
import { uintAt } from "../binary_reader.ts";
import { BONE_COUNTS } from "./codes.ts";
import { mirrorPoints } from "./mirror.ts";
import type { PmxReader } from "./pmx_reader.ts";
import { allocateVertices, readIndices, readSurface } from "./vertex_arrays.ts";
import type { Vertices } from "./vertex_arrays.ts";

/** Out of range in every model, so mending finds it. */
const NO_BONE = 0xffff;

/** How many floats follow a vertex's bones, for each kind of skinning: its weights, SDEF's points and the edge scale. */
const FLOAT_COUNTS = [1, 2, 5, 11, 5];

export function readPmxMesh(reader: PmxReader): Mesh {
  reader.section = "vertices";
  const smallestVertex = 37 + reader.extraUvCount * 16 + reader.widths.bone;
  const vertices = allocateVertices(reader.count(smallestVertex, { limit: "vertices" }), reader.extraUvCount);
  readVertices(reader, vertices);
  if (vertices.sdef) mirrorPoints(vertices.sdef);
  return { ...vertices, indices: readIndices(reader, reader.widths.vertex) };
}

/** Most of a file's bytes pass through here, so each vertex is checked against the file's end only twice. */
function readVertices(reader: PmxReader, vertices: Vertices): void {
  const { source, view, extraUvCount, widths: { bone: width } } = reader;
  const { vertexCount, extraUvs, skinning, boneIndices, boneWeights, edgeScales } = vertices;
  const kindOffset = 32 + extraUvCount * 16, firstNegative = 2 ** (width * 8 - 1);
  const boneLimit = Math.min(firstNegative, NO_BONE);

  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const start = reader.take(kindOffset + 1), row = vertex * 4;
    readSurface(view, start, vertices, vertex);
    for (let part = 0; part < extraUvCount * 4; part++) {
      extraUvs[part >> 2][row + (part & 3)] = view.getFloat32(start + 32 + part * 4, true);
    }

    const kind = skinning[vertex] = source[start + kindOffset];
    if (kind > Skinning.QDEF) reader.fail(`vertex ${vertex} has the unknown skinning kind ${kind}`, start + kindOffset);
    const boneCount = BONE_COUNTS[kind];
    let at = reader.take(boneCount * width + FLOAT_COUNTS[kind] * 4);
    for (let slot = 0; slot < boneCount; slot++, at += width) {
      const bone = uintAt(view, at, width);
      boneIndices[row + slot] = bone < boneLimit ? bone : NO_BONE;
    }
    if (boneCount === 4) {
      for (let slot = 0; slot < 4; slot++) boneWeights[row + slot] = view.getFloat32(at + slot * 4, true);
    } else {
      const weight = boneWeights[row] = boneCount === 1 ? 1 : view.getFloat32(at, true);
      boneWeights[row + 1] = 1 - weight;
    }
    if (kind === Skinning.SDEF) readSdef(view, at + 4, vertices, vertex);
    edgeScales[vertex] = view.getFloat32(reader.offset - 4, true);
  }
}

function readSdef(view: DataView, at: number, vertices: Vertices, vertex: number): void {
  const sdef = vertices.sdef ??= new Float32Array(vertices.vertexCount * 9);
  for (let part = 0; part < 9; part++) sdef[vertex * 9 + part] = view.getFloat32(at + part * 4, true);
}
