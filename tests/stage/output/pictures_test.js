import assert from "node:assert/strict";
import { renderToFile } from "../../../stage/output/mod.ts";
import { odoriError } from "../../support/assert.js";
import { scratchFolder } from "../../support/scratch.js";
import { decodeFrames } from "../../support/media.js";
import { COUNTER, listing, paintedStage } from "./support.js";

const NOISE = (x, y, time) => [x * 37, y * 91, time * 300, x * y + 7];

Deno.test("a PNG is the picture at `from`, exactly, in a folder that is made for it", async () => {
  using scratch = scratchFolder();
  const stage = paintedStage(NOISE), updates = [];
  await renderToFile(stage, scratch.path("a/b/100%.PNG"), { from: 0.35, update: (time) => void updates.push(time) });
  assert.deepEqual([listing(scratch.path("a/b")), updates], [["100%.PNG"], [0.35]]);
  assert.deepEqual(decodeFrames(scratch.path("a/b/100%.PNG")), [stage.picture(0.35)]);
});

Deno.test("a sequence's frames are numbered from time 0, and progress counts them", async () => {
  using scratch = scratchFolder();
  const stage = paintedStage(NOISE), progress = [];
  await renderToFile(stage, scratch.path("f%03d.png"), {
    from: 0.12,
    to: 0.4,
    fps: 10,
    onProgress: (each) => progress.push(each),
  });
  assert.deepEqual(listing(scratch.folder), ["f002.png", "f003.png", "f004.png"]);
  assert.deepEqual(decodeFrames(scratch.path("f003.png")), [stage.picture(0.3)]);
  assert.deepEqual(progress, [0, 1, 2, 3].map((done) => ({ done, total: 3 })));
});

Deno.test("shards share out the range with no gap and no overlap, and `resume` renders what is missing", async () => {
  using scratch = scratchFolder();
  const stage = paintedStage(COUNTER), pattern = scratch.path("%d.png");
  for (const index of [1, 2, 3]) await renderToFile(stage, pattern, { shard: { index, count: 3 } });
  await renderToFile(stage, pattern, { shard: { index: 20, count: 20 } });
  assert.deepEqual(stage.shown.splice(0), [0, 1, 2, 3, 4, 5, 6].map((frame) => frame / 30));

  Deno.removeSync(scratch.path("2.png"));
  Deno.truncateSync(scratch.path("5.png"));
  await renderToFile(stage, pattern, { resume: true });
  await renderToFile(stage, scratch.path("0.png"), { resume: true });
  assert.deepEqual([stage.shown, listing(scratch.folder).length], [[2 / 30, 5 / 30], 7]);
});

Deno.test("a job that makes no sense is refused before anything is drawn or written", async () => {
  using scratch = scratchFolder();
  const stage = paintedStage(COUNTER, { background: [0, 0, 0, 0] });
  const cases = [
    ["a.tiff", {}, /must end in/],
    ["%d.gif", {}, /pattern/],
    ["a.gif", { fps: 0 }, /frame rate/],
    ["a.gif", { from: 2, to: 1 }, /forwards/],
    ["a.gif", { from: NaN }, /forwards/],
    ["a.gif", { to: Infinity }, /the most/],
    ["a.gif", { audio: "a.wav" }, /can have audio/],
    ["a.gif", { shard: { index: 0, count: 2 } }, /from 1/],
    ["a.gif", { shard: { index: 20, count: 20 } }, /no frames/],
    ["a.png", { shard: { index: 1, count: 2 } }, /cannot be sharded/],
    ["a.mp4", {}, /no transparency/],
  ];
  for (const [name, options, pattern] of cases) {
    await assert.rejects(renderToFile(stage, scratch.path(name), options), odoriError("usage", pattern));
  }
  assert.deepEqual([stage.shown, listing(scratch.folder)], [[], []]);
});
