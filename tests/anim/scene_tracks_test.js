import assert from "node:assert/strict";
import { mmdCamera, sampleCamera, sampleSelfShadow, sampleSun } from "../../anim/scene_tracks.ts";
import { mat4, vec3 } from "../../core/math.ts";
import { defaultSun } from "../../core/view.ts";
import { assertClose } from "../support/assert.js";
import { between, forAll, point } from "../support/property.js";
import { held, track } from "./support/rigs.js";

const camera = (tracks) => ({
  target: held([0, 10, 0]),
  angles: held([0, 0, 0]),
  distance: held(45),
  fov: held(30),
  orthographic: held(0),
  ...tracks,
});

Deno.test("MMD's default camera stands 45 units in front of (0, 10, 0)", () => {
  const { position, target, up, fov } = mmdCamera();
  assertClose([...position, ...target, ...up, fov], [0, 0.8, 3.6, 0, 0.8, 0, 0, 1, 0, 30]);
  assert.deepEqual(sampleCamera(camera(), 0), mmdCamera());
});

Deno.test("the camera looks the same way at any distance, zero and negative included", () => {
  forAll([point(7), between(-50, 50)], ([x, y, z], distance) => {
    const { position, target, up } = sampleCamera(camera({ angles: held([x, y, z]), distance: held(distance) }), 0);
    const frame = mat4.rotateZ(mat4.rotateX(mat4.rotationY(y), x), z), back = frame.subarray(8, 11);
    assertClose(position, vec3.scale(vec3.addScaled([0, 10, 0], back, distance), 0.08), 1e-4);
    assertClose(vec3.normalize(vec3.subtract(position, target)), back, 1e-4);
    assertClose(up, frame.subarray(4, 7), 1e-4);
  });
});

Deno.test("camera keys one frame apart are a cut, and whole turns survive", () => {
  const fov = track([[100 / 30, 10], [101 / 30, 50], [103 / 30, 70]]);
  assertClose([100.9, 101, 102].map((frame) => sampleCamera(camera({ fov }), frame / 30).fov), [10, 50, 60]);
  const angles = track([[0, [0, 0, 0]], [4, [0, 2 * Math.PI, 0]]]);
  assertClose(sampleCamera(camera({ angles }), 1).position, [3.6, 0.8, 0]);
});

Deno.test("an orthographic camera is 25 units high at a distance of 45, whatever its field of view", () => {
  const { orthographicHeight } = sampleCamera(camera({ orthographic: held(1), fov: held(90) }), 0);
  assertClose(orthographicHeight, 25 * 0.08);
});

Deno.test("the sun is interpolated and always has a direction, and self shadows step", () => {
  const light = { color: track([[0, [0, 0, 0]], [2, [1, 1, 0]]]), direction: track([[0, [0, -1, 0]], [2, [0, 1, 0]]]) };
  assert.deepEqual(sampleSun(light, 0.5), { color: [0.25, 0.25, 0], direction: [0, -0.5, 0] });
  assert.deepEqual(sampleSun(light, 1).direction, defaultSun().direction);
  const selfShadow = { mode: track([[0, 2], [1, 0]], "step"), range: held(0) };
  assert.deepEqual([0.9, 1].map((time) => sampleSelfShadow(selfShadow, time)), [true, false]);
});
