import assert from "node:assert/strict";
import { createDance, createDancer, cube, encodePng, loadImage, writePmx, writeVmd } from "../../mod.ts";
import { bundleForBrowser } from "../../viewer/bundle.ts";
import { assertClose } from "../support/assert.js";
import { pixelAt } from "../support/media.js";
import { launchChromium, openPage, pageServer } from "./support/chromium.js";
import { eventually } from "./support/eventually.js";
import { dancerFiles, soundFile } from "./support/files.js";
import { isColourful, shareOf, shareThatDiffers } from "./support/pictures.js";

const MARKUP = "<img src=x onerror=injected=1>";
const EVENTS = ["loadstart", "load", "play", "pause", "seeked", "ended", "error"];

const FILES = {
  "": `<!doctype html><link rel="icon" href="data:,"><script type="module" src="element.js"></script><body>`,
  ...await dancerFiles("model.pmx"),
  "box.pmx": writePmx(cube(), { onWarning() {} }),
  "toon01.bmp": await encodePng({ width: 1, height: 1, data: Uint8Array.of(255, 255, 255, 255) }),
  "dance.vmd": writeVmd(createDance()),
  "song.wav": soundFile(30),
  "poster.png": await encodePng({ width: 1, height: 1, data: Uint8Array.of(0, 0, 255, 255) }),
  "show.json": JSON.stringify({ version: 1, actors: [{ file: "box.pmx" }], background: "#ff0000" }),
  "bad.json": JSON.stringify({ version: 1, [MARKUP]: true }),
};

/** Counts the devices that are open, and gives the page `add(html)` and `next(type)`. */
function prepare(events) {
  const { requestDevice } = GPUAdapter.prototype, { play } = HTMLMediaElement.prototype;
  const devices = globalThis.devices = { opened: 0, lost: 0 };
  GPUAdapter.prototype.requestDevice = async function (descriptor) {
    const device = await requestDevice.call(this, descriptor);
    devices.opened++;
    device.lost.then(() => devices.lost++);
    return device;
  };
  HTMLMediaElement.prototype.play = function () {
    return play.call(globalThis.audio = this);
  };
  globalThis.add = (attributes) => {
    document.body.innerHTML = `<odori-stage width="96" height="96" ${attributes}></odori-stage>`;
    Object.assign(globalThis, { player: document.body.firstChild, fired: [] });
    for (const type of events) player.addEventListener(type, () => fired.push(type));
    return next("load");
  };
  globalThis.next = (type) => new Promise((resolve) => player.addEventListener(type, () => resolve(), { once: true }));
}

Deno.test("<odori-stage>", async (t) => {
  const bundle = await bundleForBrowser("viewer/element/mod", "element.js");
  await using host = pageServer((name) => FILES[name] ?? bundle.get(name), { isolated: false });
  await using browser = await launchChromium();
  const before = (page) => page.addInitScript(prepare, EVENTS);
  await using page = await openPage(browser, host.url(), { viewport: { width: 300, height: 300 }, before });
  const picture = async () => loadImage(await page.screenshot({ clip: { x: 8, y: 8, width: 96, height: 96 } }));
  const showsAtCorner = (color) => eventually(async () => assert.deepEqual(pixelAt(await picture(), 2, 2), color));
  const assertAllFreed = () =>
    eventually(async () => {
      const { opened, lost } = await page.evaluate(() => devices);
      assert.deepEqual([lost, page.workers().length], [opened, 0]);
    }, 30_000);

  await t.step("shows its poster until it plays, and plays, seeks and ends as a video does", async () => {
    await page.evaluate(() => add(`src="model.pmx" motion="dance.vmd" poster="poster.png" controls`));
    await showsAtCorner([0, 0, 255, 255]);
    const state = () => page.evaluate(() => [player.paused, player.ended, player.currentTime]);
    assert.deepEqual(await state(), [true, false, 0]);
    assert.equal(await page.evaluate(() => player.stage.actors[0].model.bones.length), createDancer().bones.length);
    await page.getByRole("button", { name: "Play" }).click();
    await page.evaluate(() => next("timeupdate").then(() => player.pause()));
    await showsAtCorner([255, 255, 255, 255]);
    const first = await picture();
    assert.ok(shareOf(first, isColourful) > 0.02);
    await page.evaluate(() => player.currentTime = 3.5);
    await eventually(async () => assert.ok(shareThatDiffers(await picture(), first) > 0.01));
    await page.evaluate(() => Promise.all([next("ended"), player.play()]));
    assert.deepEqual(await state(), [true, true, createDance().duration]);
    const fired = ["loadstart", "load", "play", "pause", "seeked", "play", "pause", "ended"];
    assert.deepEqual(await page.evaluate(() => fired), fired);
  });

  await t.step("loops, and is not loaded again when it is moved", async () => {
    await page.evaluate(() => {
      document.body.append(Object.assign(player, { loop: true, currentTime: 3.9 }));
      fired.length = 0;
      return player.play();
    });
    await page.waitForFunction(() => player.currentTime > 0 && player.currentTime < 3.9);
    assert.deepEqual(await page.evaluate(() => fired), ["play"]);
  });

  await t.step("follows its size and the pixel ratio", async () => {
    const devtools = await page.context().newCDPSession(page);
    await page.evaluate(() => player.style.width = "50px");
    for (const deviceScaleFactor of [2, 1]) {
      const metrics = { width: 300, height: 300, deviceScaleFactor, mobile: false };
      await devtools.send("Emulation.setDeviceMetricsOverride", metrics);
      await page.waitForFunction(
        (ratio) => player.stage.width === 50 * ratio && player.stage.height === 96 * ratio,
        deviceScaleFactor,
      );
    }
  });

  await t.step("plays its sound, and rests out of view", async () => {
    await page.evaluate(() => add(`src="box.pmx" audio="song.wav" autoplay`));
    await page.waitForFunction(() => globalThis.audio?.currentTime > 0);
    assertClose(await page.evaluate(() => player.duration), 30, 0.01);
    await page.evaluate(() => player.style.marginTop = "2000px");
    await page.waitForFunction(() => audio.paused);
    const [early, late] = await page.evaluate(async () => {
      const early = [spy.frames, player.currentTime];
      for (let count = 0; count < 20; count++) await new Promise(requestAnimationFrame);
      return [early, [spy.frames, player.currentTime]];
    });
    assert.deepEqual(late, early);
    await page.evaluate(() => player.scrollIntoView());
    await page.waitForFunction((frames) => spy.frames > frames && !audio.paused, early[0]);
  });

  await t.step("takes a scene as a file or as a description", async () => {
    await page.evaluate(() => add(`scene="show.json"`));
    await showsAtCorner([255, 0, 0, 255]);
    await page.evaluate(() => player.scene = { version: 1, actors: [{ file: "box.pmx" }], background: "#00ff00" });
    await showsAtCorner([0, 255, 0, 255]);
  });

  await t.step("tells of a bad file, whose words stay text", async () => {
    const message = await page.evaluate(() => {
      player.scene = "bad.json";
      return player.play().catch((error) => error.message);
    });
    assert.ok(message.includes(MARKUP), message);
    assert.equal(await page.getByRole("alert").textContent(), message);
    assert.deepEqual(await page.evaluate(() => [fired.at(-1), typeof injected]), ["error", "undefined"]);
    await assertAllFreed();
  });

  await t.step("leaks no worker or device in 50 additions and removals, at any moment of loading", async () => {
    const opened = await page.evaluate(async () => {
      const before = devices.opened;
      for (let round = 0; round < 50; round++) {
        const count = devices.opened, loaded = add(`src="box.pmx" autoplay`);
        if (round % 5 === 1) await next("progress");
        if (round % 5 === 2) { while (devices.opened === count) await new Promise((done) => setTimeout(done)); }
        if (round % 5 >= 3) await loaded;
        if (round % 10 === 4) await new Promise(requestAnimationFrame);
        player.remove();
      }
      return devices.opened - before;
    });
    assert.ok(opened >= 30, `${opened} devices`);
    await assertAllFreed();
  });

  assert.deepEqual(page.complaints, []);
});
