// The static page, from a plain host: a zip goes in, and ffmpeg and `render` judge what comes out.
import assert from "node:assert/strict";
import { createDance, loadImage, writeVmd } from "../../mod.ts";
import { succeed } from "../cli/support/command.js";
import { assertClose } from "../support/assert.js";
import { lazyFiles } from "../support/lazy_files.js";
import { decodeFrames, decodeSound, pixelAt, probe, SAMPLE_RATE, writeTone } from "../support/media.js";
import { scratchFolder } from "../support/scratch.js";
import { zipFile } from "../support/zip_file.js";
import { launchChromium } from "./support/chromium.js";
import { eventually } from "./support/eventually.js";
import { dancerFiles } from "./support/files.js";
import { meanShift, worstBlock } from "./support/pictures.js";
import { exportTo, hostSite, SITE_PATH, startExport } from "./support/static_site.js";
import * as user from "./support/viewer_page.js";

const MARKUP = "<img src=x onerror=injected=1>";

/** Frames 15 to 29 are the half second from 0.5 s, which at this rate is pictures 12 to 23. */
const FORM = { "Width": 160, "Height": 120, "Frames a second": 24, "First frame": 15, "Last frame": 29 };
const PICTURES = Array.from({ length: 12 }, (_, index) => 12 + index), TONE_START = 0.75;

/** In decibels, over red, green and blue. */
function psnr(a, b) {
  const error = a.data.reduce((sum, value, at) => at % 4 === 3 ? sum : sum + (value - b.data[at]) ** 2, 0);
  return 10 * Math.log10(255 ** 2 / (error / (a.data.length * 3 / 4)));
}

Deno.test("exports from the static page", async (t) => {
  using scratch = scratchFolder();
  writeTone(scratch.path("song.wav"), { start: TONE_START, duration: 0.9 });
  const zip = zipFile({
    ...await dancerFiles(`${MARKUP}.pmx`),
    "dance.vmd": writeVmd(createDance()),
    [`${MARKUP}.wav`]: Deno.readFileSync(scratch.path("song.wav")),
  });
  Deno.writeFileSync(scratch.path("pack.zip"), zip);
  await using browser = await launchChromium();
  let page;
  {
    await using host = await hostSite();
    page = await user.openViewer(browser, host.url(SITE_PATH), { viewport: { width: 660, height: 540 } });
    await page.getByText("Drop a model, a dance and a song here").waitFor();
    await page.keyboard.press("Space");
    await page.evaluate(() => navigator.serviceWorker.ready);
    assert.deepEqual(host.asked.filter((name) => !name.startsWith(SITE_PATH) || name.endsWith(".json")), []);
  }
  // The host has gone, so all that follows is offline, and no file can have been sent to it.
  await page.reload();
  await page.locator("#curtain").waitFor({ state: "hidden" });
  await page.setViewportSize(user.SMALL_DESKTOP);
  await user.drop(page, { "pack.zip": zip });
  await page.locator("#title", { hasText: "dance.vmd" }).waitFor({ state: "attached" });
  const exported = async (name, fields) => (await exportTo(page, scratch.path(name), fields), scratch.path(name));
  let expected, lossless;

  await t.step("a PNG sequence has the pictures of `render`", async () => {
    const file = await exported("frames.zip", { ...FORM, Format: "PNG sequence (zip)" });
    Deno.writeFileSync(scratch.path("scene.json"), await user.saved(page, "Control+s"));
    await succeed(scratch.folder, "render scene.json --frames 15-29 -o out/%05d.png");
    const names = PICTURES.map((number) => `${`${number}`.padStart(5, "0")}.png`);
    expected = await Promise.all(names.map((name) => loadImage(scratch.path("out", name))));
    lossless = await Promise.all(names.map((name) => loadImage(`${file}/${name}`)));
    lossless.forEach((image, index) => assert.ok(worstBlock(image, expected[index]) <= user.RASTERISERS, names[index]));
  });

  for (const [Format, name, codec] of [["MP4 (H.264)", "a.mp4", "h264"], ["WebM (VP9)", "a.webm", "vp9"]]) {
    await t.step(`${Format} has the frames, rate and sound, and loses no more than ffmpeg does`, async () => {
      const file = await exported(name, { Format }), { video, audio, packets } = probe(file);
      assert.deepEqual([video.codec_name, video.width, video.height, video.r_frame_rate], [codec, 160, 120, "24/1"]);
      assertClose(packets.map(({ pts_time }) => Number(pts_time)), PICTURES.map((_, index) => index / 24), 0.001);
      const samples = decodeSound(file), heard = samples.findIndex((sample) => Math.abs(sample) > 0.2) / SAMPLE_RATE;
      assert.equal(audio.channels, 2);
      assertClose(heard, TONE_START - 0.5, 0.01);
      assertClose(samples.length / SAMPLE_RATE, 0.5, 0.05);

      await succeed(scratch.folder, `render scene.json --frames 15-29 -o own-${name}`);
      const own = decodeFrames(scratch.path(`own-${name}`));
      decodeFrames(file).forEach((frame, index) => {
        // Each encoder's loss is from the picture that it was given, since the two rasterisers differ along edges.
        const ours = psnr(frame, lossless[index]), ffmpegs = psnr(own[index], expected[index]);
        assert.ok(ours > ffmpegs - 1, `Frame ${index} has ${ours} dB, and ffmpeg's ${ffmpegs}`);
        const likeness = expected.map((image) => psnr(frame, image));
        assert.equal(likeness.indexOf(Math.max(...likeness)), index);
        assert.ok(meanShift(frame, expected[index]) < 1.5);
      });
    });
  }

  await t.step("starts the sound as late as the scene says, at the quality that is asked for", async () => {
    await user.type(page, "Scene", "Starts at, s", 0.6);
    const file = await exported("late.webm", { "Format": "WebM (VP9)", "Last frame": 44, "Quality": 5 });
    assertClose(decodeSound(file).findIndex((sample) => Math.abs(sample) > 0.2) / SAMPLE_RATE, TONE_START + 0.1, 0.01);
    const [low, usual] = [file, scratch.path("a.webm")].map((each) => Number(probe(each).packets[0].size));
    assert.ok(low < usual / 2, `${low} and ${usual} bytes`);
  });

  await t.step("a GIF has every frame", async () => {
    const frames = decodeFrames(await exported("a.gif", { ...FORM, Format: "GIF" }));
    assert.deepEqual(frames.map((frame, index) => psnr(frame, expected[index]) > 30), PICTURES.map(() => true));
  });

  await t.step("cancelling leaves no file, no worker, and a page that plays", async () => {
    const stored = () =>
      page.evaluate(async () => {
        const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle("odori-exports");
        return (await Array.fromAsync(folder.keys())).length;
      });
    const before = [await stored(), page.workers().length];
    await startExport(page, { "Format": "WebM (VP9)", "Last frame": 90_000 });
    await page.getByText(/Frame \d+ of 71989 · \d+:\d\d left/).waitFor();
    assert.equal(await page.textContent("#dialog-title"), `Exporting ${MARKUP}.webm`);
    await page.getByRole("button", { name: "Cancel" }).click();
    await page.getByText("The export was cancelled.").waitFor();
    await eventually(async () => assert.deepEqual([await stored(), page.workers().length], before));
    await user.drawn(page, 2);
  });

  await t.step("keeps a transparent background and evens an odd size, in a browser with no private disk", async () => {
    await page.evaluate(() => delete StorageManager.prototype.getDirectory);
    await user.flip(page, "Scene", "Transparent");
    await user.flip(page, "Scene", "Floor");
    const fields = { "Width": 97, "Height": 97, "Frames a second": 29.97, "Last frame": 17, "Format": "WebM (VP9)" };
    const [frame, ...rest] = decodeFrames(await exported("clear.webm", fields));
    assert.deepEqual([frame.width, frame.height, rest.length], [98, 98, 2]);
    assertClose([pixelAt(frame, 2, 2)[3], pixelAt(frame, 49, 49)[3]], [0, 255], 3);
  });

  await t.step("offers only what the browser can encode", async () => {
    await page.evaluate(() => VideoEncoder.isConfigSupported = ({ codec }) => ({ supported: codec === "vp8" }));
    await page.keyboard.press("x");
    await page.getByLabel("Width").fill("202");
    const offered = () => page.getByLabel("Format", { exact: true }).locator("option").allTextContents();
    await eventually(async () => assert.deepEqual(await offered(), ["WebM (VP8)", "GIF", "PNG sequence (zip)"]));
    await page.locator("dialog", { hasText: `the sound of ${MARKUP}.wav` }).waitFor();
  });

  await t.step("has kept every reader and decoder for use offline", async () => {
    await page.keyboard.press("Escape");
    await user.closeNotices(page);
    for (const [name, bytes] of Object.entries(lazyFiles())) {
      await user.drop(page, { [name]: bytes });
      await page.waitForFunction((stem) => document.title.startsWith(stem), name.split(".")[0]);
    }
    await page.locator("#warning-count").evaluate((button) => button.click());
    assert.doesNotMatch(await page.textContent("body"), /import|fetch|decode/i);
  });

  assert.deepEqual([await page.evaluate(() => typeof injected), page.complaints], ["undefined", []]);
});
