import type { Mesh } from "../../mesh.ts";
import type { BinaryReader } from "../binary_reader.ts";
import { mirrorPoints, mirrorWinding } from "./mirror.ts";

export type Vertices = Omit<Mesh, "indices" | "sdef"> & { sdef?: Float32Array };

/** Zeroed arrays for a reader to fill, in the file's own space. */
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

/** Reads the position, normal and UV that begin a vertex in both PMD and PMX. */
export function readSurface(reader: BinaryReader, { positions, normals, uvs }: Vertices, vertex: number): void {
  const { view } = reader;
  const at = reader.take(32);
  for (let axis = 0; axis < 3; axis++) {
    positions[vertex * 3 + axis] = view.getFloat32(at + axis * 4, true);
    normals[vertex * 3 + axis] = view.getFloat32(at + 12 + axis * 4, true);
  }
  uvs[vertex * 2] = view.getFloat32(at + 24, true);
  uvs[vertex * 2 + 1] = view.getFloat32(at + 28, true);
}

/** Reads the indices that follow the vertices, and mirrors both into a mesh. */
export function finishMesh(reader: BinaryReader, vertices: Vertices, indexWidth: number): Mesh {
  reader.section = "indices";
  const indices = new Uint32Array(reader.count(indexWidth));
  // The copy aligns the indices, so that a typed array can widen them all at once.
  const { buffer } = new Uint8Array(reader.bytes(indices.length * indexWidth));
  indices.set(new (indexWidth === 1 ? Uint8Array : indexWidth === 2 ? Uint16Array : Uint32Array)(buffer));
  for (const points of [vertices.positions, vertices.normals, vertices.sdef]) if (points) mirrorPoints(points);
  return { ...vertices, indices: mirrorWinding(indices) };
}
