// The dancer and her dance: rendered to a GIF, then saved as files that Odori and other MMD programs can open.
import { dirname, join } from "node:path";
import { createDance, createDancer, encodePng, writePmx, writeVmd } from "../mod.ts";
import { saveFile } from "../stage/output/mod.ts";
import { present, readFlags } from "./support/present.ts";

// Both are plain data, like what loadModel and loadMotion give.
const dancer = createDancer();
const dance = createDance();

// The second lap is the one to keep: by then her hair swings as it will at the end, so the GIF has no jump.
const { duration } = dance;
await present("dance", { from: duration, duration, width: 560, height: 480 }, async (stage) => {
  // A stage measures in metres, and she is 1.6 m tall.
  stage.camera = { position: [0, 1.5, 5.6], target: [0, 0.88, 0], fov: 21 };
  stage.sun = { color: [0.6, 0.6, 0.6], direction: [-0.2, -1, -0.75] };
  stage.background = [0.87, 0.95, 0.96, 1];
  stage.floor = { color: [0.87, 0.95, 0.96] };
  await stage.add(dancer, { motion: dance, loop: true });
});

// A PMX refers to its textures by name, so they go beside it.
const { output } = readFlags();
const folder = join(output ? dirname(output) : "out", "dancer");
const [pmx, vmd] = [join(folder, "dancer.pmx"), join(folder, "dance.vmd")];
await saveFile(pmx, writePmx(dancer));
await saveFile(vmd, writeVmd(dance));
for (const { path, image } of dancer.textures) await saveFile(join(folder, path), await encodePng(image!));

console.log(`Wrote ${pmx}, its textures, and ${vmd}`);
console.log(`To play them: ./run odori view ${pmx} ${vmd}`);
