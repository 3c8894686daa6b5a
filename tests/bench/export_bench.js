// Arguments after `--` scale it down: `deno test -A tests/bench/export_bench.js -- 30 320x180`.
import assert from "node:assert/strict";
import { createStage, loadModel, loadMotion } from "../../mod.ts";
import { ffmpegArguments } from "../../stage/output/ffmpeg_arguments.ts";
import { renderToFile } from "../../stage/output/mod.ts";
import { start } from "../cli/support/command.js";
import { probe } from "../support/media.js";
import { scratchFolder } from "../support/scratch.js";
import { GENE, sharedTest, WAVEFILE } from "../support/shared.js";
import { race, report } from "./support/measure.js";
import { peakMemory } from "./support/peak_memory.js";

const [count = "300", size = "1280x720"] = Deno.args;
const FRAMES = Number(count), [width, height] = size.split("x").map(Number);

sharedTest("exporting a video", async () => {
  using scratch = scratchFolder();
  await using stage = await createStage({ width, height, onWarning() {} });
  await stage.add(await loadModel(GENE), { motion: await loadMotion(WAVEFILE) });
  await stage.capture();
  const times = Array.from({ length: FRAMES }, (_, frame) => frame / 30);

  // ffmpeg alone reads the same frames from a file. Writing that file is left out of the renderer's time.
  const raw = scratch.path("frames.rgba");
  for await (const { data } of stage.frames(times)) await Deno.writeFile(raw, data, { append: true });
  const video = { format: "mp4", width, height, fps: 30, transparent: false };
  const args = ffmpegArguments(scratch.path("alone.mp4"), video).map((word) => word === "pipe:0" ? raw : word);
  const best = await race({
    async drawing() {
      for await (const { data } of stage.frames(times)) assert.equal(data.length, width * height * 4);
    },
    encoding: async () => assert.ok((await new Deno.Command("ffmpeg", { args }).output()).success),
    ours: () => renderToFile(stage, scratch.path("both.mp4"), { to: times.at(-1) }),
  }, { rounds: 2 });
  const [drawing, encoding, ours] = [best.drawing, best.encoding, best.ours].map((ms) => ms / 1000);

  assert.equal(probe(scratch.path("both.mp4")).packets.length, FRAMES);
  assert.ok(
    Deno.readFileSync(scratch.path("both.mp4")).toHex() === Deno.readFileSync(scratch.path("alone.mp4")).toHex(),
  );
  report("  rendering and readback alone", { ours: drawing, unit: "s" });
  report("  ffmpeg alone", { ours: encoding, unit: "s" });
  report(`${FRAMES} frames to MP4 at ${size}`, {
    ours,
    other: drawing + encoding,
    against: "their sum",
    unit: "s",
    atMost: 1,
  });
});

/** The peak memory of the real command, ffmpeg's added. */
async function peakOfExport(frames) {
  using scratch = scratchFolder();
  const child = start(scratch.folder, [
    "render",
    GENE,
    WAVEFILE,
    "--frames",
    `0-${frames - 1}`,
    "--size",
    size,
    "-o",
    "a.mp4",
  ]);
  const peak = await peakMemory(child);
  assert.equal(probe(scratch.path("a.mp4")).packets.length, frames);
  return peak;
}

sharedTest("the memory of an export", async () => {
  if (Deno.build.os !== "linux") return console.log("Peak memory is measured only on Linux");
  const short = await peakOfExport(FRAMES), long = await peakOfExport(FRAMES * 10);
  report(`Peak memory of ${FRAMES} frames, with ffmpeg's`, {
    ours: short,
    other: 1000,
    against: "1 GB",
    unit: "MB",
    atMost: 1,
  });
  report(`Peak memory of ${FRAMES * 10} frames, with ffmpeg's`, {
    ours: long,
    other: short,
    against: `${FRAMES} frames`,
    unit: "MB",
    atMost: 1.1,
  });
});
