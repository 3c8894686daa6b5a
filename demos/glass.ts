// Two ways to bend light. A glass material refracts what lies behind it in 3D; the `distortion` effect shifts the
// finished picture, here as a pane that takes one bullet after another.
import { createDance, createDancer, effect, sphere, withMaterial } from "../mod.ts";
import { present } from "./support/present.ts";

const SHOTS = 3;

const dance = createDance();
const duration = 2 * dance.duration;
const lens = await withMaterial(sphere({ radius: 0.16 }), { shading: "glass", ior: 1.5, roughness: 0 });
const pane = effect("distortion", { pattern: "glass" });

await present("glass", { duration, fps: 20 }, async (stage) => {
  stage.camera = { position: [0, 1.1, 3.6], target: [0, 0.8, 0] };
  stage.background = [0.2, 0.27, 0.38, 1];
  stage.floor = { color: [0.45, 0.52, 0.62] };
  await stage.add(createDancer(), { motion: dance, loop: true });
  const ball = await stage.add(lens);

  return (time) => {
    const share = time / duration % 1;
    ball.position = [0.45 * Math.sin(4 * Math.PI * share), 0.8, 1.5];

    // The shots come in the second half. Earlier holes stay where they are as the count grows.
    const holes = Math.ceil((2 * share - 1) * SHOTS);
    if (holes > 0) pane.params.count = holes;
    stage.effects = holes > 0 ? [pane] : [];
  };
});
