import assert from "node:assert/strict";
import path from "node:path";
import { cube, sphere } from "../../core/geometry/mod.ts";
import { REQUIRED_ROLES } from "../../core/humanoid/roles.ts";
import { mat4 } from "../../core/math.ts";
import { createDance, createDancer, createRenderer, createStage, loadImage, loadModel } from "../../mod.ts";
import { buildBvh, LEAF, NO_CHILD } from "../../render/trace/bvh.ts";
import { assertClose } from "../support/assert.js";
import { SHARED, sharedTest } from "../support/shared.js";
import { flat, image, plain, restyled, square, squares } from "./support/models.js";
import { darkness, decode, meanLight, measure, openStudio, sceneWith, sunFrom, under } from "./support/studio.js";

const draw = await openStudio();
const DARK = under("none"), MATT = { specular: [0, 0, 0] };
const unlit = (color, more) => ({ shading: "unlit", diffuse: [...color, 1].slice(0, 4), ...more });

Deno.test("a tree holds every item once, and stays shallow whatever they are", () => {
  const sizes = { "one place": () => 1, "each twice the last": (item) => 1.05 ** item, "not numbers": () => NaN };
  for (const [name, sizeOf] of Object.entries(sizes)) {
    const { children, heights } = buildBvh(
      Float32Array.from({ length: 6000 }, (_, at) => at % 6 < 3 ? 0 : sizeOf(at / 6 | 0)),
    );
    const items = children.filter((child) => child >= LEAF && child !== NO_CHILD).map((child) => child - LEAF).sort();
    assert.deepEqual([...items], [...Array(1000).keys()], name);
    assert.ok(heights[0] < 20, name);
    children.forEach((child, at) => assert.ok(child >= LEAF || child > at >> 2 && heights[child] < heights[at >> 2]));
  }
});

Deno.test("inside a glowing room, light that bounces adds up to emission / (1 - albedo)", async () => {
  const room = restyled(cube({ size: 12 }), {
    ...MATT,
    doubleSided: true,
    diffuse: [0.7, 0.4, 0, 1],
    emission: [0.2, 0.2, 0.2],
  });
  assertClose(meanLight(await draw(room, { ...DARK, trace: 4 }), [0, 0], 1), [0.2 / 0.3, 0.2 / 0.6, 0.2], 0.012);
});

Deno.test("a square lamp lights a wall by its form factor, and is not seen from behind", async () => {
  const lamp = square({
    ...MATT,
    diffuse: [0, 0, 0, 1],
    emission: [2, 2, 2],
    corners: [[0.5, -0.5, 1], [-0.5, -0.5, 1], [-0.5, 0.5, 1], [0.5, 0.5, 1]],
  });
  const side = 0.5 / Math.hypot(0.5, 1), formFactor = 4 / Math.PI * side * Math.atan(side);
  assertClose(
    meanLight(await draw([square({ ...MATT, half: 1 }), lamp], { ...DARK, trace: 8 }))[0],
    2 * formFactor,
    0.012,
  );
});

Deno.test("textures, cut-outs, layers in one plane, mirrors and hidden parts are traced as they are drawn", async () => {
  const texture = { image: image(2, 2, (x, y) => [x * 200, y * 200, 100, x && y ? 0 : 255]), filter: "nearest" };
  const model = squares([
    unlit([0.1, 0.5, 0.1], { half: 0.9 }),
    unlit([1, 1, 1], { half: 0.8, texture, alphaMode: "mask" }),
    unlit([1, 0, 0], { at: [0, 0, 1], half: 1 }),
  ]);
  const cast = {
    model,
    change: ({ matrix, hiddenMaterials }) => (mat4.scaling([-1, 1, 1], matrix), hiddenMaterials.add(2)),
  };
  const [drawn, traced] = [await draw(cast, DARK), await draw(cast, { ...DARK, trace: 2 })];
  for (const at of [[-0.4, 0.4], [0.4, 0.4], [0.4, -0.4], [-0.4, -0.4]]) {
    assertClose(meanLight(traced, at), meanLight(drawn, at), 0.005);
  }
  const veil = square(unlit([1, 1, 1, 0.25], { alphaMode: "blend" }));
  assertClose(meanLight(await draw(veil, { ...DARK, trace: 8 }), [0, 0], 0.4)[0], 0.25, 0.01);
});

Deno.test("a slab of glass shifts what is behind it by Snell's law, and absorbs by its depth", async () => {
  const tilt = 0.6, thickness = 0.8, bent = Math.asin(Math.sin(tilt) / 1.5);
  const model = restyled(cube({ size: 1 }), { shading: "glass", roughness: 0, attenuationColor: [1, 0.5, 1] });
  const slab = { model, change: ({ matrix }) => mat4.scale(mat4.rotationY(tilt), [4, 4, thickness], matrix) };
  const cast = [slab, square(unlit([1, 1, 1], { at: [0, 0, -2], half: 0.125 }))];
  const shift = thickness * Math.sin(tilt - bent) / Math.cos(bent);
  for (const trace of [0, 8]) {
    const picture = await draw(cast, { ...DARK, trace, focus: [0, 0, -2] });
    assertClose(measure(picture, (red) => red > 200).centre, [shift, 0], 0.02);
    const [red, green] = meanLight(picture, [shift, 0], 0.06);
    assertClose([red, green / red], [0.96 ** 2, 0.5 ** (thickness / Math.cos(bent))], 0.05);
  }
});

Deno.test("a toon surface is traced as a matt one, and keeps its outline's width", async () => {
  const ball = restyled(sphere({ radius: 0.5 }), flat([0.8, 0.8, 0.8], { edge: true, edgeSize: 60 }));
  const scene = { ...under("studio"), lights: [{ kind: "ambient" }], background: [1, 1, 1, 1] };
  // A pixel that is half ink is a blend of light where it is traced, and of gamma-encoded values where it is drawn.
  const ink = (picture, half = 168) => measure(picture, (red) => red < half).area;
  const traced = await draw(ball, { ...scene, trace: 8 });
  assertClose(meanLight(traced)[0], decode(0.8), 0.01);
  assertClose(ink(traced), ink(await draw(ball, scene), 115), 0.05);
  assert.ok(ink(traced) > 0.5);
});

Deno.test("a toon figure shades itself only in part and in its ramp's hue, but a toon stage does so wholly", async () => {
  const stage = squares([
    flat([1, 1, 1], { half: 1, toonMap: plain(127, 63, 63) }),
    flat([0, 0, 0], { at: [0.5, 0, 0.5], half: 0.2 }),
  ]);
  const figure = { ...stage, roles: Object.fromEntries(REQUIRED_ROLES.map((role) => [role, 0])) };
  const scene = { ...DARK, sun: sunFrom([1, 0, 1]), shadows: true, trace: 16 };
  const [whole, part] = await Array.fromAsync([stage, figure], (model) => draw(model, scene));
  const [red, green] = meanLight(part, [-0.6, 0]), [white, same] = meanLight(whole, [-0.6, 0]);
  assertClose([red, same], [white, white], 0.005);
  assert.ok(green < 0.8 * red && red > 0.2, `${[red, green]}`);
  assertClose([meanLight(whole)[0], meanLight(part)[0]], [0, 0.65 * red], 0.01);
});

Deno.test("a lens blurs what is off its focus by the width that its diameter gives", async () => {
  const camera = { position: [0, 0, 2], target: [0, 0, 0], fov: 2 * Math.atan(0.5) * 180 / Math.PI };
  const spread = async (focus) => {
    const { data } = await draw(square(unlit([1, 1, 1], { half: 0.05 })), {
      ...DARK,
      camera,
      focus,
      aperture: 0.5,
      trace: 16,
    });
    let total = 0, moment = 0;
    for (let at = 0; at < 64 * 64; at++) {
      total += decode(data[at * 4] / 255);
      moment += decode(data[at * 4] / 255) * ((at % 64 - 31.5) / 32) ** 2;
    }
    return moment / total;
  };
  // Focused halfway, a point becomes a disc as wide as the lens, whose variance is a quarter of its squared radius.
  assertClose(await spread([0, 0, 1]) - await spread([0, 0, 0]), 0.25 ** 2 / 4, 0.002);
});

Deno.test("the denoiser brings a few samples nearer to many, and keeps the light and the texture", async () => {
  const texture = { image: image(16, 16, (x, y) => Array(3).fill((x + y) % 2 ? 255 : 128)), filter: "nearest" };
  const cast = [square({ ...MATT, half: 1, texture }), { model: restyled(cube({ size: 0.7 }), MATT), at: [0, 0, 0.6] }];
  const scene = {
    ...under("studio"),
    lights: [{ kind: "ambient", intensity: 0.8 }],
    camera: { position: [2, 0.5, 3], target: [0, 0, 0], fov: 22 },
  };
  const [many, few, denoised] = await Array.fromAsync(
    [{ trace: 96 }, { trace: 8 }, { trace: 8, denoise: true }],
    (more) => draw(cast, { ...scene, ...more }),
  );
  const median = ({ data }) =>
    [...data].map((byte, at) => Math.abs(byte - many.data[at])).filter((_, at) => at % 4 === 0).sort((a, b) =>
      a - b
    )[3072];
  assert.ok(median(denoised) < 0.7 * median(few), `${median(denoised)} against ${median(few)}`);
  assertClose(meanLight(denoised, [0, 0], 1), meanLight(many, [0, 0], 1), 0.01);
});

Deno.test("a traced frame follows the pose, and depends on its time alone", async () => {
  const open = async () => {
    const stage = await createStage({ width: 48, height: 48, trace: 2, background: [0, 0, 0, 0] });
    await stage.add(createDancer(), { motion: createDance(), physics: false });
    return stage;
  };
  await using whole = await open(), shard = await open();
  const frames = await Array.fromAsync(whole.frames([0, 0.5, 1]));
  assert.deepEqual(await shard.capture(1), frames[2]);
  shard.trace = 0;
  const drawn = await shard.capture(1);
  const misfit = ({ data }) =>
    data.filter((alpha, at) => at % 4 === 3 && Math.abs(alpha - drawn.data[at]) > 200).length;
  assert.ok(misfit(frames[2]) < 8 && misfit(frames[1]) > 30, `${frames.map(misfit)}`);
});

Deno.test("tracing reports progress and can be stopped, and refining reaches the same picture", async () => {
  using renderer = await createRenderer({ width: 32, height: 32 });
  const { matrix } = renderer.add(square(unlit([0, 0, 0])));
  const scene = sceneWith({ trace: 6 }), stop = new AbortController(), shares = [];
  await renderer.prepare(scene);
  const onProgress = (share) => shares.push(share) === 2 && stop.abort(new Error("enough"));
  await assert.rejects(renderer.trace({ ...scene, trace: 60_000 }, { signal: stop.signal, onProgress }), /enough/);
  assert.ok(shares.length === 2 && shares[0] > 0 && shares[1] > shares[0] && shares[1] < 1);

  const refined = async () => {
    while (renderer.refine(scene) < 1) await renderer.read();
    return renderer.read();
  };
  await refined();
  mat4.translation([0.25, 0, 0], matrix);
  assert.equal(renderer.refine(scene), 0);
  const moved = await refined();
  assertClose(measure(moved, darkness).centre, [0.25, 0], 0.01);
  mat4.identity(matrix);
  await renderer.trace(scene);
  mat4.translation([0.25, 0, 0], matrix);
  await renderer.trace(scene);
  assert.deepEqual(await renderer.read(), moved);
});

sharedTest("the room is within 3/255 of Cycles, on the means of 8×8 blocks", async () => {
  const folder = path.join(SHARED, "reference/traced"), cycles = await loadImage(path.join(folder, "room.png"));
  const camera = { position: [0, 1, 3.7], target: [0, 1, 0], fov: 40 };
  await using stage = await createStage({ ...DARK, width: 128, height: 128, camera, trace: 256 });
  await stage.add(await loadModel(path.join(folder, "room.gltf")));
  const sums = new Float64Array(16 * 16 * 4);
  (await stage.capture()).data.forEach((byte, at) =>
    sums[((at >> 12) * 16 + (at >> 5 & 15)) * 4 + at % 4] += (byte - cycles.data[at]) / 64
  );
  const worst = Math.max(...sums.map(Math.abs));
  assert.ok(worst <= 3, `A block differs by ${worst}`);
});
