import assert from "node:assert/strict";
import { measureExtents, writeBounds } from "../../core/bounds.ts";
import { cube, sphere } from "../../core/geometry/mod.ts";
import { assertClose } from "../support/assert.js";
import { flat, image, level, restyled, square, squares } from "./support/models.js";
import { ABOVE, assertColor, measure, openStudio, pixelAt, sunFrom } from "./support/studio.js";

const draw = await openStudio({ width: 128, height: 128 });

/** White in the sun and black in shadow. */
const GROUND = flat([1, 1, 1], { toonMap: image(1, 2, (_, y) => y ? [0, 0, 0] : [255, 255, 255]) });
const RED = flat([1, 0, 0]);
const BOX = restyled(cube({ size: 0.25, center: [0, 0, 0] }), RED);
/** Shadows fall towards -X and +Z, by 4/3 and 2/3 of their height. */
const SLANT = sunFrom([2, 1.5, -1]), shadowOf = ([x, y, z]) => [x - y * 2 / 1.5, -z - y / 1.5];

/** Each way of casting a shadow: the scene, what else it needs, and the red of a whole shadow. */
const METHODS = {
  "a shadow map on a model": { scene: { shadows: true }, cast: [square({ ...GROUND, ...level(1.5) })], shade: 0 },
  "a shadow map on the floor": { scene: { shadows: true, floor: { color: [1, 1, 1] } }, cast: [], shade: 0.7 },
  "the ground shadow": { scene: { groundShadow: true }, cast: [], shade: 0.65 },
};

for (const [method, { scene, cast, shade }] of Object.entries(METHODS)) {
  // The casters are red, which hides them from this measure; a wide white square keeps the floor solid.
  const widener = square(flat([1, 1, 1], { ...level(1.5, -1), castsShadow: false }));
  const shadowUnder = async (casters, sun = SLANT) => {
    const picture = await draw([widener, ...cast, ...casters], { ...scene, camera: ABOVE, sun, focus: [0.6, 0.6, 0] });
    return measure(picture, (red) => (1 - red / 255) / (1 - shade));
  };

  Deno.test(`by ${method}, a box's shadow lands where the geometry says, and is nowhere twice as dark`, async () => {
    const at = [0.6, 0.6, -0.2], { area, centre } = await shadowUnder([{ model: BOX, at }]);
    assertClose(centre, shadowOf(at), 0.012);
    assertClose(area / (0.25 ** 2 * (2 + 1.5 + 1) / 1.5), 1, 0.03);
  });

  Deno.test(`by ${method}, a shadow follows a morph`, async () => {
    const vertices = Uint32Array.of(0, 1, 2, 3),
      positions = Float32Array.from([...vertices].flatMap(() => [0, 0.3, 0]));
    const model = square({ ...RED, ...level(0.125, 0.4, [0.6, 0]) }, {
      morphs: [{ kind: "vertex", vertices, positions }],
    });
    for (const weight of [0, 0.5, 1]) {
      const change = ({ pose }) => {
        pose.morphWeights[0] = weight;
        writeBounds(pose, measureExtents(model));
      };
      assertClose((await shadowUnder([{ model, change }])).centre, shadowOf([0.6, 0.4 + 0.3 * weight, 0]), 0.012);
    }
  });

  Deno.test(`by ${method}, cut-outs cast cut-out shadows, and flags and hiding are honoured`, async () => {
    const texture = image(32, 32, (x) => [255, 255, 255, x < 16 ? 255 : 0]);
    const card = (fields) => square({ ...RED, ...level(0.25, 0.75, [0.6, 0]), ...fields });
    for (const alphaMode of ["mask", "blend"]) {
      const { area, centre } = await shadowUnder([card({ texture, alphaMode })]);
      assertClose([area, ...centre], [0.125, ...shadowOf([0.475, 0.75, 0])], 0.012);
    }
    const flag = scene.shadows ? "castsShadow" : "groundShadow";
    assert.equal((await shadowUnder([card({ [flag]: false })])).area, 0);
    assert.equal((await shadowUnder([{ model: card(), change: (it) => it.hiddenMaterials.add(0) }])).area, 0);
  });

  Deno.test(`by ${method}, what is out of view or half faded still casts its share`, async () => {
    const card = square({ ...RED, ...level(0.25, 1.5, [2, -1]) });
    assertClose((await shadowUnder([card])).area, 0.25, 0.012);
    assertClose((await shadowUnder([{ model: card, change: (it) => it.tint = [1, 1, 1, 0.5] }])).area, 0.125, 0.012);
  });
}

Deno.test("a lit plane that casts shadows shows no acne, down to grazing light", async () => {
  const plane = square({ ...level(1.5), specular: [0, 0, 0] });
  for (const height of [1, 0.3, 0.1, 0.03]) {
    for (const camera of [ABOVE, { position: [0, 0.3, 0.5], target: [0, 0, 0] }]) {
      const scene = {
        camera,
        sun: sunFrom([1, height, 0.37], [1.5, 1.5, 1.5].map((value) => value * Math.min(1, 0.4 / height))),
      };
      const [shadowed, unshadowed] = [await draw(plane, { ...scene, shadows: true }), await draw(plane, scene)];
      assertClose(shadowed.data, unshadowed.data, 1, `at height ${height}`);
    }
  }
});

Deno.test("a ball does not shadow its own lit side", async () => {
  const ball = restyled(sphere({ radius: 0.9 }), { specular: [0, 0, 0] });
  assertClose((await draw(ball, { shadows: true })).data, (await draw(ball)).data, 3);
});

Deno.test("a shadow's edge is soft, and stays put while something else moves", async () => {
  const edgeAt = async (x) => {
    const model = squares([{ ...GROUND, ...level(1.5) }, { ...RED, ...level(0.25, 0.75, [0.75, -0.25]) }]);
    const change = ({ pose }) => pose.bounds[3] += x;
    const camera = { ...ABOVE, orthographicHeight: 0.1 };
    return await draw({ model, change }, { shadows: true, sun: SLANT, camera });
  };
  const first = await edgeAt(0);
  assert.ok(measure(first, (red) => red > 25 && red < 230).area > 0.2, "It is hard");
  for (const x of [0.0013, 0.0171, 0.09]) assertClose((await edgeAt(x)).data, first.data, 1);
});

Deno.test("on a large stage, the shadows of a small dancer stay sharp and those of the stage remain", async () => {
  const stage = squares([{ ...GROUND, ...level(30) }, { ...RED, ...level(2, 6, [28, -4]) }]);
  const fingers = squares([-0.06, 0, 0.06].map((z) => ({ ...RED, ...level(0.015, 0.75, [1, z - 0.5]) })));
  const scene = { shadows: true, sun: SLANT, focus: [1, 0.75, -0.5] };
  const near = await draw([stage, fingers], { ...scene, camera: { ...ABOVE, orthographicHeight: 0.2 } });
  assert.deepEqual([0.6, 0.3, 0, -0.3, -0.6].map((y) => pixelAt(near, 0, y)[0]), [0, 255, 0, 255, 0]);
  const camera = { ...ABOVE, position: [20, 5, 0], target: [20, 0, 0], orthographicHeight: 8 };
  const far = measure(await draw([stage, fingers], { ...scene, camera }), (red) => 1 - red / 255);
  assertClose([far.area, ...far.centre], [1, 0, 0], 0.06);
});

Deno.test("the ground shadow shows on a transparent background, and needs the sun above the plane", async () => {
  const card = square({ ...RED, ...level(0.25, 0.75, [1, -0.5]) });
  const scene = { groundShadow: true, camera: ABOVE, background: [0, 0, 0, 0] };
  assertColor(await draw(card, { ...scene, sun: SLANT }), [0, 0, 0, 0.35]);
  for (const toSun of [[1, 0, 0], [2, -1.5, -1]]) {
    assertColor(await draw(card, { ...scene, sun: sunFrom(toSun) }), [0, 0, 0, 0]);
  }
});

Deno.test("the ground shadow does not fight with a floor at height 0, nor show through what stands on it", async () => {
  const stage = square(flat([1, 1, 1], level(3)));
  const roof = square({ ...RED, ...level(3, 4) });
  const post = square(flat([0, 1, 0], { at: [0, 0.1, 0], half: 0.1, groundShadow: false }));
  const camera = { position: [0, 0.5, 2], target: [0, 0.1, 0], fov: 9 };
  const picture = await draw([stage, roof, post], { groundShadow: true, floor: {}, sun: sunFrom([0, 1, 0]), camera });
  assertColor(picture, [0, 1, 0]);
  assert.equal(measure(picture, (red, green) => red === green && Math.abs(red - 0.65 * 255) > 1).area, 0);
});

Deno.test("a shadow stays attached: a card a centimetre above the ground still casts one", async () => {
  const card = square({ ...RED, ...level(0.25, 0.01, [0.6, 0]) }),
    ground = square({ ...GROUND, ...level(1.5), castsShadow: false });
  // The eye is between the two, and looks down.
  const camera = {
    position: [0.6, 0.005, 0],
    target: [0.6, 0, 0],
    up: [0, 0, -1],
    orthographicHeight: 0.2,
    near: 0.001,
    far: 1,
  };
  const picture = await draw([ground, card], { shadows: true, camera, sun: SLANT, focus: [0.6, 0, 0] });
  assertColor(picture, [0, 0, 0]);
});
