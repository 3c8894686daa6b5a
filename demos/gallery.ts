// Draws the manual's gallery, the dancer under each effect, look and light, there or in the folder that is given.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createDance, createDancer, createStage, effect, EFFECTS, encodePng, look } from "../mod.ts";
import type { Camera, StageSettings } from "../mod.ts";
import { saveFile } from "../stage/output/mod.ts";
import { setConcert } from "./support/concert_stage.ts";

/** The middle `rows` of a frame are kept. */
type Shot = { width: number; height: number; rows?: number } & Partial<StageSettings>;

const from = (distance: number, height: number): Camera => ({ position: [0, 1, distance], target: [0, height, 0] });

const PORTRAIT: Shot = { width: 400, height: 225, camera: from(2.3, 1.1) };
const OUTDOORS: Shot = { ...PORTRAIT, camera: from(3.6, 0.85) };
const BLUE: Shot = { ...PORTRAIT, camera: from(3, 0.95), background: [0.25, 0.36, 0.52, 1] };
const NIGHT: Shot = { ...PORTRAIT, camera: from(5, 0.45), background: [0.07, 0.08, 0.15, 1] };
/** Fine work would be lost in a small frame, so it is shown by part of a 720p one. */
const DETAIL: Shot = { width: 192, height: 720, rows: 192, camera: from(5.2, 1.12) };

const SPECIAL: Record<string, Shot> = {
  "none": { ...DETAIL, effects: [] },
  "anime": { ...PORTRAIT, effects: look("anime") },
  "cinema": { ...PORTRAIT, effects: look("cinema") },
  "manga": { ...DETAIL, width: 400, rows: 225, camera: from(5.8, 1.19), effects: look("manga") },
  "distortion": BLUE,
  "ripples": { ...BLUE, effects: [effect("distortion", { pattern: "ripples" })] },
  "sunlight": OUTDOORS,
  "sunset": {
    ...OUTDOORS,
    sun: { color: [0.6, 0.6, 0.6], direction: [-0.25, -0.03, 1] },
    effects: [effect("sunlight")],
  },
  "bloom": { ...NIGHT, camera: OUTDOORS.camera },
  "ssr": { ...NIGHT, floor: { color: [0.16, 0.17, 0.26], reflectivity: 0.5 } },
  "dof": { ...DETAIL, effects: [effect("dof", { distance: 5.02, range: 0.04, aperture: 14 })] },
  "vignette": { ...PORTRAIT, width: 192, height: 192 },
};

const folder = Deno.args[0] ?? fileURLToPath(new URL("../docs/images/gallery", import.meta.url));
await using stage = await createStage({ supersample: 2 });
await stage.add(createDancer(), { motion: createDance() });
const { background, floor, sun } = stage;

for (const name of new Set([...EFFECTS.map(({ name }) => name), ...Object.keys(SPECIAL)])) {
  const { width, height, rows = height, ...settings } = SPECIAL[name] ?? DETAIL;
  const effects = settings.effects ?? [effect(name)];
  Object.assign(stage, { background, floor, sun, ...settings, effects });
  stage.resize(width, height);
  const { data } = await stage.capture(1);
  const cut = Math.floor((height - rows) / 2) * width * 4;
  const picture = { width, height: rows, data: data.subarray(cut, cut + rows * width * 4) };
  await saveFile(join(folder, `${name}.png`), await encodePng(picture));
}

async function save(name: string, settings: Partial<StageSettings>): Promise<void> {
  Object.assign(stage, settings);
  await saveFile(join(folder, `${name}.png`), await encodePng(await stage.capture(1)));
}

stage.resize(360, 440);
await save("sky", {
  camera: { position: [0.5, 0.55, 3.7], target: [0, 0.86, 0] },
  sun: { color: [0.6, 0.6, 0.6], direction: [-0.5, -0.55, -0.8] },
  environment: "sky",
  showEnvironment: true,
  toneMap: "neutral",
  exposure: 0.5,
  floor: { color: [0.98, 0.92, 0.82] },
  effects: [],
});
await save("traced", { trace: 16, denoise: true });
const lightsAt = await setConcert(stage);
await save("concert", {
  camera: { position: [0, 0.9, 3.9], target: [0, 1, 0], fov: 34 },
  lights: lightsAt(0.3),
  trace: 0,
  exposure: 0,
  showEnvironment: false,
  floor: false,
  effects: [effect("bloom", { strength: 1.2, threshold: 0.85 })],
});
console.log(`Wrote ${folder}`);
