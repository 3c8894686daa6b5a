// Two kinds of shadow. A shadow map falls on everything, the dancer included, and is soft. MMD's ground shadow is the
// models flattened onto the plane at height 0: crisp, and there even without a floor.
import { createDance, createDancer, cube, sphere, withMaterial } from "../mod.ts";
import { present } from "./support/present.ts";

const dance = createDance();
const duration = 2 * dance.duration;
const pillar = await withMaterial(cube({ size: [0.3, 1.7, 0.3], center: [0, 0.85, 0] }), { diffuse: [0.2, 0.4, 0.7] });
const ball = await withMaterial(sphere({ radius: 0.25, center: [0, 0.25, 0] }), { diffuse: [0.9, 0.45, 0.15] });

await present("shadows", { duration, fps: 20 }, async (stage) => {
  stage.camera = { position: [0, 2.3, 4.6], target: [0, 0.65, 0] };
  stage.floor = true;
  await stage.add(createDancer(), { motion: dance, loop: true });
  await stage.add(pillar, { position: [1.1, 0, 0.3] });
  await stage.add(ball, { position: [-1.1, 0, 0.4] });

  return (time) => {
    // The sun goes round twice: once for each kind.
    const laps = 2 * time / duration;
    const turn = 2 * Math.PI * laps;
    stage.sun = { color: [0.6, 0.6, 0.6], direction: [-Math.sin(turn), -1, -Math.cos(turn)] };
    stage.shadows = laps % 2 < 1;
    stage.groundShadow = !stage.shadows;
  };
});
