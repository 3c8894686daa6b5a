import assert from "node:assert/strict";
import { emptyBox, includePoint } from "../../core/bounds.ts";
import { mat4, radians, vec3 } from "../../core/math.ts";
import { createAnimator, loadModel, loadMotion } from "../../mod.ts";
import { fitCamera } from "../../stage/fit_camera.ts";
import { boundedRigOf } from "../../workers/bounded_rig.ts";
import { measureRange } from "../../workers/measure_range.ts";
import { between, fc, forAll, point } from "../support/property.js";
import { MIKU, sharedTest, WAVEFILE } from "../support/shared.js";

const size = fc.tuple(between(0.1, 9), between(0.1, 9), between(0.1, 9));

const projection = ({ position, target }, aspect) =>
  mat4.multiply(mat4.perspective(radians(30), aspect, 0.01, 1e4), mat4.lookAt(position, target, [0, 1, 0]));
const cornersOf = (box) => [0, 3].flatMap((x) => [1, 4].flatMap((y) => [2, 5].map((z) => [box[x], box[y], box[z]])));
const subjectOf = (box) => ({
  rest: box,
  reach: (way) => Math.max(...cornersOf(box).map((corner) => vec3.dot(corner, way))),
});

Deno.test("a fitted camera sees every corner of a box, and one of them is near the image's edge", () => {
  forAll([point(20), size, between(0.3, 3)], (least, size, aspect) => {
    const box = Float32Array.of(...least, ...vec3.add(least, size));
    const project = projection(fitCamera(subjectOf(box), aspect), aspect);
    const corners = cornersOf(box);
    const reach = Math.max(
      ...corners.flatMap((corner) => [...vec3.transformMat4(corner, project).slice(0, 2)].map(Math.abs)),
    );
    assert.ok(reach > 0.9 && reach < 1, `${reach}`);
  });
});

Deno.test("a standing figure is seen from the front, and a floor from above", () => {
  const wayToEye = (...box) => {
    const { position, target } = fitCamera(subjectOf(box), 1);
    return vec3.normalize(vec3.subtract(position, target));
  };
  assert.ok(wayToEye(-0.5, 0, -0.15, 0.5, 1.6, 0.15)[2] > 0.99);
  assert.ok(wayToEye(-5, 0, -5, 5, 0, 5)[1] > 0.5);
});

sharedTest("with physics too, a real dancer stays in the fitted view, wide or tall", async () => {
  const [model, motion] = await Promise.all([loadModel(MIKU), loadMotion(WAVEFILE)]), figure = boundedRigOf(model);
  const [rest, points] = await Promise.all([measureRange(figure, []), measureRange(figure, [motion])]);
  const box = emptyBox();
  for (const point of rest) includePoint(box, point);
  const reach = (way) => Math.max(...points.map((point) => vec3.dot(point, way)));
  const views = [16 / 9, 9 / 16].map((aspect) => projection(fitCamera({ rest: box, reach }, aspect), aspect));

  using animator = await createAnimator(model, { motion, onWarning: () => {} });
  const { positions, boneIndices, boneWeights, vertexCount } = model.mesh;
  let furthest = 0;
  for (let time = 0; time < motion.duration; time += 0.21) {
    animator.evaluate(time);
    for (let vertex = 0; vertex < vertexCount; vertex += 17) {
      if (boneWeights[vertex * 4] < 0.5) continue;
      const point = vec3.transformMat4(
        positions.subarray(vertex * 3),
        animator.skinMatrices.subarray(boneIndices[vertex * 4] * 16),
      );
      for (const view of views) {
        furthest = Math.max(furthest, ...vec3.transformMat4(point, view).slice(0, 2).map(Math.abs));
      }
    }
  }
  assert.ok(furthest > 0.85 && furthest < 1, `${furthest}`);
});
