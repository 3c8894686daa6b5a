import { Skinning } from "../../mesh.ts";
import type { Mesh } from "../../mesh.ts";
import { BONE_COUNTS } from "./codes.ts";
import type { PmxReader } from "./pmx_reader.ts";
import { allocateVertices, finishMesh, readSurface } from "./vertex_arrays.ts";
import type { Vertices } from "./vertex_arrays.ts";

/** Out of range in every model, so mending finds it. */
const NO_BONE = 0xffff;

export function readPmxMesh(reader: PmxReader): Mesh {
  reader.section = "vertices";
  const smallestVertex = 37 + reader.extraUvCount * 16 + reader.widths.bone;
  const vertices = allocateVertices(reader.count(smallestVertex, { limit: "vertices" }), reader.extraUvCount);
  const { vertexCount, extraUvs, edgeScales } = vertices;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    readSurface(reader, vertices, vertex);
    for (let channel = 0; channel < extraUvs.length; channel++) reader.floats(extraUvs[channel], vertex * 4, 4);
    readSkinning(reader, vertices, vertex);
    edgeScales[vertex] = reader.f32();
  }
  return finishMesh(reader, vertices, reader.widths.vertex);
}

function readSkinning(reader: PmxReader, vertices: Vertices, vertex: number): void {
  const { boneIndices, boneWeights } = vertices;
  const kind = vertices.skinning[vertex] = reader.u8();
  if (kind > Skinning.QDEF) reader.fail(`vertex ${vertex} has the unknown skinning kind ${kind}`, reader.offset - 1);
  const at = vertex * 4;
  const boneCount = BONE_COUNTS[kind];
  for (let slot = 0; slot < boneCount; slot++) {
    const bone = reader.int(reader.widths.bone);
    boneIndices[at + slot] = bone >= 0 && bone < NO_BONE ? bone : NO_BONE;
  }
  if (boneCount === 4) return reader.floats(boneWeights, at, 4);
  boneWeights[at] = boneCount === 1 ? 1 : reader.f32();
  boneWeights[at + 1] = 1 - boneWeights[at];
  if (kind === Skinning.SDEF) {
    reader.floats(vertices.sdef ??= new Float32Array(vertices.vertexCount * 9), vertex * 9, 9);
  }
}
