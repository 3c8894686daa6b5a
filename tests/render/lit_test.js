import assert from "node:assert/strict";
import { cube, sphere } from "../../core/geometry/mod.ts";
import { mat4, vec3 } from "../../core/math.ts";
import { assertClose, odoriError } from "../support/assert.js";
import { atCorners, flat, image, level, plain, restyled, square, squares } from "./support/models.js";
import {
  assertColor,
  darkness,
  decode,
  encode,
  FRONT,
  measure,
  openStudio,
  pixelAt,
  sunFrom,
} from "./support/studio.js";

const draw = await openStudio();

const MATT = { specular: [0, 0, 0] };
const TANGENTS = { tangents: atCorners([1, 0, 0, 1]) };
const grey = (linear) => [linear, linear, linear].map(encode);
/** Only these lights: no sun and no studio. */
const litBy = (...lights) => ({
  sun: sunFrom([0, 0, 1], [0, 0, 0]),
  lights: [{ kind: "ambient", intensity: 0 }, ...lights],
});
const from = (direction, intensity = 1) => ({
  kind: "directional",
  direction: direction.map((value) => -value),
  intensity,
});

Deno.test("a matt surface shows albedo × light × N·L, summed in linear space", async () => {
  const model = square({ ...MATT, diffuse: [0.8, 0.4, 0.2, 1], texture: plain(255, 255, 128) });
  const albedo = [0.8, 0.4, 0.2 * decode(128 / 255)];
  assertColor(await draw(model, litBy(from([0, 0, 1]))), albedo.map(encode));
  const lights = [from([3, 0, 4], 0.5), { kind: "ambient", color: [0.5, 0.25, 1], intensity: 0.4 }, from([0, 0, -1])];
  assertColor(await draw(model, litBy(...lights)), [0.6, 0.5, 0.8].map((light, i) => encode(light * albedo[i])));
});

Deno.test("point and spot lights fall off with the square of distance, and a spot ends at its angle", async () => {
  const wall = square({ ...MATT, half: 1 }), centre = [1 / 64, -1 / 64];
  assertColor(await draw(wall, litBy({ kind: "point", position: [...centre, 2] })), grey(0.25));
  const spot = { kind: "spot", position: [...centre, 1], direction: [0, 0, -1], angle: Math.atan(0.6), softness: 0.1 };
  const picture = await draw(wall, litBy(spot));
  assertColor(picture, grey(1));
  assertColor(picture, grey(1.25 ** -1.5), [0.5, 0]);
  assertColor(picture, grey(0), [0.65, 0]);
});

Deno.test("more lights than fit are refused", async () => {
  const lights = Array.from({ length: 4097 }, () => from([0, 0, 1], 1 / 8192));
  assertColor(await draw(square(MATT), litBy(...lights.slice(1))), grey(0.5));
  await assert.rejects(draw(square(MATT), litBy(...lights)), odoriError("limit", /4096 lights/));
});

Deno.test("a highlight peaks at reflectance / (4 roughness⁴), in the metal's colour", async () => {
  const scene = litBy(from([0, 0, 1], 0.2)), peak = (roughness) => 0.2 / (4 * roughness ** 4);
  const gold = { diffuse: [1, 0.7, 0.3, 1], metallic: 1, roughness: 0.5 };
  assertColor(await draw(square(gold), scene), [1, 0.7, 0.3].map((value) => encode(value * peak(0.5))));
  const mapped = { ...gold, roughness: 1, metallicRoughnessMap: plain(0, 153, 255) };
  assertColor(await draw(square(mapped), scene), [1, 0.7, 0.3].map((value) => encode(value * peak(0.6))));
  const plastic = {
    ...gold,
    diffuse: [0, 0, 0, 1],
    metallicRoughnessMap: plain(0, 255, 0),
    specularMap: plain(255, 0, 255),
  };
  assertColor(await draw(square(plastic), scene), [0.04, 0, 0.04].map((value) => encode(value * peak(0.5))));
});

Deno.test("emission adds, occlusion dims only ambient light, and vertex colours multiply", async () => {
  const glowing = square({ ...MATT, emission: [0.5, 0.5, 0], emissionMap: plain(128, 255, 255) });
  assertColor(await draw(glowing, litBy()), [0.5 * decode(128 / 255), 0.5, 0].map(encode));
  const scene = litBy({ kind: "ambient", intensity: 0.5 }, from([0, 0, 1], 0.25));
  assertColor(await draw(square({ ...MATT, occlusionMap: plain(51, 255, 255) }), scene), grey(0.35));
  const occlusionMap = image(8, 1, (x) => [x < 2 ? 0 : 255, 0, 0]), extraUvs = [atCorners([0.125, 0.5, 0, 0])];
  assertColor(await draw(square({ ...MATT, occlusionMap, occlusionUv: 1 }, { mesh: { extraUvs } }), scene), grey(0.25));
  const painted = square({ ...MATT, vertexColors: true }, { mesh: { colors: atCorners([0.2, 0.4, 0.8, 1]) } });
  assertColor(await draw(painted, scene), [0.15, 0.3, 0.6].map(encode));
});

Deno.test("a normal map's green points up the image, unless its scale or a mirror turns it over", async () => {
  const bumpy = (fields = {}) => square({ ...MATT, normalMap: plain(128, 204, 230), ...fields }, { mesh: TANGENTS });
  const above = litBy(from([0, 3, 4])), facing = 1, averted = 0.8 * 0.8 - 0.6 * 0.6;
  assertColor(await draw(bumpy(), above), grey(facing));
  assertColor(await draw(bumpy({ normalScale: [1, -1] }), above), grey(averted));
  const scaled = (scale) => ({ model: bumpy(), change: ({ matrix }) => mat4.scaling(scale, matrix) });
  assertColor(await draw(scaled([-1, 1, 1]), above), grey(facing));
  assertColor(await draw(scaled([1, -1, 1]), above), grey(averted));
});

Deno.test("the back of a double-sided surface is lit as a front", async () => {
  const camera = { ...FRONT, position: [0, 0, -5] };
  assertColor(
    await draw(square({ ...MATT, doubleSided: true }), { ...litBy(from([0, 0, -1], 0.5)), camera }),
    grey(0.5),
  );
});

Deno.test("under the default light, lit white is nearly toon white, and a mirror has something to show", async () => {
  const [white] = pixelAt(await draw(square({})));
  assert.ok(white > 215 && white < 250, `White is ${white}`);
  const camera = { position: [0, 0.5, 2], target: [0, 0, 0] };
  const [top] = pixelAt(await draw(square({ ...level(1), diffuse: [0.8, 0.8, 0.8, 1] }), { camera }));
  assert.ok(top < 245, `A pale top, at ${top}, is lost on a white background`);
  const chrome = restyled(sphere({ radius: 0.9 }), { metallic: 1, roughness: 0.1 });
  const picture = await draw(chrome, { sun: sunFrom([0, 1, 0], [0, 0, 0]) });
  assert.ok(pixelAt(picture, 0, 0.2)[0] > pixelAt(picture, 0, -0.2)[0] + 40);
  assert.ok(pixelAt(picture, 0, -0.2)[0] > 60);
});

Deno.test("an unlit texture comes out as it went in, by its own wrapping and filtering", async () => {
  const stripes = image(2, 1, (x) => x ? [200, 100, 7] : [10, 20, 30]);
  const mesh = { uvs: Float32Array.of(0, 1, 2, 1, 2, 0, 0, 0) };
  const past = async (mode) => {
    const texture = { image: stripes, wrap: [mode, mode], filter: "nearest" };
    const picture = await draw(square({ shading: "unlit", texture }, { mesh }));
    return [pixelAt(picture, 0.03)[0], pixelAt(picture, 0.45)[0]];
  };
  assert.deepEqual(await past("repeat"), [10, 200]);
  assert.deepEqual(await past("mirror-repeat"), [200, 10]);
  assert.deepEqual(await past("clamp-to-edge"), [200, 200]);
  assertColor(
    await draw(square({ shading: "unlit", diffuse: [0.2, 0.2, 0.2, 1], texture: { path: "missing" } })),
    grey(0.2),
  );
});

Deno.test("blended parts come after opaque ones, from far to near, whatever the file's order", async () => {
  const pane = (diffuse, z) => ({
    shading: "unlit",
    alphaMode: diffuse[3] < 1 ? "blend" : "opaque",
    diffuse,
    at: [0, 0, z],
  });
  const layers = [pane([1, 0, 0, 0.5], 2), pane([0, 1, 0, 0.5], 1), pane([0, 0, 1, 1], 0)];
  assertColor(await draw(squares(layers)), [0.5, 0.25, 0.25]);
  assertColor(await draw(layers.map((layer) => square(layer))), [0.5, 0.25, 0.25]);
});

Deno.test("a translucent double-sided ball draws its back before its front", async () => {
  const ball = restyled(sphere({ radius: 0.9 }), {
    ...MATT,
    diffuse: [1, 1, 1, 0.5],
    alphaMode: "blend",
    doubleSided: true,
  });
  for (const turn of [0, Math.PI]) {
    const turned = { model: ball, change: ({ matrix }) => mat4.rotationY(turn, matrix) };
    const picture = await draw(turned, { ...litBy(from([1, 0, 0], 1e4)), background: [0, 0, 0, 1] });
    assertColor(picture, [0.5], [0.4, 0]);
    assertColor(picture, [0.25], [-0.4, 0]);
  }
});

Deno.test("a mask cuts out at its cutoff, with a smooth edge", async () => {
  const texture = image(64, 64, (x, y) => [0, 0, 0, 255 * Math.max(0, 1 - Math.hypot(x - 31.5, y - 31.5) / 32)]);
  const picture = await draw(square({ shading: "unlit", alphaMode: "mask", alphaCutoff: 0.25, texture, half: 1 }));
  assertClose(measure(picture, darkness).area, Math.PI * 0.75 ** 2, 0.02);
  assertColor(picture, [0, 0, 0], [0.6, 0]);
  assert.ok(measure(picture, (red) => red > 0 && red < 255).area > 0.05);
});

Deno.test("lines and points are a pixel wide, and unlit", async () => {
  const at = [1 / 64, 1 / 64, 0], red = { diffuse: [1, 0, 0, 1], at }, ink = (_, green) => 1 - green / 255;
  const line = await draw(square({ ...red, topology: "line-list", indexCount: 2 }), litBy());
  assertClose(measure(line, ink).area * 32 ** 2, 32, 1.5);
  assertColor(line, [1, 0, 0], [0, -0.49]);
  assertClose(measure(await draw(square({ ...red, topology: "point-list" })), ink).area * 32 ** 2, 4, 0.01);
});

const GLASS = { shading: "glass", roughness: 0, ior: 1.5 };
const mark = (at) => square(flat([0, 0, 0], { at, half: 0.125 }));
const isBlack = (red) => red < 128;

Deno.test("a slab of glass shifts what lies behind it by Snell's law", async () => {
  const tilt = 0.6, thickness = 0.8, bent = Math.asin(Math.sin(tilt) / 1.5);
  const slab = {
    model: restyled(cube({ size: 1 }), GLASS),
    change: ({ matrix }) => mat4.scale(mat4.rotationY(tilt), [4, 4, thickness], matrix),
  };
  const { centre, area } = measure(await draw([slab, mark([0, 0, -2])], { ...litBy(), focus: [0, 0, -2] }), isBlack);
  assertClose(centre, [thickness * Math.sin(tilt - bent) / Math.cos(bent), 0], 0.02);
  assertClose(area, 0.25 ** 2, 0.01);
});

Deno.test("a glass ball turns over what lies far behind it, and leaves what is in front", async () => {
  const ball = restyled(sphere({ radius: 0.5 }), GLASS), scene = { ...litBy(), focus: [0, 0, -2] };
  const { centre } = measure(await draw([ball, mark([0.25, 0.25, -2])], scene), isBlack);
  assert.ok(centre[0] < -0.05 && centre[1] < -0.05, `It is at ${centre}`);
  const inFront = measure(await draw([ball, mark([0.25, 0.25, 1])], scene), isBlack);
  assertClose([...inFront.centre, inFront.area], [0.25, 0.25, 0.25 ** 2], 1e-6);
});

Deno.test("a sheet of glass bends rays only by its normal map, and stains and frosts them", async () => {
  const scene = { ...litBy(), focus: [0, 0, -2] };
  const through = (fields) =>
    draw([square({ ...GLASS, half: 1, ...fields }, { mesh: TANGENTS }), mark([0, 0, -2])], scene);
  assertClose(measure(await through({}), isBlack).centre, [0, 0], 1e-6);
  const [slope] = vec3.normalize([26, 0, 127]), wedge = Math.asin(slope);
  const deviation = Math.asin(1.5 * Math.sin(wedge - Math.asin(slope / 1.5)));
  assertClose(
    measure(await through({ normalMap: plain(154, 128, 255) }), isBlack).centre,
    [2 * Math.tan(deviation), 0],
    0.02,
  );
  assertClose(pixelAt(await through({ diffuse: [1, 0, 0.2, 1] }), 0.7), [249, 0, 121, 255], 3);
  const blurred = (picture) => measure(picture, (red) => red > 20 && red < 220).area;
  assert.ok(blurred(await through({ roughness: 1 })) > blurred(await through({})) + 0.03);
});

Deno.test("clear glass on a transparent background is nearly transparent", async () => {
  const [, , , alpha] = pixelAt(await draw(square(GLASS), { background: [0, 0, 0, 0] }));
  assert.ok(alpha > 0 && alpha < 80, `Its alpha is ${alpha}`);
});
