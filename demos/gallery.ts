// Draws the gallery of docs/effects.md, or draws it into the folder that is given: the dancer under each effect and look.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createDance, createDancer, createStage, effect, EFFECTS, encodePng, look, LOOKS } from "../mod.ts";
import type { Effect, Image, StageSettings } from "../mod.ts";
import { saveFile } from "../stage/output/mod.ts";

const TIME = 1;
const DETAIL_SIDE = 208;
const NIGHT: StageSettings["background"] = [0.07, 0.08, 0.15, 1];
const SUNSET: StageSettings["sun"] = { color: [0.6, 0.6, 0.6], direction: [-0.2, -0.03, 1] };

const PLAIN: Partial<StageSettings> = { background: [1, 1, 1, 1], floor: false, sun: "auto" };
const PORTRAIT = { ...PLAIN, camera: { position: [0, 1.25, 1.9], target: [0, 1.1, 0] } } satisfies typeof PLAIN;
const WIDE = {
  ...PLAIN,
  floor: true,
  camera: { position: [0, 0.9, 4.2], target: [0, 0.55, 0] },
} satisfies typeof PLAIN;

/** The pictures that show a whole frame. Every other effect is shown by a detail of a 720p frame. */
const FRAMES: [name: string, effects: Effect[], settings: Partial<StageSettings>][] = [
  ...LOOKS.map(({ name }) => [name, look(name), PORTRAIT] as typeof FRAMES[number]),
  ["distortion", [effect("distortion")], { ...PORTRAIT, background: [0.45, 0.58, 0.72, 1] }],
  ["ripples", [effect("distortion", { pattern: "ripples" })], { ...PORTRAIT, background: [0.45, 0.58, 0.72, 1] }],
  ["vignette", [effect("vignette")], PORTRAIT],
  ["sunlight", [effect("sunlight")], { ...WIDE, floor: false }],
  ["sunset", [effect("sunlight")], { ...WIDE, floor: false, sun: SUNSET }],
  ["ssr", [effect("ssr")], { ...WIDE, background: NIGHT, floor: { color: [0.16, 0.17, 0.26], reflectivity: 0.5 } }],
];

const DETAILS = EFFECTS.filter(({ name }) => !FRAMES.some(([shown]) => shown === name));

function middleSquare({ width, height, data }: Image): Image {
  const top = Math.floor((height - width) / 2);
  return { width, height: width, data: data.subarray(top * width * 4, (top + width) * width * 4) };
}

const folder = Deno.args[0] ?? fileURLToPath(new URL("../docs/images/gallery", import.meta.url));
const save = async (name: string, image: Image): Promise<void> =>
  saveFile(join(folder, `${name}.png`), await encodePng(image));

await using stage = await createStage({ width: 400, height: 225, supersample: 2 });
const dancer = await stage.add(createDancer(), { motion: createDance() });

for (const [name, effects, settings] of FRAMES) {
  Object.assign(stage, settings, { effects });
  await save(name, await stage.capture(TIME));
}

const [x, y, z] = dancer.boneMatrix("head").subarray(12);
Object.assign(stage, PLAIN, { camera: { position: [x, y, z + 3.4], target: [x, y, z] } });
stage.resize(DETAIL_SIDE, 720);
stage.effects = [];
await save("none", middleSquare(await stage.capture(TIME)));
for (const { name } of DETAILS) {
  stage.effects = [effect(name, name === "dof" ? { distance: 3.25, range: 0.03, aperture: 12 } : {})];
  stage.background = name === "bloom" ? NIGHT : [1, 1, 1, 1];
  await save(name, middleSquare(await stage.capture(TIME)));
}
console.log(`Wrote ${folder}`);
