/** How a vertex follows its bones. The values are PMX's. */
export const Skinning = { BDEF1: 0, BDEF2: 1, BDEF4: 2, SDEF: 3, QDEF: 4 } as const;

/** All of a model's vertices and indices, in the space that its bones are bound in. */
export interface Mesh {
  /** The number of vertices. */
  readonly vertexCount: number;
  /** Three numbers a vertex. */
  readonly positions: Float32Array;
  /** Three numbers a vertex, of unit length. */
  readonly normals: Float32Array;
  /** Two numbers a vertex, from the image's top left. */
  readonly uvs: Float32Array;
  /** Four numbers a vertex; the bitangent is `w · cross(normal, xyz)`. Present if a material has a normal map. */
  readonly tangents?: Float32Array;
  /** Linear RGBA, four numbers a vertex. */
  readonly colors?: Float32Array;
  /** PMX's additional UVs: up to four arrays of four numbers a vertex. */
  readonly extraUvs: readonly Float32Array[];
  /** One code a vertex: 0 to 2 blend one, two or four matrices, 3 is SDEF and 4 blends dual quaternions. */
  readonly skinning: Uint8Array;
  /** Four bones a vertex, always in range. Unused ones have weight 0. */
  readonly boneIndices: Uint16Array;
  /** Four weights a vertex. They need not sum to 1. */
  readonly boneWeights: Float32Array;
  /**
   * Four more bones and weights a vertex, on the scale of the first four and none heavier than those. Present if a
   * vertex that blends matrices has over four bones.
   */
  readonly minorBones?: { readonly indices: Uint16Array; readonly weights: Float32Array };
  /** C, R0 and R1 as PMX stores them, nine numbers a vertex. Present if any vertex is SDEF. */
  readonly sdef?: Float32Array;
  /** One outline width factor a vertex. */
  readonly edgeScales: Float32Array;
  /** What outlines are pushed along, three numbers a vertex of unit length. By default, the normals. */
  readonly edgeNormals?: Float32Array;
  /** Counter-clockwise triangles, unless a material's `topology` says otherwise. */
  readonly indices: Uint32Array;
}

/** A mesh with defaults for what `parts` leaves out: zero UVs, and every vertex bound to bone 0. */
export function completeMesh(parts: Pick<Mesh, "positions" | "normals" | "indices"> & Partial<Mesh>): Mesh {
  const vertexCount = parts.positions.length / 3;
  return {
    ...parts,
    vertexCount,
    uvs: parts.uvs ?? new Float32Array(vertexCount * 2),
    extraUvs: parts.extraUvs ?? [],
    skinning: parts.skinning ?? new Uint8Array(vertexCount).fill(parts.boneWeights ? Skinning.BDEF4 : Skinning.BDEF1),
    boneIndices: parts.boneIndices ?? new Uint16Array(vertexCount * 4),
    boneWeights: parts.boneWeights ?? fullWeights(vertexCount),
    edgeScales: parts.edgeScales ?? new Float32Array(vertexCount).fill(1),
  };
}

function fullWeights(vertexCount: number): Float32Array {
  const weights = new Float32Array(vertexCount * 4);
  for (let at = 0; at < weights.length; at += 4) weights[at] = 1;
  return weights;
}
