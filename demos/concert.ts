// A stage at night: a thousand small lamps in the floor and the backdrop, spots that sweep through haze and cast
// shadows, and a glow that the dancer carries in her hand.
import { createDance, createDancer, effect } from "../mod.ts";
import type { Light } from "../mod.ts";
import { setConcert } from "./support/concert_stage.ts";
import { present } from "./support/present.ts";

const dance = createDance();

await present("concert", { duration: dance.duration, fps: 15 }, async (stage) => {
  const dancer = await stage.add(createDancer(), { motion: dance, loop: true });
  const lightsAt = await setConcert(stage);
  const glow: Light = { kind: "point", position: [0, 0, 0.15], color: [1, 0.5, 0.8], intensity: 0.008, range: 0.4 };
  stage.camera = { position: [0, 1.05, 5.2], target: [0, 1.15, 0], fov: 34 };
  stage.effects = [effect("bloom", { strength: 1.2, threshold: 0.85 })];

  return (time) => {
    stage.lights = [...lightsAt(time / dance.duration), { ...glow, parent: { actor: dancer, bone: "leftWrist" } }];
  };
});
