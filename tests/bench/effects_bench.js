// What each pass adds to a 720p frame of the dancer on a floor.
import assert from "node:assert/strict";
import { createDancer } from "../../core/dancer/mod.ts";
import { defaultSun } from "../../core/view.ts";
import { createRenderer, defineEffect, effect } from "../../render/mod.ts";
import { everyChain } from "../render/post/support/samples.js";
import { race, report } from "./support/measure.js";

/** Frames for each read, whose fixed wait is then small beside them. */
const FRAMES = 4;

const PLAIN = {
  time: 0,
  camera: { position: [0.8, 1.2, 4], target: [0, 0.7, 0] },
  focus: [0, 1.3, 0],
  sun: defaultSun(),
  lights: [],
  background: [1, 1, 1, 1],
  floor: {},
  shadows: false,
  groundShadow: false,
  effects: [],
  view: null,
};

const dimmed = (by) => {
  const wgsl = `fn effect(uv: vec2f) -> vec4f { return colorAt(uv) * (1 - 0.1 * ${by}); }`;
  return { effects: [effect(defineEffect({ name: "dim", wgsl }))] };
};

const VARIANTS = [
  ["shadow map", { shadows: true }],
  ["ground shadow", { groundShadow: true }],
  ["least effect", dimmed("uv.x")],
  ["surface pass, with least effect", dimmed("depthAt(uv)")],
  ...everyChain().map(([name, effects]) => [name, { effects }]),
];

Deno.test("the cost of each pass", async () => {
  // Each has a renderer of its own, so that taking turns prepares nothing.
  using plain = await createRenderer();
  using varied = await createRenderer();
  const dancer = createDancer();
  for (const renderer of [plain, varied]) renderer.add(dancer);
  await plain.prepare(PLAIN);

  const pictures = new Map();
  const job = (renderer, scene) => async () => {
    for (let frame = 0; frame < FRAMES; frame++) renderer.draw(scene);
    pictures.set(renderer, await renderer.read());
  };
  for (const [name, settings] of VARIANTS) {
    const scene = { ...PLAIN, ...settings };
    await varied.prepare(scene);
    const best = await race({ without: job(plain, PLAIN), with: job(varied, scene) }, { rounds: 3 });
    const [before, after] = [plain, varied].map((renderer) => pictures.get(renderer).data);
    assert.ok(after.some((value, index) => value !== before[index]), `${name} drew nothing`);
    const [frame, added] = [best.without / FRAMES, (best.with - best.without) / FRAMES];
    report(`${name}: ${(added / frame).toFixed(2)} plain frames`, { ours: added, unit: "ms" });
  }
});
