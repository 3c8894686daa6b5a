// Post effects: ready-made looks, a chain of built-in effects, and an effect of our own that changes every frame.
import { createDance, createDancer, defineEffect, effect, look } from "../mod.ts";
import { present } from "./support/present.ts";

// An effect is one WGSL function from a place in the picture to its colour.
const mosaic = defineEffect({
  name: "mosaic",
  params: { size: { type: "number", default: 16, min: 1, max: 100 } },
  wgsl: `
    fn effect(uv: vec2f) -> vec4f {
      let tile = params.size * frame.unit; // A pixel of a 720p picture, so that tiles scale with the image.
      return colorAt((floor(uv / tile) + 0.5) * tile);
    }`,
});
const tiles = effect(mosaic);

// Each chain is applied in order.
const chains = [
  look("cinema"),
  look("manga"),
  [effect("sunlight"), effect("ssr"), ...look("anime")],
  [tiles, effect("gameboy", { dither: true })],
];

const dance = createDance();
const duration = 2 * dance.duration;

await present("effects", { duration, fps: 20 }, async (stage) => {
  stage.camera = { position: [0, 0.9, 4], target: [0, 0.7, 0] };
  stage.floor = true;
  await stage.add(createDancer(), { motion: dance, loop: true });

  return (time) => {
    const turns = chains.length * time / duration;
    stage.effects = chains[Math.floor(turns) % chains.length];
    tiles.params.size = 24 - 20 * (turns % 1);
  };
});
