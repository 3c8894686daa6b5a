import type { Mesh } from "../../mesh.ts";
import type { BinaryReader } from "../binary_reader.ts";
import { mirrorWinding } from "./mirror.ts";

export type Vertices = Omit<Mesh, "indices" | "sdef"> & { sdef?: Float32Array };

/** Zeroed arrays for a reader to fill. */
export function allocateVertices(vertexCount: number, extraUvCount = 0): Vertices {
  return {
    vertexCount,
    positions: new Float32Array(vertexCount * 3),
    normals: new Float32Array(vertexCount * 3),
    uvs: new Float32Array(vertexCount * 2),
    extraUvs: Array.from({ length: extraUvCount }, () => new Float32Array(vertexCount * 4)),
    skinning: new Uint8Array(vertexCount),
    boneIndices: new Uint16Array(vertexCount * 4),
    boneWeights: new Float32Array(vertexCount * 4),
    edgeScales: new Float32Array(vertexCount),
  };
}

/** Reads and mirrors the position, normal and UV that begin a vertex in both PMD and PMX: 32 bytes from `at`. */
export function readSurface(view: DataView, at: number, { positions, normals, uvs }: Vertices, vertex: number): void {
  const x = vertex * 3, u = vertex * 2;
  positions[x] = view.getFloat32(at, true);
  positions[x + 1] = view.getFloat32(at + 4, true);
  positions[x + 2] = 0 - view.getFloat32(at + 8, true);
  normals[x] = view.getFloat32(at + 12, true);
  normals[x + 1] = view.getFloat32(at + 16, true);
  normals[x + 2] = 0 - view.getFloat32(at + 20, true);
  uvs[u] = view.getFloat32(at + 24, true);
  uvs[u + 1] = view.getFloat32(at + 28, true);
}

/** Reads and mirrors the indices that follow the vertices. */
export function readIndices(reader: BinaryReader, width: number): Uint32Array {
  reader.section = "indices";
  // The copy aligns the indices, so that a typed array can widen them all at once.
  const { buffer } = new Uint8Array(reader.bytes(reader.count(width) * width));
  if (width === 4) return mirrorWinding(new Uint32Array(buffer));
  return mirrorWinding(new Uint32Array(width === 1 ? new Uint8Array(buffer) : new Uint16Array(buffer)));
}
