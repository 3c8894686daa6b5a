import assert from "node:assert/strict";
import { renderToFile } from "../../../stage/output/mod.ts";
import { assertClose, odoriError } from "../../support/assert.js";
import { scratchFolder } from "../../support/scratch.js";
import { decodeFrames, decodeSound, pixelAt, probe, SAMPLE_RATE, writeTone } from "../../support/media.js";
import { COUNTER, listing, paintedStage } from "./support.js";

const BARS = [[220, 30, 30], [30, 200, 60], [40, 60, 230], [255, 255, 255]];

for (const format of ["mp4", "webm"]) {
  Deno.test(`${format}: 4:2:0 with its colours tagged and kept, even at an odd size`, async () => {
    using scratch = scratchFolder();
    const file = scratch.path(`-a:b.${format}`);
    await renderToFile(paintedStage((x) => BARS[x >> 4], { width: 63, height: 31 }), file, { fps: 25 });
    const tags = {
      pix_fmt: "yuv420p",
      color_range: "tv",
      color_space: "bt709",
      color_primaries: "bt709",
      color_transfer: "iec61966-2-1",
    };
    assert.partialDeepStrictEqual(probe(file).video, { width: 64, height: 32, r_frame_rate: "25/1", ...tags });
    const frames = decodeFrames(file);
    assert.equal(frames.length, 6);
    BARS.forEach((color, bar) => assertClose(pixelAt(frames[5], bar * 16 + 8, 16), [...color, 255], 4));
    assertClose(pixelAt(frames[5], 63, 31), [255, 255, 255, 255], 4, "the padding");
  });

  Deno.test(`${format}: frames are in order, and the sound is the range's own part, padded to its end`, async () => {
    using scratch = scratchFolder();
    const file = scratch.path(`a.${format}`), audio = scratch.path("-i:tone.wav");
    writeTone(audio, { start: 1.25, duration: 1.5 });
    await renderToFile(paintedStage(COUNTER), file, { from: 1, to: 59 / 30, audio });
    assertClose(
      decodeFrames(file).map((frame) => frame.data[0]),
      Array.from({ length: 30 }, (_, at) => 120 + at * 4),
      2,
    );
    const sound = decodeSound(file), isLoud = (sample) => Math.abs(sample) > 0.3;
    assertClose(
      [sound.findIndex(isLoud), sound.findLastIndex(isLoud)].map((at) => at / SAMPLE_RATE),
      [0.25, 0.5],
      0.005,
    );
    assertClose(sound.length / SAMPLE_RATE, 1, 0.03);
  });
}

Deno.test("an MP4's index comes before its data", async () => {
  using scratch = scratchFolder();
  await renderToFile(paintedStage(COUNTER), scratch.path("a.mp4"));
  assert.match(new TextDecoder("latin1").decode(Deno.readFileSync(scratch.path("a.mp4"))), /ftyp.*moov.*mdat/s);
});

Deno.test("a WebM keeps a transparent background", async () => {
  using scratch = scratchFolder();
  const stage = paintedStage((x) => [220, 30, 30, [0, 128, 255][x >> 4]], { width: 47, background: [0, 0, 0, 0] });
  await renderToFile(stage, scratch.path("a.webm"));
  assertClose(
    [8, 24, 40, 47].map((x) => pixelAt(decodeFrames(scratch.path("a.webm"))[3], x, 8)[3]),
    [0, 128, 255, 255],
    3,
  );
});

Deno.test("a range past the end of the sound is silent, and a file that is no sound is refused", async () => {
  using scratch = scratchFolder({ "text.wav": "not a sound" });
  const render = (name, audio) =>
    renderToFile(paintedStage(COUNTER), scratch.path(name), { from: 1, to: 1.5, audio: scratch.path(audio) });
  writeTone(scratch.path("tone.wav"), { start: 0, duration: 0.2 });
  await render("a.mp4", "tone.wav");
  const sound = decodeSound(scratch.path("a.mp4"));
  assert.ok(sound.length >= SAMPLE_RATE / 2 && sound.every((sample) => Math.abs(sample) < 0.01));

  await renderToFile(paintedStage(COUNTER), scratch.path("mute.webm"));
  await assert.rejects(render("b.mp4", "none.wav"), odoriError("io", /none\.wav: cannot be read: No such file/));
  await assert.rejects(render("b.mp4", "text.wav"), odoriError("dependency", /b\.mp4: ffmpeg failed.*text\.wav/));
  await assert.rejects(render("b.mp4", "mute.webm"), odoriError("dependency", /has no sound/));
  assert.deepEqual(listing(scratch.folder), ["a.mp4", "mute.webm", "text.wav", "tone.wav"]);
});
