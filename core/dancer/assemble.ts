import { completeMesh, Skinning } from "../mesh.ts";
import type { Mesh } from "../mesh.ts";
import type { Patch } from "./patch.ts";
import type { Skin } from "./skin.ts";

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
    mesh.positions.set(position, index * 3);
    mesh.normals.set(normal, index * 3);
    mesh.uvs.set(uv, index * 2);
    mesh.skinning[index] = skinningOf(skin);
    mesh.boneIndices.set(skin.bones.map(boneIndex), index * 4);
    mesh.boneWeights.set(skin.weights, index * 4);
    if (skin.pivot) mesh.sdef.set([...skin.pivot, ...skin.pivot, ...skin.pivot], index * 9);
    mesh.edgeScales[index] = edge;
  });

  const indices: number[] = [];
  let first = 0;
  for (const patch of patches) {
    for (const corner of patch.triangles) indices.push(first + corner);
    first += patch.vertices.length;
  }
  return completeMesh({ ...mesh, indices: Uint32Array.from(indices) });
}

function skinningOf({ bones, pivot }: Skin): number {
  if (pivot) return Skinning.SDEF;
  return bones.length === 1 ? Skinning.BDEF1 : bones.length === 2 ? Skinning.BDEF2 : Skinning.BDEF4;
}
