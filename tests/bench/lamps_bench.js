// What many small lamps cost, over a floor that fills a 720p frame. It is CPU time, and so is for a software GPU.
import assert from "node:assert/strict";
import { cube } from "../../core/geometry/mod.ts";
import { createRenderer } from "../../render/mod.ts";
import { sceneWith, under } from "../render/support/studio.js";
import { cpuTime, race, report } from "./support/measure.js";

/** Frames for each read, whose fixed wait is then small beside them. */
const FRAMES = 2;
const CAMERA = { position: [0, 9, 7], target: [0, 0, 0], fov: 45 };

/** A square of lamps 16 metres across, each of which reaches 0.3 metres. */
function lamps(side) {
  return Array.from({ length: side * side }, (_, index) => {
    const [x, z] = [index % side, Math.floor(index / side)].map((place) => ((place + 0.5) / side - 0.5) * 16);
    return { kind: "point", position: [x, 0.1, z * 0.6 - 1], intensity: 0.01, range: 0.3 };
  });
}

Deno.test("1,024 lamps beside 16", async () => {
  for (const lighting of ["deferred", "forward"]) {
    using stack = new DisposableStack();
    const jobs = {}, lit = {};
    for (const side of [4, 32, 64]) {
      const renderer = stack.use(await createRenderer());
      renderer.add(cube({ size: [60, 1, 60], center: [0, -0.5, 0] }));
      const scene = sceneWith({ ...under("none"), camera: CAMERA, lights: lamps(side), lighting });
      await renderer.prepare(scene);
      jobs[side] = async () => {
        for (let frame = 0; frame < FRAMES; frame++) renderer.draw(scene);
        lit[side] = await renderer.read();
      };
    }
    const best = await race(jobs, { rounds: 4, now: cpuTime });
    const litPixels = (side) => lit[side].data.filter((red, at) => at % 4 === 0 && red > 40).length;
    assert.ok(litPixels(4) > 0 && litPixels(32) > 30 * litPixels(4), "The lamps have not all been drawn");
    const beside = { other: best[4] / FRAMES, against: "16 lamps", unit: "ms" };
    report(`1,024 small lamps, ${lighting}`, { ...beside, ours: best[32] / FRAMES, atMost: 2 });
    report(`4,096 small lamps, ${lighting}`, { ...beside, ours: best[64] / FRAMES });
  }
});
