import assert from "node:assert/strict";
import { sphere } from "../../core/geometry/mod.ts";
import { effect } from "../../render/mod.ts";
import { assertClose, odoriError } from "../support/assert.js";
import { panorama } from "../support/panoramas.js";
import { flat, level, restyled, square } from "./support/models.js";
import { ABOVE, assertColor, encode, meanLight, openStudio, pixelAt, sunFrom, under } from "./support/studio.js";

const draw = await openStudio();
const GREY = panorama(8, () => 0.5), MATT = { specular: [0, 0, 0] };
const ball = (fields) => restyled(sphere({ radius: 0.9 }), fields);
const glowing = (emission, half = 0.5) => square({ shading: "unlit", diffuse: [0, 0, 0, 1], emission, half });
const grey = (linear) => [linear, linear, linear].map(encode);

Deno.test("under a uniform sky a surface shows its albedo's share, and a white one all, drawn and traced alike", async () => {
  const cases = [
    [{ ...MATT, diffuse: [0.4, 0.4, 0.4, 1] }, 0.2],
    ...[0.2, 0.6, 1].map((roughness) => [{ metallic: 1, roughness }, 0.5]),
    [{ roughness: 0.5, clearcoat: 1, clearcoatRoughness: 0.3, sheen: [1, 1, 1], sheenRoughness: 0.7 }, 0.5],
  ];
  for (const trace of [0, 12]) {
    for (const [fields, expected] of cases) {
      const picture = await draw(ball(fields), { ...under(GREY), trace });
      for (const at of [[0, 0], [0.65, 0]]) {
        const shown = 255 * encode(meanLight(picture, at, 0.125)[1]);
        assertClose(shown, 255 * encode(expected), 3, `${JSON.stringify(fields)} at ${at}, with ${trace} samples`);
      }
    }
  }
});

Deno.test("a small, bright sun in a panorama lights a matt surface by its cosine, and turns with the sky", async () => {
  const toSun = [0.6, 0, 0.8], isSun = (x, y, z) => x * toSun[0] + y * toSun[1] + z * toSun[2] > 0.9995;
  const sky = panorama(512, (...way) => isSun(...way) ? 1e5 : 0);
  // Texels on the horizon have this solid angle, and a white surface shows 1 / π of the irradiance.
  const facing = sky.radiance.reduce((sum, value) => sum + value) / 3 * (2 * Math.PI / 512) ** 2 / Math.PI;
  for (const trace of [0, 4]) {
    for (const turn of [0, 0.5]) {
      const scene = { ...under(sky), environmentStrength: 0.5 / facing, environmentRotation: turn, trace };
      const expected = 0.5 * Math.cos(Math.asin(0.6) + turn);
      assertClose(meanLight(await draw(square(MATT), scene), [0, 0], 0.4)[0], expected, 0.02, `${turn}, ${trace}`);
    }
  }
});

Deno.test("the background and a mirror show the panorama the right way round, sharp or blurred", async () => {
  const sky = panorama(256, (x, y, z) => [x > 0, y > 0, z > 0].map(Number));
  const scene = { ...under(sky), showEnvironment: true, camera: { position: [0, 0, 5], target: [0, 0, 0], fov: 40 } };
  const picture = await draw(ball({ metallic: 1, roughness: 0 }), scene);
  assertColor(picture, [1, 1, 0], [0.8, 0.8]);
  assertColor(picture, [0, 0, 0], [-0.8, -0.8]);
  assertClose(meanLight(picture, [0.15, -0.15], 0.03), [1, 0, 1], 0.03);
  const [red] = meanLight(await draw([], { ...scene, environmentBlur: 1 }), [0.8, 0], 0.03);
  assertClose(red, (1 + Math.sin(Math.atan(0.8 * Math.tan(Math.PI / 9)))) / 2, 0.03);
});

Deno.test("texels that are not finite spoil nothing, and a map of the wrong shape is refused", async () => {
  const sky = panorama(64, () => 0.5);
  Object.assign(sky.radiance, { 3000: NaN, 3300: Infinity, 2500: -Infinity });
  for (const trace of [0, 4]) {
    assertClose(meanLight(await draw(ball(MATT), { ...under(sky), trace }), [0, 0], 0.5), [0.5, 0.5, 0.5], 0.01);
  }
  await assert.rejects(draw([], under({ ...sky, width: 3 })), odoriError("usage", /three floats/));
  await assert.rejects(draw([], { exposure: NaN }), odoriError("usage", /exposure/));
});

Deno.test("the clear sky is blue by day, red towards a low sun and dark by night, whatever came before", async () => {
  const towards = async (height, toSun) => {
    const camera = { position: [0, 0, 0], target: [0, height, -1] };
    return meanLight(await draw([], { environment: "sky", showEnvironment: true, camera, sun: sunFrom(toSun) }));
  };
  const day = await towards(0.8, [0, 1, 1]),
    dusk = await towards(0.05, [0.3, 0.03, -1]),
    night = await towards(0.8, [0, -1, 1]);
  assert.ok(day[2] > 1.5 * day[0] && dusk[0] > 1.5 * dusk[2] && night[2] < 0.03, `${day}; ${dusk}; ${night}`);
  assert.deepEqual(await towards(0.8, [0, 1, 1]), day);
});

Deno.test("an environment lights a toon surface by its colour, and with none it is dark", async () => {
  const toon = square(flat([0.8, 0.8, 0.8]));
  const [linear] = meanLight(await draw(toon));
  assertClose(meanLight(await draw(toon, under(panorama(8, () => [0.5, 0.25, 0])))), [linear / 2, linear / 4, 0], 0.01);
  assertColor(await draw(toon, under("none")), [0, 0, 0]);
});

Deno.test("a shadow catcher shows only shadows, as dark as the sun's share of the light", async () => {
  const roof = square({ ...level(0.25, 0.5, [-0.5, 0]), doubleSided: true });
  const scene = { environment: GREY, sun: sunFrom([-2, 1, 0]), shadows: true, shadowCatcher: true, camera: ABOVE };
  const sun = 0.66 / Math.hypot(2, 1), left = 0.5 / (0.5 + sun);
  const clear = await draw(roof, { ...scene, background: [0, 0, 0, 0] });
  assertClose(pixelAt(clear, 0.5, 0), [0, 0, 0, 255 * (1 - encode(left))], 2);
  assert.equal(pixelAt(clear, 0.5, 0.7)[3], 0);
  // Traced, the roof also hides about a hundredth of the sky.
  assertClose(meanLight(await draw(roof, { ...scene, trace: 8 }), [0.5, 0])[0], left - 0.008, 0.015);
});

Deno.test("exposure scales light past white too, and leaves the background", async () => {
  const picture = await draw(glowing([8, 4, 1]), { exposure: -4, background: [0.2, 0.4, 0.6, 1] });
  assertColor(picture, [0.5, 0.25, 1 / 16].map(encode));
  assertColor(picture, [0.2, 0.4, 0.6], [0.8, 0.8]);
});

Deno.test("tone maps give their published greys, and keep brighter lights apart", async () => {
  const through = (toneMap, light) => draw(glowing([light, light, light]), { toneMap });
  assertColor(await through("neutral", 0.5), grey(0.46));
  assertColor(await through("neutral", 2), grey(1 - 0.24 ** 2 / (1.96 - 0.52)));
  assertClose(pixelAt(await through("agx", 0.18))[1], 127.5, 2);
  assertClose(pixelAt(await through("aces", 0.18 * 0.6))[1], 255 * encode(0.1056), 2);
  for (const toneMap of ["neutral", "agx", "aces"]) {
    const [dim, bright] = [pixelAt(await through(toneMap, 1.5))[1], pixelAt(await through(toneMap, 4))[1]];
    assert.ok(dim + 3 < bright && bright < 255, `${toneMap}: ${dim}, ${bright}`);
  }
});

Deno.test("light past white reaches bloom and depth of field, with no tone map", async () => {
  const beside = async (light, effects, x, behind = []) => {
    const picture = await draw([glowing([light, light, light], 1 / 16), ...behind], { ...under("studio"), effects });
    return meanLight(picture, [x, 0], 1 / 64)[0];
  };
  const bloom = [effect("bloom")], dof = [effect("dof", { distance: 1, radius: 24 })];
  assert.ok(await beside(20, bloom, 0.2) > 3 * await beside(1, bloom, 0.2));
  const wall = [{ model: glowing([0, 0, 0], 1), at: [0, 0, -0.01] }];
  assertClose(await beside(4.04, dof, 0.11, wall) / await beside(1.01, dof, 0.11, wall), 4, 0.3);
  assert.ok(await beside(4.04, dof, 0.11) > 2 * await beside(1.01, dof, 0.11), "Over nothing, it has been clipped");
});
