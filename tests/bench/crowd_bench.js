import assert from "node:assert/strict";
import { createDance, createDancer, createStage } from "../../mod.ts";
import { report } from "./support/measure.js";

/** Times frames of `count` dancers in a square, each at her own time, and all in view. */
async function measure(count) {
  const dancer = createDancer(), motion = createDance(), side = Math.ceil(Math.sqrt(count));
  await using stage = await createStage({ width: 640, height: 360, shadows: false });
  for (let index = 0; index < count; index++) {
    const position = [1.5 * (index % side), 0, 1.5 * Math.floor(index / side)];
    await stage.add(dancer, { motion, loop: true, offset: motion.duration * index / count, physics: false, position });
  }
  const frames = Math.ceil(200 / count) + 2, times = Array.from({ length: frames }, (_, frame) => (frame + 1) / 30);
  await stage.capture(0);
  const start = performance.now();
  for await (const _ of stage.frames(times));
  const frameMs = (performance.now() - start) / frames;

  const wrists = new Set(stage.actors.map((actor) => actor.boneMatrix("leftWrist").slice(0, 12).join()));
  assert.ok(wrists.size > count / 2, "the dancers are at different times");
  assert.equal(stage.stats.instances, count);
  return { frameMs, ...stage.stats };
}

Deno.test("crowds of our dancer", async () => {
  let fewer = await measure(10);
  const first = fewer;
  report("10 dancers: a frame", { ours: first.frameMs, unit: "ms" });
  for (const count of [100, 1000]) {
    const crowd = await measure(count), label = `${count.toLocaleString("en")} dancers`;
    const tenth = `${count / 10} dancers`;
    report(`${label}: a frame`, { ours: crowd.frameMs, other: fewer.frameMs, against: tenth, unit: "ms", atMost: 11 });
    report(`${label}: draw calls`, {
      ours: crowd.drawCalls,
      other: first.drawCalls,
      against: "10 dancers",
      unit: "calls",
      atMost: 1,
    });
    report(`${label}: geometry and textures`, {
      ours: crowd.modelBytes / 1e6,
      other: first.modelBytes / 1e6,
      against: "10 dancers",
      unit: "MB",
      atMost: 1,
    });
    fewer = crowd;
  }
});
