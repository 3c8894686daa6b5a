import assert from "node:assert/strict";
import { mat4, radians, vec3 } from "../../core/math.ts";
import { CameraControls } from "../../viewer/camera_controls.ts";
import { assertClose } from "../support/assert.js";
import { between, forAll, point } from "../support/property.js";

const FRONT = { position: [0, 1, 4], target: [0, 1, 0], fov: 30 };
const controlsOn = (camera = FRONT, mode = "orbit") => Object.assign(new CameraControls(() => camera), { mode });

/** Where a point shows, in heights of the view from its centre, rightwards and downwards. */
function onScreen({ position, target, fov }, point) {
  const lens = mat4.multiply(mat4.perspective(radians(fov), 1, 0.01, 100), mat4.lookAt(position, target, [0, 1, 0]));
  const [x, y] = vec3.transformMat4(point, lens);
  return [x / 2, -y / 2];
}

Deno.test("taking over keeps the view, and releasing gives it back", () => {
  forAll([point(5), between(1, 5), between(-3, 3)], (target, back, side) => {
    const camera = { position: [target[0] + side, target[1] + side / 2, target[2] + back], target, fov: 40 };
    const controls = controlsOn(camera);
    assert.equal(controls.camera, undefined);
    controls.take();
    assertClose(controls.camera.position, camera.position);
    controls.release();
    assert.equal(controls.camera, undefined);
  });
});

Deno.test("orbiting keeps the target and the distance, and never goes over the top", () => {
  forAll([between(-3, 3), between(-3, 3)], (across, down) => {
    const controls = controlsOn();
    controls.turn(across, down);
    const { position, target } = controls.camera;
    assertClose(target, FRONT.target);
    assertClose(vec3.distance(position, target), 4);
    assert.ok(Math.abs(position[1] - 1) < 4);
  });
});

Deno.test("the near side of the scene follows an orbiting drag, and the target follows a pan exactly", () => {
  const orbit = controlsOn(), pan = controlsOn();
  orbit.turn(0.05, 0.05);
  assert.ok(onScreen(orbit.camera, [0, 1, 1]).every((shift) => shift > 0));
  pan.turn(0.2, 0.1);
  pan.pan(0.25, -0.1);
  assertClose(onScreen(pan.camera, FRONT.target), [0.25, -0.1]);
});

Deno.test("a walker turns on the spot, and walks level where they face", () => {
  const controls = controlsOn(FRONT, "walk");
  controls.turn(1.5, 0.3); // A quarter turn to the right, looking down.
  assertClose(controls.camera.position, FRONT.position);
  assert.equal(controls.walk(1), false);
  const stepOf = (...keys) => {
    const from = controls.camera.position;
    for (const key of keys) controls.hold(key, true);
    controls.walk(0.5);
    controls.letGo();
    return vec3.subtract(controls.camera.position, from);
  };
  assertClose(stepOf("KeyW"), [1, 0, 0]);
  assertClose(stepOf("KeyA"), [0, 0, -1]);
  assertClose(stepOf("KeyE", "ShiftLeft"), [0, 3, 0]);
  assertClose(stepOf("KeyW", "KeyS"), [0, 0, 0]);
});

Deno.test("zooming magnifies by its factor under either lens", () => {
  const perspective = controlsOn(), flat = controlsOn({ ...FRONT, orthographicHeight: 3 });
  perspective.zoom(2);
  flat.zoom(2);
  assertClose(onScreen(perspective.camera, [0.1, 1, 0])[0], 2 * onScreen(FRONT, [0.1, 1, 0])[0]);
  assertClose(flat.camera.orthographicHeight, 1.5);
});
