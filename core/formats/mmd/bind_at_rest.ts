import { normalizeRows } from "../../geometry/normals.ts";
import { mat3, mat4, vec3 } from "../../math.ts";
import type { Model } from "../../model.ts";
import { restPose } from "../../pose.ts";

/**
 * PMX's bones have no axes of their own, and its vertices lie where they rest. So the mesh and morphs of a model that
 * is bound in another space, as in glTF, are moved to the rest pose.
 */
export function bindAtRest(model: Model): Pick<Model, "mesh" | "morphs"> {
  const { mesh, morphs, bones } = model;
  if (!bones.some(({ rest, inverseBind }) => rest || inverseBind)) return { mesh, morphs };

  const { skinMatrices } = restPose(model);
  const matrix = mat4.create(), normalMatrix = mat3.create();
  const matrixOf = (vertex: number): Float32Array => {
    matrix.fill(0);
    for (let slot = vertex * 4; slot < vertex * 4 + 4; slot++) {
      for (let at = 0; at < 16; at++) {
        matrix[at] += mesh.boneWeights[slot] * skinMatrices[mesh.boneIndices[slot] * 16 + at];
      }
    }
    return matrix;
  };

  return {
    mesh: {
      ...mesh,
      positions: mapRows(mesh.positions, (point, vertex) => vec3.transformMat4(point, matrixOf(vertex), point)),
      normals: normalizeRows(mapRows(mesh.normals, (normal, vertex) => {
        mat3.transpose(mat3.inverse(mat3.fromMat4(matrixOf(vertex), normalMatrix), normalMatrix), normalMatrix);
        vec3.transformMat3(normal, normalMatrix, normal);
      })),
    },
    morphs: morphs.map((morph) => {
      if (morph.kind !== "vertex") return morph;
      const positions = mapRows(morph.positions, (offset, entry) => {
        vec3.transformMat4Upper3x3(offset, matrixOf(morph.vertices[entry]), offset);
      });
      return { ...morph, positions };
    }),
  };
}

/** A copy of vectors that lie back to back, each changed in place by `change`. */
function mapRows(vectors: Float32Array, change: (vector: Float32Array, index: number) => void): Float32Array {
  const copy = vectors.slice();
  for (let at = 0; at < copy.length; at += 3) change(copy.subarray(at, at + 3), at / 3);
  return copy;
}
