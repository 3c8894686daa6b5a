import { completeMesh, Skinning } from "../../mesh.ts";
import type { Mesh } from "../../mesh.ts";
import type { Patch } from "./patch.ts";
import type { SkinWeights } from "./skin.ts";

/** One mesh of all the patches, in order. */
export function assemble(patches: Patch[], boneIndex: (name: string) => number): Mesh {
  const vertices = patches.flatMap((patch) => patch.vertices);
  const count = vertices.length;
  const mesh = {
    positions: new Float32Array(count * 3),
    normals: new Float32Array(count * 3),
    uvs: new Float32Array(count * 2),
    skinning: new Uint8Array(count),
    boneIndices: new Uint16Array(count * 4),
    boneWeights: new Float32Array(count * 4),
    sdef: new Float32Array(count * 9),
    edgeScales: new Float32Array(count),
  };
  vertices.forEach(({ position, normal, uv, skin, edge }, index) => {
    put(mesh.positions, index * 3, position);
    put(mesh.normals, index * 3, normal);
    put(mesh.uvs, index * 2, uv);
    mesh.skinning[index] = skinningOf(skin);
    put(mesh.boneIndices, index * 4, skin.bones.map(boneIndex));
    put(mesh.boneWeights, index * 4, skin.weights);
    if (skin.pivot) { for (let point = 0; point < 3; point++) put(mesh.sdef, index * 9 + point * 3, skin.pivot); }
    mesh.edgeScales[index] = edge;
  });

  const indices: number[] = [];
  let first = 0;
  for (const patch of patches) {
    for (const corner of patch.triangles) indices.push(first + corner);
    first += patch.vertices.length;
  }
  return completeMesh({ ...mesh, indices: new Uint32Array(indices) });
}

function skinningOf({ bones, pivot }: SkinWeights): number {
  if (pivot) return Skinning.SDEF;
  return bones.length === 1 ? Skinning.BDEF1 : bones.length === 2 ? Skinning.BDEF2 : Skinning.BDEF4;
}

/** Quicker than `set`, for a few numbers. */
function put(array: Float32Array | Uint16Array, start: number, values: number[]): void {
  for (let at = 0; at < values.length; at++) array[start + at] = values[at];
}
