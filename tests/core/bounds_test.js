import assert from "node:assert/strict";
import { measureExtents, writeBounds } from "../../core/bounds.ts";
import { mat4, vec3 } from "../../core/math.ts";
import { completeMesh } from "../../core/mesh.ts";
import { completeModel } from "../../core/model.ts";
import { restPose } from "../../core/pose.ts";
import { completeBone } from "../../core/skeleton.ts";
import { between, fc, forAll, point } from "../support/property.js";

const vertex = fc.record({ position: point(5), offset: point(2), share: between(0, 1) });
const bone = fc.record({ move: point(9), turn: between(-3, 3) });

Deno.test("a pose's bounds hold every vertex, morphed and skinned", () => {
  forAll([fc.array(vertex, { minLength: 1 }), fc.tuple(bone, bone), between(-1, 2)], (vertices, bones, weight) => {
    const floats = (pick) => Float32Array.from(vertices.flatMap(pick));
    const model = completeModel({
      bones: [completeBone(), completeBone()],
      mesh: completeMesh({
        positions: floats(({ position }) => position),
        boneIndices: Uint16Array.from(vertices.flatMap(() => [0, 1, 0, 0])),
        boneWeights: floats(({ share }) => [share, 1 - share, 0, 0]),
      }),
      morphs: [{
        kind: "vertex",
        vertices: Uint32Array.from(vertices.keys()),
        positions: floats(({ offset }) => offset),
      }],
    });
    const pose = restPose(model);
    const matrices = bones.map(({ move, turn }) => mat4.axisRotate(mat4.translation(move), [1, 2, 3], turn));
    matrices.forEach((matrix, index) => pose.skinMatrices.set(matrix, index * 16));
    pose.morphWeights[0] = weight;
    writeBounds(pose, measureExtents(model));

    for (const { position, offset, share } of vertices) {
      const [a, b] = matrices.map((matrix) => vec3.transformMat4(vec3.addScaled(position, offset, weight), matrix));
      vec3.lerp(b, a, share).forEach((value, axis) => {
        assert.ok(value > pose.bounds[axis] - 1e-3 && value < pose.bounds[axis + 3] + 1e-3);
      });
    }
  });
});

Deno.test("morphs that lift different vertices raise the bounds only once", () => {
  const lift = (vertex) => ({ kind: "vertex", vertices: Uint32Array.of(vertex), positions: Float32Array.of(0, 2, 0) });
  const mesh = completeMesh({ positions: new Float32Array(9) });
  const model = completeModel({ bones: [completeBone()], mesh, morphs: [lift(0), lift(1), lift(2)] });
  const pose = restPose(model);
  pose.morphWeights.fill(0.5);
  writeBounds(pose, measureExtents(model));
  assert.deepEqual([...pose.bounds], [0, 0, 0, 0, 1, 0]);
});
