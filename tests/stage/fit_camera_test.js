import assert from "node:assert/strict";
import { mat4, radians, vec3 } from "../../core/math.ts";
import { fitCamera } from "../../stage/fit_camera.ts";
import { between, fc, forAll, point } from "../support/property.js";

const size = fc.tuple(between(0.1, 9), between(0.1, 9), between(0.1, 9));

Deno.test("a fitted camera sees every corner of a box, and one of them is near the image's edge", () => {
  forAll([point(20), size, between(0.3, 3)], (least, size, aspect) => {
    const box = Float32Array.of(...least, ...vec3.add(least, size));
    const { position, target } = fitCamera({ range: box, rest: box }, aspect);
    const project = mat4.multiply(
      mat4.perspective(radians(30), aspect, 0.01, 1e4),
      mat4.lookAt(position, target, [0, 1, 0]),
    );
    const corners = [0, 3].flatMap((x) => [1, 4].flatMap((y) => [2, 5].map((z) => [box[x], box[y], box[z]])));
    const reach = Math.max(
      ...corners.flatMap((corner) => [...vec3.transformMat4(corner, project).slice(0, 2)].map(Math.abs)),
    );
    assert.ok(reach > 0.9 && reach < 1, `${reach}`);
  });
});

Deno.test("a standing figure is seen from the front, and a floor from above", () => {
  const wayToEye = (...box) => {
    const { position, target } = fitCamera({ range: Float32Array.from(box), rest: Float32Array.from(box) }, 1);
    return vec3.normalize(vec3.subtract(position, target));
  };
  assert.ok(wayToEye(-0.5, 0, -0.15, 0.5, 1.6, 0.15)[2] > 0.99);
  assert.ok(wayToEye(-5, 0, -5, 5, 0, 5)[1] > 0.5);
});
