// Backdrops, times, rates, formats and motion blur.
import assert from "node:assert/strict";
import { checkScene, parseFrameRange } from "../../../core/scene/mod.ts";
import { createMotion, cube, openScene, withMaterial } from "../../../mod.ts";
import { renderToFile } from "../../../stage/output/mod.ts";
import { succeed } from "../../cli/support/command.js";
import { puppetFolder } from "../../cli/support/files.js";
import { assertClose, odoriError } from "../../support/assert.js";
import { pngFile } from "../../support/image_files.js";
import { decodeFrames, decodeSound, pixelAt, probe, SAMPLE_RATE, writeTone } from "../../support/media.js";
import { scratchFolder } from "../../support/scratch.js";
import { clickTrack, wavOf } from "../../support/sounds.js";
import { COUNTER, paintedStage } from "../output/support.js";

const BOX = await withMaterial(cube({ size: 1 }), { shading: "unlit", diffuse: [1, 1, 1, 1] });
const FLAT = { version: 1, cameraPosition: [0, 0, 5], cameraTarget: [0, 0, 0], orthographic: 4, size: [32, 32] };
const cache = () => new Map([["box.obj", BOX]]);
const onsetOf = (file) => decodeSound(file).findIndex((sample) => Math.abs(sample) > 0.2) / SAMPLE_RATE;

Deno.test("ranges may be times, which stop where the next range starts, and a rate may be a fraction", () => {
  assert.deepEqual(["1:05-1:20", "1:20-", "0-2.5s", "1:00:00"].map(parseFrameRange), [
    { first: 1950, last: 2399 },
    { first: 2400, last: undefined },
    { first: 0, last: 74 },
    { first: 108_000, last: 108_000 },
  ]);
  assert.deepEqual(["1:20-1:05", "1:75-", "5s-5s"].map(parseFrameRange), [undefined, undefined, undefined]);
  assert.equal(checkScene({ version: 1, fps: "30000/1001" }).fps, 30000 / 1001);
  assert.throws(() => checkScene({ version: 1, fps: "30/0" }), odoriError("usage", /fps/));
});

Deno.test("a picture behind the scene covers the frame, cut evenly, and effects work on it", async () => {
  const row = [[255, 0, 0, 255], ...Array(4).fill([0, 255, 0, 255]), ...Array(4).fill([0, 0, 255, 255]), [
    255,
    0,
    0,
    255,
  ]];
  const files = new Map([["wall.png", pngFile(Array(4).fill(row))]]);
  await using scene = await openScene({ ...FLAT, actors: [{ file: "box.obj" }], background: "wall.png" }, {
    files,
    cache: cache(),
  });
  const across = (picture) => [0, 16, 31].map((x) => pixelAt(picture, x, 16));
  assert.deepEqual(across(await scene.stage.capture(0)), [[0, 255, 0, 255], [255, 255, 255, 255], [0, 0, 255, 255]]);
  await scene.update({ ...scene.description, effect: ["invert"] });
  assert.deepEqual(across(await scene.stage.capture(0)), [[255, 0, 255, 255], [0, 0, 0, 255], [255, 255, 0, 255]]);
});

Deno.test("a video behind the scene shows the frame of its time in any order, and loops", async () => {
  using scratch = scratchFolder({ "bad.mp4": "not a video" });
  await renderToFile(paintedStage(COUNTER, { duration: 59 / 30 }), scratch.path("count.mp4"), { quality: 100 });
  const description = { ...FLAT, actors: [{ file: "box.obj" }], background: scratch.path("count.mp4") };
  await using scene = await openScene(description, { cache: cache() });
  for (const frame of [0, 1, 2, 40, 7, 7, 65]) {
    assertClose(pixelAt(await scene.stage.capture(frame / 30), 1, 1)[0], frame % 60 * 4, 1.5, `frame ${frame}`);
  }
  await scene.update({ ...description, background: scratch.path("bad.mp4") });
  await assert.rejects(scene.stage.capture(0), odoriError("format", /bad\.mp4: is not a video/));
});

Deno.test("motion blur is the mean of its moments in linear light, and leaves what is still alone", async () => {
  const slide = createMotion({
    bones: { [BOX.bones[0].name]: [0, 1].map((time) => ({ time, translation: [60 * time, 0, 0] })) },
  });
  const scene = {
    ...FLAT,
    actors: [{ file: "box.obj", motions: ["slide.vmd"] }],
    background: "#102030",
    motionBlur: 2,
    shutter: 360,
  };
  await using opened = await openScene(scene, { cache: cache().set("slide.vmd", slide) });
  const picture = await opened.stage.capture(0), linear = (level) => ((level / 255 + 0.055) / 1.055) ** 2.4;
  assert.deepEqual(pixelAt(picture, 2, 16), [0x10, 0x20, 0x30, 255]);
  for (const x of [16, 24]) assertClose(linear(pixelAt(picture, x, 16)[2]), (1 + linear(0x30)) / 2, 0.005);
});

Deno.test("JPEG, WebP and ProRes hold the picture, with alpha where they can, and quality trades size", async () => {
  using scratch = scratchFolder();
  const paint = (x, y) => [x * 6 + 30, y * 8 + 20, 128 + 60 * Math.sin(x * y), x < 16 ? 255 : 128];
  for (const name of ["a.jpg", "a.webp", "a.mov", "a.mp4"]) {
    const hasAlpha = /webp|mov/.test(name), file = scratch.path(name), sizes = [];
    const stage = paintedStage((x, y) => paint(x, y).slice(0, hasAlpha ? 4 : 3), {
      background: [1, 1, 1, hasAlpha ? 0 : 1],
    });
    for (const quality of [10, 100]) {
      sizes.push((await renderToFile(stage, file, { quality }), Deno.statSync(file).size));
    }
    assert.ok(sizes[0] < sizes[1], name);
    if (name !== "a.mp4") {
      assertClose(decodeFrames(file)[0].data, stage.picture(0).data, name === "a.webp" ? 0 : 6, name);
    }
  }
  assert.equal(probe(scratch.path("a.mov")).video.profile, "4444");
  const clear = paintedStage(paint, { background: [0, 0, 0, 0] });
  await assert.rejects(renderToFile(clear, scratch.path("b.jpeg")), odoriError("usage", /JPEG has no transparency/));
  await renderToFile(paintedStage(COUNTER, { duration: 1 / 30 }), scratch.path("%d.jpg"));
  assertClose(decodeFrames(scratch.path("1.jpg"))[0].data[0], 4, 1);
});

Deno.test("at 30000/1001, a sound that is moved is still within a frame of its picture after five minutes", async () => {
  using scratch = scratchFolder();
  writeTone(scratch.path("tone.wav"), { start: 299, duration: 300 });
  const flash = (_x, _y, time) => Array(3).fill(time >= 299.5 ? 255 : 0), file = scratch.path("a.mp4");
  const stage = paintedStage(flash, { width: 2, height: 2, duration: 300 });
  await renderToFile(stage, file, { fps: 30000 / 1001, audio: scratch.path("tone.wav"), audioOffset: 0.5 });
  const { video, packets } = probe(file), times = packets.map(({ pts_time }) => Number(pts_time)).sort((a, b) => a - b);
  assert.equal(video.r_frame_rate, "30000/1001");
  assertClose(onsetOf(file), times[decodeFrames(file).findIndex(({ data }) => data[0] > 128)], 1001 / 30000);
});

Deno.test("a loop lasts as long as its song, less what the offset skips", async () => {
  using scratch = puppetFolder({ "song.wav": wavOf(clickTrack({ tempo: 120, first: 0, seconds: 2 })) });
  await succeed(scratch.folder, "render a.pmx a.vmd song.wav --loop --audio-offset -0.5 --size 16x16 -o a.mov");
  assert.equal(probe(scratch.path("a.mov")).packets.length, 45);
});
