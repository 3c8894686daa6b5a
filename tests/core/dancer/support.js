import { createDancer } from "../../../core/dancer/mod.ts";
import { vec3 } from "../../../core/math.ts";

export const dancer = createDancer();

export const boneNamed = (name) => dancer.bones.find((bone) => bone.name === name);

export const itemOf = (array, index, width = 3) => [...array.subarray(index * width, (index + 1) * width)];

export const positionOf = (animator, bone) => [...animator.boneMatrix(bone).subarray(12, 15)];

/** The triangles of the material with this English name, as three vertices each. */
export function trianglesOf(englishName) {
  const { firstIndex, indexCount } = dancer.materials.find((material) => material.englishName === englishName);
  return Array.from(
    { length: indexCount / 3 },
    (_, triangle) => itemOf(dancer.mesh.indices, firstIndex / 3 + triangle),
  );
}

/** A triangle's normal, as long as twice its area. */
export const crossOf = ([a, b, c]) => vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a));

/** The vertices that follow, at least in part, a bone whose name matches. */
export function verticesOn(pattern) {
  const { vertexCount, boneIndices, boneWeights } = dancer.mesh;
  const follows = (at) => boneWeights[at] > 0 && pattern.test(dancer.bones[boneIndices[at]].name);
  const all = Array.from({ length: vertexCount }, (_, vertex) => vertex);
  return all.filter((vertex) => [0, 1, 2, 3].some((slot) => follows(vertex * 4 + slot)));
}

/** Where linear skinning puts a vertex. */
export function skinned({ skinMatrices }, vertex) {
  const { positions, boneIndices, boneWeights } = dancer.mesh;
  const point = [0, 0, 0];
  for (let slot = vertex * 4; slot < vertex * 4 + 4; slot++) {
    for (let axis = 0; axis < 3; axis++) {
      const row = boneIndices[slot] * 16 + axis;
      let sum = skinMatrices[row + 12];
      for (let column = 0; column < 3; column++) sum += skinMatrices[row + column * 4] * positions[vertex * 3 + column];
      point[axis] += boneWeights[slot] * sum;
    }
  }
  return point;
}
