import assert from "node:assert/strict";
import { cube, sphere, withToon } from "../../core/geometry/mod.ts";
import { vec3 } from "../../core/math.ts";
import { MaterialField } from "../../core/pose.ts";
import { assertClose } from "../support/assert.js";
import { atCorners, flat, image, level, materialMorph, plain, restyled, square, squares } from "./support/models.js";
import { ABOVE, assertColor, darkness, encode, measure, openStudio, pixelAt, sunFrom } from "./support/studio.js";

const draw = await openStudio();
const drawLarge = await openStudio({ width: 270, height: 270 });

const GREY = [0.5, 0.5, 0.5];
/** Red is u and green is v, so that a colour tells where it was looked up. */
const COORDINATES = image(256, 256, (x, y) => [x, y, 128]);
const RAMP = image(1, 256, (_, y) => [255 - y, 255 - y / 2, 255]);
const SHADE = [0, 127 / 255, 1];
const unit = (...vector) => [...vec3.normalize(vector)];

Deno.test("the base colour is diffuse × light + ambient, clamped, whichever way the light comes", async () => {
  const model = square({
    shading: "toon",
    diffuse: [0.8, 0.4, 1, 1],
    ambient: [0.1, 0.2, 0.7],
    texture: plain(255, 255, 128),
  });
  for (const toSun of [[0, 0, 1], [0, 0, -1]]) {
    assertColor(await draw(model, { sun: sunFrom(toSun, [0.5, 0.25, 0.6]) }), [0.5, 0.3, 128 / 255]);
  }
});

Deno.test("a texture multiplies, from its top left, and so does its alpha", async () => {
  const texture = image(8, 8, (x, y) => y < 4 ? x < 4 ? [255, 0, 0] : [0, 255, 0] : [0, 0, 255, x < 4 ? 255 : 102]);
  const picture = await draw(square(flat([0.5, 1, 1, 0.5], { texture })), { background: [0, 0, 0, 1] });
  assertColor(picture, [0.25, 0, 0], [-0.25, 0.25]);
  assertColor(picture, [0, 0.5, 0], [0.25, 0.25]);
  assertColor(picture, [0, 0, 0.5], [-0.25, -0.25]);
  assertColor(picture, [0, 0, 0.2], [0.25, -0.25]);
});

Deno.test("a small picture of a fine texture shows its mean", async () => {
  const texture = image(256, 256, (x) => x % 8 === 0 ? [255, 255, 255] : [0, 0, 0]);
  const picture = await draw(square(flat([1, 1, 1], { texture, half: 0.25 })));
  for (const x of [-0.1, 0, 0.07]) assertColor(picture, [1 / 8, 1 / 8, 1 / 8], [x, 0]);
});

Deno.test("a texture that is squeezed one way stays sharp the other way", async () => {
  const texture = image(16, 64, (x) => x % 2 ? [255, 255, 255] : [0, 0, 0]);
  const corners = [[-0.25, -0.5, 0], [0.25, -0.5, 0], [0.25, 0.5, 0], [-0.25, 0.5, 0]];
  const picture = await draw(square(flat([1, 1, 1], { texture, corners })));
  assert.ok(pixelAt(picture, 1.5 / 32)[0] - pixelAt(picture, 0.5 / 32)[0] > 200);
});

Deno.test("a sphere map is looked up by the view-space normal, and multiplies or adds", async () => {
  const [x, y, z] = unit(0.5, -0.3, 0.8), texel = [0.5 + x / 2, 0.5 - y / 2, 128 / 255];
  const sphereMap = COORDINATES, base = [0.2, 0.2, 0.2];
  const multiplied = await draw(square(flat(GREY, { sphereMap, sphereMode: "multiply", normal: [x, y, z] })));
  assertColor(multiplied, texel.map((value) => value / 2));
  const fromAbove = square(flat(base, { sphereMap, sphereMode: "add", ...level(0.5), normal: [x, z, -y] }));
  assertColor(await draw(fromAbove, { camera: ABOVE }), texel.map((value) => value + 0.2));
  assertColor(await draw(square(flat(GREY, { sphereMap, sphereMode: "none" }))), GREY);
});

Deno.test("a subtexture is looked up at the first extra UV", async () => {
  const mesh = { extraUvs: [atCorners([0.25, 0.75, 0, 0])] };
  const model = square(flat([1, 1, 1], { sphereMap: COORDINATES, sphereMode: "subtexture" }), { mesh });
  assertColor(await draw(model), [0.25, 0.75, 0.5]);
});

Deno.test("without self shadow, the ramp is looked up at 0.5 − N·L / 2", async () => {
  const model = square(flat([1, 1, 1], { toonMap: RAMP }));
  for (const facing of [1, 0.4, -0.2, -1]) {
    const v = 0.5 - facing / 2;
    assertColor(await draw(model, { sun: sunFrom([Math.sqrt(1 - facing ** 2), 0, facing]) }), [1 - v, 1 - v / 2, 1]);
  }
});

Deno.test("with self shadow, the shade gives way to the colour by min(3 N·L, visibility)", async () => {
  const wall = flat([1, 1, 1], { toonMap: RAMP });
  for (const facing of [0.9, 0.2, 0.1, -0.5]) {
    const share = Math.min(Math.max(3 * facing, 0), 1);
    const picture = await draw(square(wall), { shadows: true, sun: sunFrom([Math.sqrt(1 - facing ** 2), 0, facing]) });
    assertColor(picture, SHADE.map((shade) => shade + (1 - shade) * share));
  }
  const screened = (fields) => squares([{ ...wall, ...fields }, flat(GREY, { at: [1, 0, 1], half: 0.3 })]);
  const scene = { shadows: true, sun: sunFrom([1, 0, 1]) }, v = 0.5 - Math.SQRT1_2 / 2;
  assertColor(await draw(screened({}), scene), SHADE);
  assertColor(await draw(screened({ receivesShadow: false }), scene), [1 - v, 1 - v / 2, 1]);
  assertColor(await draw(screened({ toonMap: plain(255, 255, 255) }), scene), [1, 1, 1]);
});

Deno.test("the highlight is specular × light × (N·H)^power, and there is none at power 0", async () => {
  const toSun = unit(0.6, 0.2, 0.7), alignment = unit(toSun[0], toSun[1], toSun[2] + 1)[2];
  const specular = [1, 0.5, 0], sun = sunFrom(toSun, [0.6, 0.8, 1]);
  const shiny = (shininess) => square(flat([0.1, 0.1, 0.1], { specular, shininess }));
  assertColor(await draw(shiny(7), { sun }), specular.map((value, i) => 0.1 + value * sun.color[i] * alignment ** 7));
  assertColor(await draw(shiny(0), { sun }), [0.1, 0.1, 0.1]);
});

Deno.test("a material morph's tint has its alpha as its strength", async () => {
  const tinted = (fields, field, multiply, add) => ({
    model: square(flat(GREY, fields), { morphs: [materialMorph("add", { 16: 1 })] }),
    change: ({ pose }) => pose.materials.set([...multiply, ...add], field),
  });
  const texel = plain(204, 204, 204), multiply = [0.5, 1, 0, 0.25], add = [0, 0, 0.2, 0.25], result = [0.4, 0.8, 0.2];
  const multiplied = result.map((value) => 0.5 * (0.5 + value / 2));
  const { textureMultiply, sphereMultiply, toonMultiply } = MaterialField;
  assertColor(await draw(tinted({ texture: texel }, textureMultiply, multiply, add)), multiplied);
  assertColor(await draw(tinted({ toonMap: texel }, toonMultiply, multiply, add)), multiplied);
  const sphere = (sphereMode) => tinted({ sphereMap: texel, sphereMode }, sphereMultiply, multiply, add);
  assertColor(await draw(sphere("multiply")), multiplied);
  assertColor(await draw(sphere("add")), result.map((value) => 0.5 + value / 2));
});

Deno.test("a material that a morph fades blends, and at alpha 0 is gone with its outline", async () => {
  const ball = restyled(sphere({ radius: 0.5 }), flat([0, 0, 0], { edge: true, edgeSize: 30 }));
  const faded = (alpha, model) => ({
    model: { ...model, morphs: [materialMorph("multiply", { 3: 0 })] },
    change: ({ pose }) => pose.materials[MaterialField.diffuse + 3] = alpha,
  });
  assertColor(await draw(faded(0.25, square(flat([0, 0, 0])))), [0.75, 0.75, 0.75]);
  assert.equal(measure(await draw(faded(0, ball)), darkness).area, 0);
});

Deno.test("materials blend in the file's order and write depth, except where alpha is 0", async () => {
  const veil = flat([1, 0, 0, 0.5], { at: [0, 0, 1] }), wall = flat([0, 0, 1]);
  assertColor(await draw(squares([wall, veil])), [0.5, 0, 0.5]);
  assertColor(await draw(squares([veil, wall])), [1, 0.5, 0.5]);
  assertColor(await draw(squares([{ ...veil, texture: plain(0, 0, 0, 0) }, wall])), [0, 0, 1]);
  assertColor(await draw(squares([wall, flat([0, 1, 0])])), [0, 1, 0]);
});

Deno.test("only a double-sided material shows its back", async () => {
  const camera = { position: [0, 0, -5], target: [0, 0, 0] };
  assertColor(await draw(square(flat(GREY)), { camera }), [1, 1, 1]);
  assertColor(await draw(square(flat(GREY, { doubleSided: true })), { camera }), GREY);
});

Deno.test("an outline is edge size × vertex scale × height / 640 pixels wide, at any distance", async () => {
  const ball = restyled(sphere({ radius: 0.3, segments: 96 }), flat([1, 1, 1], { edge: true, edgeSize: 8 }));
  const widthOf = async (model, camera) => {
    const picture = await drawLarge(model, { camera, background: [0, 0, 0, 0] });
    const radius = (weigh) => Math.sqrt(measure(picture, weigh).area / Math.PI) * 135;
    return radius((_r, _g, _b, alpha) => alpha / 255) - radius((red, _g, _b, alpha) => red * alpha / 255 ** 2);
  };
  const from = (distance) => ({ position: [0, 0, distance], target: [0, 0, 0] });
  for (const camera of [from(3), from(9), { ...from(3), orthographicHeight: 1 }]) {
    assertClose(await widthOf(ball, camera), 8 * 270 / 640, 0.15);
  }
  const edgeScales = ball.mesh.edgeScales.map(() => 0.5);
  assertClose(await widthOf({ ...ball, mesh: { ...ball.mesh, edgeScales } }, from(3)), 4 * 270 / 640, 0.15);
  assertClose(await widthOf(restyled(ball, { toonStyle: "smooth" }), from(3)), 8 * 270 / 540, 0.15);
  assertClose(await widthOf(restyled(ball, { edge: false }), from(3)), 0, 0.01);
});

Deno.test("an outline has its own colour and alpha, and closes round hard edges by the edge normals", async () => {
  const box = restyled(await withToon(cube({ size: 1 })), { edgeSize: 54 * Math.sqrt(3), edgeColor: [1, 0, 0, 0.5] });
  const picture = await draw(box);
  assertColor(picture, [1, 0.5, 0.5], [0.6, 0]);
  assertColor(picture, [1, 0.5, 0.5], [0.6, 0.6]);
  assertColor(picture, [1, 1, 1], [0.75, 0]);
});

Deno.test("toon shading honours vertex colours, emission, normal maps and alpha modes", async () => {
  const colors = atCorners([0.2, 0.5, 1, 1]);
  assertColor(
    await draw(square(flat([1, 1, 1], { vertexColors: true }), { mesh: { colors } })),
    [0.2, 0.5, 1].map(encode),
  );
  assertColor(await draw(square(flat([1, 1, 0.5]), { mesh: { colors } })), [1, 1, 0.5]);
  assertColor(await draw(square(flat(GREY, { emission: [0.4, 0.4, 0], emissionMap: plain(255, 0, 0) }))), [
    0.9,
    0.5,
    0.5,
  ]);

  const bumpy = square(flat([1, 1, 1], { toonMap: RAMP, normalMap: plain(204, 128, 230) }), {
    mesh: { tangents: atCorners([1, 0, 0, 1]) },
  });
  assertColor(await draw(bumpy, { sun: sunFrom([1, 0, 0]) }), [0.8, 0.9, 1]);

  assertColor(await draw(square(flat([0, 0, 0, 0.3], { alphaMode: "opaque" }))), [0, 0, 0]);
  assertColor(await draw(square(flat([0, 0, 0, 0.3], { alphaMode: "mask" }))), [1, 1, 1]);
  assertColor(await draw(square(flat([0, 0, 0, 0.6], { alphaMode: "mask" }))), [0, 0, 0]);
});

Deno.test("MMD's sphere map, ramp and highlight are worked out at each vertex, and smooth ones at each pixel", async () => {
  // The normals lean 60° to the left and to the right, so in the middle they come to half a unit along Z.
  const leaning = (fields) => {
    const model = square(flat([1, 1, 1], fields)), { positions, normals } = model.mesh;
    for (let at = 0; at < normals.length; at += 3) normals.set([Math.sign(positions[at]) * 0.866, 0, 0.5], at);
    return model;
  };
  const sun = sunFrom([0, 0, 1], [1, 1, 1]), shiny = { ambient: [0, 0, 0], diffuse: [0, 0, 0, 1], shininess: 2 };
  assertColor(await draw(leaning({ toonMap: RAMP }), { sun }), [0.75, 0.875, 1]);
  assertColor(await draw(leaning({ toonMap: RAMP, toonStyle: "smooth" }), { sun }), [1, 1, 1]);
  assertColor(await draw(leaning({ ...shiny, specular: [1, 0, 0] }), { sun }), [0.25, 0, 0]);
  assertColor(await draw(leaning({ ...shiny, specular: [1, 0, 0], toonStyle: "smooth" }), { sun }), [1, 0, 0]);
  const x = 8.5 / 32, sphered = await draw(leaning({ sphereMap: COORDINATES, sphereMode: "multiply" }));
  assertColor(sphered, [0.5 + 0.866 * x, 0.5, 0.5], [x, 0]);
});

Deno.test("MMD's edge shows through a cut-out, but not through a translucent surface that comes later", async () => {
  const inked = { edge: true, edgeColor: [1, 0, 0, 1] };
  const hollow = restyled(sphere({ radius: 0.5 }), flat([0, 0, 0], inked));
  const cutOut = (toonStyle) => ({
    ...restyled(hollow, { texture: 0, toonStyle }),
    textures: [{ path: "clear", image: plain(0, 0, 0, 0) }],
  });
  assertColor(await draw(cutOut("mmd")), [1, 0, 0]);
  assertColor(await draw(cutOut("smooth")), [1, 1, 1]);

  const turnedAway = flat([0, 0, 0], { ...inked, corners: [[-1, -1, 0], [-1, 1, 0], [1, 1, 0], [1, -1, 0]] });
  const picture = await draw(squares([turnedAway, flat([0, 0, 1, 0.5], { at: [0, 0, 1] })]));
  assertColor(picture, [0.5, 0.5, 1]);
  assertColor(picture, [1, 0, 0], [0.75, 0]);
});
