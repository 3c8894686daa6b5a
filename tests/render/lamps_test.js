import assert from "node:assert/strict";
import { cube, sphere } from "../../core/geometry/mod.ts";
import { mat4 } from "../../core/math.ts";
import { createRenderer } from "../../render/mod.ts";
import { assertClose, odoriError } from "../support/assert.js";
import { flat, restyled, square } from "./support/models.js";
import { assertColor, decode, encode, meanLight, openStudio, pixelAt, sceneWith, under } from "./support/studio.js";

const draw = await openStudio({ width: 128, height: 128 });
const DARK = under("none"), MATT = { specular: [0, 0, 0] }, WALL = square({ ...MATT, half: 1 });
const grey = (linear) => [linear, linear, linear].map(encode);

/** A lamp over every fourth pixel's centre, in red, green and blue by turns. Each alone shows 0.5 right under it. */
const GRID = Array.from({ length: 1024 }, (_, index) => ({
  kind: "point",
  position: [(index % 32 * 4 + 1.5) / 64 - 1, 1 - ((index >> 5) * 4 + 1.5) / 64, 0.02],
  color: [0, 1, 2].map((channel) => Number(channel === index % 3)),
  intensity: 0.5 * 0.02 ** 2 / (1 - 0.4 ** 4),
  range: 0.05,
}));

Deno.test("1,024 lamps that a model carries each light their own spot, on every path", async () => {
  const model = { ...WALL, lights: GRID.map((lamp) => ({ ...lamp, bone: 0 })) };
  const blended = restyled(model, { alphaMode: "blend", diffuse: [1, 1, 1, 0.995] });
  for (const [cast, lighting] of [[model, "forward"], [model, "deferred"], [blended, "deferred"]]) {
    const picture = await draw(cast, { ...DARK, lighting });
    for (const { position, color } of GRID) assertColor(picture, color.map((on) => encode(on * 0.5)), position);
  }
  // Samples spread over a pixel's neighbours, so a traced spot is dimmer. It is still its own colour.
  const traced = await draw(model, { ...DARK, trace: 4 });
  for (const { position, color } of GRID) {
    assert.deepEqual(pixelAt(traced, ...position).slice(0, 3).map((byte) => Number(byte > 90)), color, `${position}`);
  }
});

Deno.test("culling drops no light: in perspective, a floor shows the sum over all its lamps", async () => {
  const fraction = (index, step) => index * step % 1;
  const lights = Array.from({ length: 200 }, (_, index) => {
    const position = [
      fraction(index, 0.7549) * 8 - 4,
      0.1 + fraction(index, 0.31) * 0.6,
      3 - fraction(index, 0.5698) * 12,
    ];
    const spot = {
      kind: "spot",
      direction: [index % 5 - 2, -2, index % 3 - 1],
      angle: 0.3 + fraction(index, 0.13),
      softness: 1,
    };
    return { kind: "point", position, intensity: 0.03, range: 0.5 + fraction(index, 0.41) * 2, ...index % 2 && spot };
  });
  const floor = restyled(cube({ size: [40, 1, 40], center: [0, -0.5, 0] }), MATT);
  const picture = await draw(floor, { ...DARK, lights, camera: { position: [0, 1, 2], target: [0, 1, 0], fov: 90 } });
  for (let row = 74; row < 128; row += 3) {
    for (let column = 0; column < 128; column += 3) {
      const x = (column + 0.5) / 64 - 1, y = 1 - (row + 0.5) / 64, point = [x / -y, 0, 2 + 1 / y];
      const sum = lights.reduce((sum, { position, intensity, range, direction, angle }) => {
        const way = point.map((value, axis) => value - position[axis]), far = Math.hypot(...way);
        const cosine = direction &&
          way.reduce((dot, value, axis) => dot + value * direction[axis], 0) / far / Math.hypot(...direction);
        const inside = direction ? Math.max((cosine - Math.cos(angle)) / (1 - Math.cos(angle)), 0) : 1;
        return sum +
          intensity * Math.max(1 - (far / range) ** 4, 0) * position[1] / far ** 3 * inside ** 2 * (3 - 2 * inside);
      }, 0);
      assertColor(picture, grey(sum), [x, y]);
    }
  }
});

Deno.test("deferred and forward agree at every pixel, edges and translucent layers included", async () => {
  const ball = (at, fields) => ({ at, model: restyled(sphere({ radius: 0.3 }), fields) });
  const cast = [
    square({ half: 0.8, at: [0, 0.2, -0.4], diffuse: [0.2, 0.5, 0.7, 1], roughness: 0.4 }),
    ball([-0.4, 0.3, 0], { metallic: 1, roughness: 0.35, diffuse: [1, 0.7, 0.3, 1], edge: true, edgeSize: 8 }),
    ball([0.4, 0.3, 0], { clearcoat: 1, diffuse: [0.5, 0, 0, 1] }),
    square(flat([0.2, 0.6, 0.2, 0.5], { at: [0, 0.1, 0.5], half: 0.3 })),
  ];
  const lights = GRID.filter((_, i) => i % 37 === 0).map((lamp) => ({
    ...lamp,
    position: lamp.position.with(2, 0.6),
    intensity: 0.05,
    range: 1.2,
  }));
  const scene = {
    lights,
    floor: {},
    background: [0.3, 0.2, 0.4, 0.5],
    camera: { position: [1, 1, 3.5], target: [0, 0.2, 0] },
  };
  const [forward, deferred] = [
    await draw(cast, { ...scene, lighting: "forward" }),
    await draw(cast, { ...scene, lighting: "deferred" }),
  ];
  assert.ok(deferred.stats.drawCalls > forward.stats.drawCalls, "The deferred pass has not run");
  const premultiplied = ({ data }, at) => at % 4 === 3 ? data[at] : data[at] * data[at | 3] / 255;
  const worst = forward.data.reduce(
    (most, _, at) => Math.max(most, Math.abs(premultiplied(forward, at) - premultiplied(deferred, at))),
    0,
  );
  assert.ok(worst <= 2, `They differ by ${worst}`);
});

Deno.test("a lamp lights a toon surface flatly, whatever its slant", async () => {
  const toon = square(flat([0.8, 0.8, 0.8]));
  const from = async (direction) =>
    meanLight(await draw(toon, { ...DARK, lights: [{ kind: "directional", direction, color: [1, 0.5, 0] }] }));
  assertClose(await from([0, 0, -1]), [0.7, 0.35, 0].map((light) => light * decode(0.8)), 0.01);
  assert.deepEqual(await from([2, 0, -1]), await from([0, 0, -1]));
});

Deno.test("a model's lamp follows its bone and its instance", async () => {
  const model = {
    ...square({ ...MATT, at: [0, 0, -9] }),
    lights: [{ kind: "point", position: [0, 0, 0.25], intensity: 1 / 32, bone: 0 }],
  };
  const change = (
    { matrix, pose },
  ) => (mat4.scaling([2, 2, 2], matrix), mat4.translation([0.25, 0, 0], pose.skinMatrices));
  assertColor(await draw([WALL, { model, change }], DARK), grey(0.5), [0.5, 0]);
});

const SPOT = { kind: "spot", position: [-1, 0, 2], direction: [1, 0, -2], angle: 0.7, softness: 0.1, intensity: 3 };

Deno.test("a spot casts a shadow where the geometry says, if it is asked to", async () => {
  const cast = [WALL, square({ at: [-0.5, 0, 1], half: 0.1 })];
  const [bare, shadowed] = [
    await draw(cast, { ...DARK, lights: [SPOT] }),
    await draw(cast, { ...DARK, lights: [{ ...SPOT, shadow: true }] }),
  ];
  for (const x of [-0.16, 0.16]) assert.ok(pixelAt(shadowed, x)[0] === 0 && pixelAt(bare, x)[0] > 150);
  for (const x of [-0.24, 0.24, 0.8]) assert.deepEqual(pixelAt(shadowed, x), pixelAt(bare, x));
  const lights = Array(9).fill({ ...SPOT, shadow: true });
  await assert.rejects(draw(cast, { lights }), odoriError("limit", /8 spots/));
});

Deno.test("haze shows a beam as bright as the light that it scatters, but not in shadow or behind things", async () => {
  const spot = {
    kind: "spot",
    position: [0, 2, 0],
    direction: [0, -1, 0],
    angle: 0.3,
    softness: 0.01,
    intensity: 20,
    shadow: true,
  };
  const cast = [
    { model: cube({ size: [1.6, 0.05, 1.6] }), at: [0, -0.5, 0] },
    square(flat([0, 0, 0], { at: [0, 0.6, 2], half: 0.1 })),
  ];
  // Side on, the ray gathers intensity × angle / distance, and π times the phase function is about 0.186.
  const expected = 0.1 * 20 * 0.6 / 2 * 0.186;
  for (const trace of [0, 2]) {
    const picture = await draw(cast, { ...DARK, lights: [spot], haze: 0.1, trace });
    assertClose(meanLight(picture, [0, 0], 0.05)[0], expected, 0.008);
    for (const at of [[0.8, 0], [0, -0.8], [0, 0.6]]) assertColor(picture, [0, 0, 0], at);
  }
});

Deno.test("a prepared scene may gain lamps, and be drawn at once", async () => {
  using renderer = await createRenderer({ width: 8, height: 8 });
  renderer.add(WALL);
  const scene = sceneWith({ ...under("studio"), lights: [{ kind: "ambient", intensity: 0 }] });
  await renderer.prepare(scene);
  scene.lights.push(...Array(100).fill({ kind: "directional", direction: [0, 0, -1], intensity: 0.005 }));
  renderer.draw(scene);
  assertColor(await renderer.read(), grey(0.5));
  assert.throws(() => renderer.draw({ ...scene, exposure: 1 }), odoriError("usage", /not been prepared/));
});
