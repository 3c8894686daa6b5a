import type { Material } from "../../core/material.ts";
import type { Mesh } from "../../core/mesh.ts";
import type { Gpu } from "../gpu/device.ts";
import { uploadBuffer } from "../gpu/resources.ts";
import type { Shareable } from "../gpu/shared_cache.ts";
import type { Flags } from "../gpu/specialise.ts";
import { morphTable, offsetBytes } from "./morph_table.ts";
import type { MeshMorph } from "./morph_table.ts";
import { packPaint, packRest, restFlags, restWords } from "./pack_vertices.ts";
import { splitMesh } from "./split_mesh.ts";
import type { MeshSlice } from "./split_mesh.ts";

/** A slice of a mesh on the GPU. */
export interface Piece {
  readonly slice: MeshSlice;
  /** What the deform pass reads. */
  readonly rest: GPUBuffer;
  readonly morphs: GPUBuffer;
  /** What drawing reads, beside the deformed vertices. */
  readonly paint: GPUBuffer;
  readonly indices: GPUBuffer;
}

/** A mesh and its morphs on the GPU, in as many pieces as the device's limits ask for. */
export interface Geometry extends Shareable {
  readonly pieces: readonly Piece[];
  /** What the deform pass must do for it. */
  readonly flags: Flags;
}

/** What one draw call takes from one piece. */
export interface Run {
  /** The piece's index. */
  readonly piece: number;
  readonly paint: GPUBuffer;
  readonly indices: GPUBuffer;
  readonly firstIndex: number;
  readonly indexCount: number;
}

const CORNERS = { "triangle-list": 3, "line-list": 2, "point-list": 1 };

export function uploadGeometry({ device, storageLimit }: Gpu, mesh: Mesh, morphs: readonly MeshMorph[]): Geometry {
  const flags = restFlags(mesh, morphs);
  const morphBytes = offsetBytes(morphs, mesh.vertexCount);
  // The table's blocks take at most a quarter of a byte for each vertex and morph.
  const fixedBytes = restWords(flags) * 4 + Math.ceil(morphs.length / 4);
  const slices = mesh.indices.length
    ? splitMesh(mesh, morphBytes.map((bytes) => bytes + fixedBytes), storageLimit)
    : [];
  const pieces = slices.map((slice) => ({
    slice,
    rest: uploadBuffer(device, packRest(mesh, slice.vertices, morphBytes, flags), GPUBufferUsage.STORAGE),
    morphs: uploadBuffer(device, morphTable(morphs, slice.vertices, mesh.vertexCount), GPUBufferUsage.STORAGE),
    paint: uploadBuffer(device, packPaint(mesh, slice.vertices), GPUBufferUsage.VERTEX),
    indices: uploadBuffer(device, slice.indices, GPUBufferUsage.INDEX),
  }));
  const buffers = pieces.flatMap(({ rest, morphs, paint, indices }) => [rest, morphs, paint, indices]);
  return {
    pieces,
    flags: { ...flags, MORPHS: morphs.length > 0 },
    bytes: buffers.reduce((sum, { size }) => sum + size, 0),
    destroy: () => buffers.forEach((buffer) => buffer.destroy()),
  };
}

/** Where a material's primitives lie in the pieces. */
export function runsOf({ pieces }: Geometry, { firstIndex, indexCount, topology }: Material): Run[] {
  const corners = CORNERS[topology];
  const last = firstIndex + indexCount - indexCount % corners;
  const primitiveFrom = (index: number): number =>
    Math.min(last, firstIndex + Math.ceil(Math.max(0, index - firstIndex) / corners) * corners);
  return pieces.flatMap(({ slice, paint, indices }, piece) => {
    const from = primitiveFrom(slice.start), to = primitiveFrom(slice.end);
    return to > from ? { piece, paint, indices, firstIndex: from - slice.start, indexCount: to - from } : [];
  });
}
