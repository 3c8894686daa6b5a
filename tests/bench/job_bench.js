// The command as a whole process, in turns with the same command of a release.
import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import path from "node:path";
import { loadImage } from "../../mod.ts";
import { start, succeed } from "../cli/support/command.js";
import { decodeFrames } from "../support/media.js";
import { GENE, sharedTest, WAVEFILE } from "../support/shared.js";
import { overlapOnWhite } from "../viewer/support/pictures.js";
import { median, race, report } from "./support/measure.js";
import { peakMemory } from "./support/peak_memory.js";
import { BASELINE, bySide, checkOutRelease, MODEL_FOLDERS, MODELS } from "./support/release.js";

const commandOf = (root) => ({ deno: ["-A", path.join(root, "cli/main.ts")] });

/** Times `render ARGS -o ours.EXT` and `other.EXT`, by the median. */
async function raceCommand(release, measure, { args, extension = "", rounds, atLeast }) {
  const jobs = bySide(
    release.roots,
    (root, side) => () => succeed(release.folder, ["render", ...args, "-q", "-o", side + extension], commandOf(root)),
  );
  const { ours, other } = await race(jobs, { rounds, pick: median });
  report(measure, { ours: ours / 1000, other: other / 1000, against: BASELINE, unit: "s", atLeast });
}

/** Shading and physics have been corrected since the release, so the two agree in size, outline and mean colour. */
function assertSameScene(ours, other, name) {
  assert.deepEqual([ours.width, ours.height], [other.width, other.height]);
  const overlap = overlapOnWhite(ours, other);
  const mean = ours.data.reduce((sum, value, at) => sum + Math.abs(value - other.data[at]), 0) / ours.data.length;
  assert.ok(overlap > 0.75 && mean < 4, `${name}: the figures overlap by ${overlap}, and are ${mean} of 255 apart`);
}

const loadBoth = (release, name) => Promise.all(["ours", "other"].map((side) => loadImage(release.path(side + name))));

/** x264 writes all of its settings into the file. */
const encoderSettings = (file) => /options: [ -~]+/.exec(new TextDecoder("latin1").decode(Deno.readFileSync(file)))[0];

sharedTest("one picture", async () => {
  using release = checkOutRelease();
  for (const [name, model] of MODELS) {
    const args = [model, WAVEFILE, "--frame", "0"];
    await raceCommand(release, `One PNG of ${name}`, { args, extension: ".png", rounds: 7, atLeast: 2 });
    assertSameScene(...await loadBoth(release, ".png"), name);
  }
});

sharedTest("a video", async () => {
  using release = checkOutRelease();
  for (const [name, model] of MODELS) {
    const args = [model, WAVEFILE, "--frames", "0-119"];
    await raceCommand(release, `120 frames to MP4 of ${name}`, { args, extension: ".mp4", rounds: 3, atLeast: 1.5 });
    const files = ["ours.mp4", "other.mp4"].map((file) => release.path(file)), [ours, other] = files.map(decodeFrames);
    assert.deepEqual([ours.length, other.length], [120, 120]);
    assert.equal(...files.map(encoderSettings));
    for (const frame of [0, 60, 119]) assertSameScene(ours[frame], other[frame], `${name} at frame ${frame}`);
  }
});

sharedTest("a folder of thumbnails", async () => {
  using release = checkOutRelease();
  for (const [index, folder] of [...MODEL_FOLDERS, ...MODEL_FOLDERS].entries()) {
    cpSync(folder, release.path(`models/${index}`), { recursive: true, dereference: true });
  }
  await raceCommand(release, "20 models to thumbnails", { args: ["models"], rounds: 3, atLeast: 2 });
  const names = readdirSync(release.path("other"), { recursive: true }).filter((name) => name.endsWith(".png"));
  assert.equal(names.length, 20);
  for (const name of names) assertSameScene(...await loadBoth(release, `/${name}`), name);
});

sharedTest("the memory of a video", async () => {
  if (Deno.build.os !== "linux") return console.log("Peak memory is measured only on Linux");
  using release = checkOutRelease();
  const peaks = {}, args = ["render", GENE, WAVEFILE, "--frames", "0-119", "-o", "a.mp4"];
  for (const [side, root] of Object.entries(release.roots)) {
    peaks[side] = await peakMemory(start(release.folder, args, commandOf(root)));
  }
  report("Peak memory of 120 frames, with ffmpeg's", { ...peaks, against: BASELINE, unit: "MB", atMost: 1 });
});
