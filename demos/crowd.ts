// A crowd. One model and one motion are held once, however many actors play them, and all are drawn together.
import { createDance, createDancer } from "../mod.ts";
import { present } from "./support/present.ts";

const ROWS = 6, COLUMNS = 8, SPACING = 2;

const dancer = createDancer(), dance = createDance();

await present("crowd", { duration: dance.duration, fps: 12.5 }, async (stage) => {
  stage.floor = true;
  stage.shadows = false;
  stage.groundShadow = true;
  stage.camera = { position: [0, 8, 12], target: [0, 0.4, -3.9] };

  for (let row = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++) {
      const x = (column - (COLUMNS - 1) / 2 + (row % 2 - 0.5) / 2) * SPACING, z = -row * SPACING;
      // Each dancer lags by her distance from the front, so the dance spreads as a wave.
      const lag = 0.12 * Math.hypot(x, z);
      await stage.add(dancer, {
        motion: dance,
        loop: true,
        offset: dance.duration - lag,
        physics: false,
        position: [x, 0, z],
      });
    }
  }
});
