// Transforms: scale, then rotate, then translate; children that ride on their parents; a camera that moves.
import { createImage, cube, withMaterial } from "../mod.ts";
import type { Vec4 } from "../mod.ts";
import { present } from "./support/present.ts";

const DURATION = 4;
const TINTS: Vec4[] = [[1, 0.42, 0.38, 1], [0.3, 0.72, 1, 1], [0.42, 0.85, 0.5, 1], [0.75, 0.52, 1, 1]];

// A grey texture, which each cube's tint will colour.
const tiles = createImage(256, (u, v) => {
  const isFrame = Math.max(Math.abs(u - 0.5), Math.abs(v - 0.5)) > 0.45;
  return isFrame ? 0.55 : (Math.floor(u * 4) + Math.floor(v * 4)) % 2 ? 1 : 0.8;
});
const model = await withMaterial(cube(), { texture: tiles, roughness: 0.4 });

await present("transforms", { duration: DURATION }, async (stage) => {
  stage.floor = true;
  stage.background = [0.9, 0.93, 0.97, 1];

  // One model, added many times, is uploaded once.
  const hub = await stage.add(model, { position: [0, 0.9, 0], tint: [1, 0.8, 0.3, 1] });
  const planets = await Promise.all(TINTS.map(async (tint, index) => {
    const angle = 2 * Math.PI * index / TINTS.length;
    const planet = await stage.add(model, {
      position: [2 * Math.cos(angle), 0, 2 * Math.sin(angle)],
      scale: 0.5,
      tint,
    });
    planet.attachTo(hub);
    // A child is placed in its parent's space, so the planet's scale halves this offset and this size.
    const moon = await stage.add(model, { position: [0, 1.3, 0], scale: 0.4 });
    moon.attachTo(planet);
    return planet;
  }));

  return (time) => {
    const turn = 2 * Math.PI * time / DURATION;
    hub.rotation = [0, turn, 0];
    planets.forEach((planet, index) => planet.rotation = [turn + index, 0, turn]);
    stage.camera = { position: [2 * Math.sin(turn), 3.2 + 0.8 * Math.cos(turn), 6.5], target: [0, 0.65, 0] };
  };
});
