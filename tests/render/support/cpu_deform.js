// Morphing and skinning written plainly, a vertex at a time, for the deform pass to be held against.
import { mat4, quat, vec3 } from "../../../core/math.ts";
import { Skinning } from "../../../core/mesh.ts";

const take = (array, index, size) => [...array.subarray(index * size, index * size + size)];
const addScaled = (sum, values, weight) => sum.map((value, i) => value + values[i] * weight);
const weighted = (lists, weights) =>
  lists.reduce((sum, list, i) => addScaled(sum, list, weights[i]), Array(lists[0].length).fill(0));

/** Where a vertex ends up in the world. SDEF and QDEF take their bones to be rigid. */
export function deformVertex(model, { pose, matrix }, vertex) {
  const { position, normal, tangent, uv, subUv } = morphed(model, pose, vertex);
  const toWorld = mat4.multiply(matrix, skinMatrix(model.mesh, pose, vertex));
  const upright = vec3.addScaled(tangent, normal, -vec3.dot(tangent, normal) / vec3.lengthSq(normal));
  return {
    position: vec3.transformMat4(position, toWorld),
    normal: vec3.normalize(vec3.transformMat4Upper3x3(normal, mat4.transpose(mat4.inverse(toWorld)))),
    tangent: [
      ...vec3.normalize(vec3.transformMat4Upper3x3(upright, toWorld)),
      tangent[3] * Math.sign(mat4.determinant(toWorld)),
    ],
    uv,
    subUv,
  };
}

function morphed({ mesh, morphs }, { morphWeights }, vertex) {
  const result = {
    position: take(mesh.positions, vertex, 3),
    normal: take(mesh.normals, vertex, 3),
    tangent: mesh.tangents ? take(mesh.tangents, vertex, 4) : [1, 0, 0, 1],
    uv: take(mesh.uvs, vertex, 2),
    subUv: mesh.extraUvs[0] ? take(mesh.extraUvs[0], vertex, 4).slice(0, 2) : [0, 0],
  };
  morphs.forEach((morph, index) => {
    const add = (name, offsets, entry, size) => {
      if (name && offsets) {
        result[name] = addScaled(result[name], [...take(offsets, entry, size), 0], morphWeights[index]);
      }
    };
    if (morphWeights[index] === 0) return;
    morph.vertices?.forEach((moved, entry) => {
      if (moved !== vertex) return;
      add("position", morph.positions, entry, 3);
      add("normal", morph.normals, entry, 3);
      add("tangent", morph.tangents, entry, 3);
      add(["uv", "subUv"][morph.channel], morph.offsets, entry, 4);
    });
  });
  return result;
}

function skinMatrix(mesh, { skinMatrices }, vertex) {
  const bones = take(mesh.boneIndices, vertex, 4).map((bone) => take(skinMatrices, bone, 16));
  const raw = take(mesh.boneWeights, vertex, 4), weights = raw.map((weight) => weight / raw.reduce((a, b) => a + b));
  if (mesh.skinning[vertex] === Skinning.SDEF) return spherical(bones, weights, take(mesh.sdef, vertex, 9));
  return mesh.skinning[vertex] === Skinning.QDEF ? dualQuaternion(bones, weights) : weighted(bones, weights);
}

/** p' = Q(p − C) + w0·M0·C0 + w1·M1·C1 */
function spherical(bones, weights, sdef) {
  const [centre, ...ends] = [0, 3, 6].map((at) => sdef.slice(at, at + 3));
  const mean = weighted(ends, weights);
  const centres = ends.map((end, i) =>
    vec3.transformMat4(vec3.addScaled(centre, vec3.subtract(end, mean), 0.5), bones[i])
  );
  const turn = mat4.fromQuat(quat.slerp(quat.fromMat(bones[0]), quat.fromMat(bones[1]), weights[1]));
  return mat4.translate(mat4.multiply(mat4.translation(weighted(centres, weights)), turn), vec3.negate(centre));
}

function dualQuaternion(bones, weights) {
  const turns = bones.map((bone) => quat.fromMat(bone));
  const signed = weights.map((weight, i) => quat.dot(turns[i], turns[0]) < 0 ? -weight : weight);
  const real = weighted(turns, signed);
  const twiceDual = weighted(bones.map((bone, i) => quat.multiply([...bone.slice(12, 15), 0], turns[i])), signed);
  const offset = quat.multiply(twiceDual, quat.inverse(real));
  return mat4.setTranslation(mat4.fromQuat(quat.normalize(real)), offset);
}
