import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { createDance, loadMotion, writeVmd } from "../../../mod.ts";
import { assertFailures, succeed } from "../../cli/support/command.js";
import { scratchFolder } from "../../support/scratch.js";
import { clickTrack, silence, vowel, wavOf } from "../../support/sounds.js";

const DANCE = createDance();
const FILES = {
  "body.vmd": writeVmd({ ...DANCE, morphs: [] }),
  "song.wav": wavOf(clickTrack({ tempo: 120, first: 0, seconds: 8 })),
  "voice.wav": wavOf(silence(2), vowel([750, 1250, 2600], { seconds: 2 })),
};
const read = (scratch, folder) =>
  readdirSync(scratch.path(folder)).sort().map((name) => Deno.readFileSync(scratch.path(folder, name)));

Deno.test("shards of a directed video join exactly, and its baked camera draws the same", async () => {
  using scratch = scratchFolder(FILES);
  const scene = "odori:dancer body.vmd --size 48x27 --seed 3 --audio song.wav --lip-sync voice.wav --blink";
  const show = `render ${scene} --motion-blur 2 --fps 1 --frames 0:01-0:06 -q`;
  await Promise.all([
    succeed(scratch.folder, `${show} --camera direct -o whole/%d.png`),
    ...[1, 2].map((part) => succeed(scratch.folder, `${show} --camera direct --shard ${part}/2 -o parts/%d.png`)),
    succeed(scratch.folder, `bake ${scene} --camera direct -o camera.vmd`),
  ]);
  assert.equal(read(scratch, "whole").length, 5);
  assert.deepEqual(read(scratch, "parts"), read(scratch, "whole"));
  await succeed(scratch.folder, `${show} --camera camera.vmd -o baked/%d.png`);
  assert.deepEqual(read(scratch, "baked"), read(scratch, "whole"));
});

Deno.test("lips and blinks are baked with the motion, and a camera only by itself", async () => {
  using scratch = scratchFolder(FILES);
  await succeed(scratch.folder, "bake odori:dancer body.vmd --lip-sync voice.wav --blink --no-physics -o face.vmd");
  const { morphs } = await loadMotion(scratch.path("face.vmd"));
  for (const name of ["あ", "まばたき"]) {
    assert.ok(Math.max(...morphs.find((morph) => morph.name === name).weight.values) > 0.7);
  }
  await assertFailures(scratch.folder, 2, [
    ["bake odori:dancer --camera mmd -o a.vmd", /--camera follow/],
    ["bake odori:dancer --turntable -o a.glb", /only a \.vmd/],
    ["bake odori:dancer body.vmd --fov 40 -o a.vmd", /--fov is for baking a camera/],
  ]);
});
