import assert from "node:assert/strict";
import { createDance, createDancer, loadMotion, writeVmd } from "../../mod.ts";
import { serveViewer } from "../../viewer/mod.ts";
import { assertClose } from "../support/assert.js";
import { scratchFolder } from "../support/scratch.js";
import { zipFile } from "../support/zip_file.js";
import { launchChromium, openPage, pageServer } from "./support/chromium.js";
import { eventually } from "./support/eventually.js";
import { dancerFiles, soundFile } from "./support/files.js";
import { isColourful, shareOf, worstBlock } from "./support/pictures.js";
import * as user from "./support/viewer_page.js";

const MARKUP = `<img src=x onerror="injected=1"><b id=injected>`;

const dancer = createDancer();
const DANCE = writeVmd(createDance());
const ZIP = zipFile({
  ...await dancerFiles("model.pmx", {
    name: MARKUP,
    comment: MARKUP,
    englishComment: MARKUP,
    morphs: dancer.morphs.map((morph) => morph.name === "びっくり" ? { ...morph, name: MARKUP } : morph),
    materials: dancer.materials.map((material, index) => index === 0 ? { ...material, name: `${MARKUP}'s` } : material),
  }),
});

/** What must work whether or not the page can share memory. It leaves the zip's model paused, with no physics. */
async function tryTheEssentials(t, page) {
  let still;
  await t.step("plays the dancer at once, with physics", async () => {
    const first = await user.picture(page);
    assert.ok(shareOf(first, isColourful) > 0.02);
    await user.changedPicture(page, first);
    await user.goToFrame(page, 20);
    const simulated = await user.settledPicture(page);
    await user.flip(page, "Model", "Physics");
    await user.changedPicture(page, simulated, 0.001);
    still = await user.settledPicture(page);
  });

  await t.step("scrubs and steps", async () => {
    const { x, y, width } = await page.locator("#timeline").boundingBox();
    await user.drag(page, { x: x + 5, y: y + 20 }, [0.75 * width - 5, 0]);
    await eventually(async () => assertClose(await user.frameOf(page), 0.75 * 30 * createDance().duration, 1));
    await user.changedPicture(page, still);
    for (const key of ["Home", "Shift+ArrowRight", ...Array(10).fill("ArrowLeft")]) await page.keyboard.press(key);
    await user.matchPicture(page, still);
  });

  await t.step("applies an effect", async () => {
    await user.choose(page, "Effects", "Add an effect", "invert");
    await user.matchPicture(page, {
      ...still,
      data: still.data.map((value, at) => at % 4 === 3 ? value : 255 - value),
    });
    await page.getByRole("button", { name: "Remove" }).click();
  });

  await t.step("takes a dropped zip, and a motion for it", async () => {
    await user.drop(page, { "the model.zip": ZIP });
    await page.locator("#title", { hasText: "onerror" }).waitFor({ state: "attached" });
    await user.changedPicture(page, still);
    await user.drop(page, { "-dance.vmd": DANCE });
    await page.locator("#title", { hasText: "dance.vmd" }).waitFor({ state: "attached" });
    await user.goToFrame(page, 20);
    await user.matchPicture(page, still);
  });

  await t.step("follows a resize", async () => {
    await page.setViewportSize({ width: 360, height: 560 });
    await eventually(async () => {
      const image = await user.picture(page);
      assert.equal(image.width, 360);
      assert.ok(shareOf(image, isColourful) > 0.01);
    });
    assert.equal(await page.evaluate(() => document.querySelector("footer").scrollWidth), 360);
    await page.setViewportSize(user.SMALL_DESKTOP);
    await user.matchPicture(page, still);
  });
}

Deno.test("the viewer in Chromium", async (t) => {
  await using server = await serveViewer([]);
  await using browser = await launchChromium();
  using scratch = scratchFolder({ "the model.zip": ZIP, "-dance.vmd": DANCE });

  await t.step("isolated", async (t) => {
    await using page = await user.openViewer(browser, server.url);
    assert.equal(await page.evaluate(() => crossOriginIsolated), true);
    await tryTheEssentials(t, page);

    await t.step("keeps names that hold HTML as text", async () => {
      assert.ok((await page.title()).startsWith(MARKUP));
      await user.type(page, "Morphs", MARKUP, 1);
      await (await user.row(page, "Model", "Selected")).waitFor();
      await page.getByRole("button", { name: "About", exact: true }).click();
      assert.equal(await page.textContent("#dialog-body"), MARKUP);
      await page.keyboard.press("Escape");
      assert.deepEqual(await page.evaluate(() => [typeof injected, document.querySelector("img[src=x]")]), [
        "undefined",
        null,
      ]);
    });

    await t.step("copies a command that renders the same picture", async () => {
      const fitted = await user.picture(page);
      await user.orbit(page, [30, 12]);
      await page.mouse.wheel(0, -200);
      await user.changedPicture(page, fitted, 0.05);
      await page.getByRole("button", { name: "Materials" }).click();
      await user.flip(page, "Model", `${MARKUP}'s`);
      await user.type(page, "Model", "Turn, °", -20);
      const unmoved = await user.settledPicture(page);
      await user.type(page, "Model", "Position, m", -0.1);
      await user.changedPicture(page, unmoved);
      await user.type(page, "Scene", "Around, °", -60);
      await user.flip(page, "Scene", "Flat ground shadow");
      await user.choose(page, "Effects", "Add an effect", "grade");
      await user.type(page, "Effects", "saturation", 1.5);
      await user.drawn(page, 1);
      const image = await user.renderCopiedCommand(page, scratch.folder);
      assert.ok(shareOf(image, isColourful) > 0.02);
      await user.matchPicture(page, image, user.RASTERISERS);
      // The comparison is fine enough to tell one frame from the next.
      await user.goToFrame(page, 21);
      await eventually(async () => assert.ok(worstBlock(await user.picture(page), image) > 2 * user.RASTERISERS));
      await page.getByRole("button", { name: "Remove" }).click();
    });

    await t.step("drags a foot by its IK goal, and saves the pose", async () => {
      const liftOf = async () =>
        (await loadMotion(await user.saved(page, "v"))).bones.find(({ name }) => name === "左足ＩＫ")?.translation
          ?.values[1] ?? 0;
      const resting = await liftOf(), before = await user.settledPicture(page);
      await page.keyboard.press("f");
      await page.keyboard.press("g");
      await user.changedPicture(page, before);
      const handle = page.getByTitle("左足ＩＫ");
      await user.closeNotices(page);
      await handle.hover();
      const from = await handle.boundingBox();
      await user.drag(page, { x: from.x + from.width / 2, y: from.y + from.height / 2 }, [10, -25]);
      await eventually(async () => {
        const { x, y } = await handle.boundingBox();
        assertClose([x - from.x, y - from.y], [10, -25], 1);
        assert.ok(await liftOf() > resting + 0.5);
      });
      await handle.dblclick();
      await eventually(async () => assertClose(await liftOf(), resting));
    });

    await t.step("follows the pixel density, and fingers", async () => {
      const devtools = await page.context().newCDPSession(page);
      const setDensity = (deviceScaleFactor) =>
        devtools.send("Emulation.setDeviceMetricsOverride", {
          ...user.SMALL_DESKTOP,
          deviceScaleFactor,
          mobile: false,
        });
      const { width } = await user.picture(page);
      for (const density of [2, 1]) {
        await setDensity(density);
        await eventually(async () => assert.equal((await user.picture(page)).width, density * width));
      }
      const swipe = async (from, to) => {
        for (const [type, xs] of [["touchStart", from], ["touchMove", to], ["touchEnd", []]]) {
          await devtools.send("Input.dispatchTouchEvent", {
            type,
            touchPoints: xs.map((x, id) => ({ x, y: 130, id })),
          });
        }
      };
      await user.closeNotices(page);
      await page.keyboard.press("g");
      const near = await user.picture(page);
      await swipe([110, 230], [140, 200]);
      const far = await user.changedPicture(page, near);
      await eventually(async () =>
        assertClose(shareOf(await user.picture(page), isColourful) / shareOf(near, isColourful), 0.25, 0.1)
      );
      await swipe([150], [230]);
      await user.changedPicture(page, far);
      await page.keyboard.press("f");
    });

    const scene = await user.settledPicture(page);

    await t.step("keeps the scene after a bad drop, and says why", async () => {
      await user.drop(page, { "broken.pmx": new TextEncoder().encode("PMX \0\0\0@") });
      await page.getByRole("alert").filter({ hasText: "broken.pmx" }).waitFor();
      await user.matchPicture(page, scene);
    });

    await t.step("restores the scene after a dead worker and a lost device", async () => {
      await page.workers()[0].evaluate(() => void setTimeout(() => close()));
      await page.getByRole("alert").filter({ hasText: /worker.*restored/ }).waitFor();
      await user.matchPicture(page, scene);
      await page.evaluate(() => spy.device.destroy());
      await page.getByRole("alert").filter({ hasText: /lost.*restored/ }).waitFor();
      await user.matchPicture(page, scene);
    });

    await t.step("keeps drawing and answering while a worker is stalled", async () => {
      // The worker blocks on a request that is answered only at the end.
      const stalled = Promise.withResolvers();
      await page.route("**/stall", stalled.resolve);
      const stall = page.workers()[0].evaluate(() => {
        const request = new XMLHttpRequest();
        request.open("GET", "/stall", false);
        request.send();
      });
      const route = await stalled.promise;
      await page.keyboard.press("Space");
      await user.drawn(page, 5);
      await user.goToFrame(page, 50);
      await user.matchPicture(page, scene);
      await user.orbit(page, [60, 0]);
      const frozen = await user.changedPicture(page, scene);
      await route.fulfill();
      await stall;
      await user.changedPicture(page, frozen);
    });

    await t.step("follows a sound", async () => {
      await page.evaluate(() => {
        const { play } = HTMLMediaElement.prototype;
        HTMLMediaElement.prototype.play = function () {
          return play.call(spy.audio = this);
        };
      });
      await user.drop(page, { "song.wav": soundFile(600) });
      await page.waitForFunction(() => spy.audio?.currentTime > 0);
      await page.evaluate(() => spy.audio.currentTime = 300);
      await eventually(async () => assert.ok(await user.frameOf(page) >= 300 * 30));
      await user.goToFrame(page, 60);
      await page.waitForFunction(() => spy.audio.paused && Math.abs(spy.audio.currentTime - 2) < 1 / 60);
    });

    await t.step("asks which model of a folder to open, and lists its warnings", async () => {
      const { "model.pmx": model } = await dancerFiles("model.pmx", { name: "Second" });
      using folder = scratchFolder({ "a/first.zip": ZIP, "b/second.pmx": model, "b/._second.pmx": "junk" });
      const [picker] = await Promise.all([page.waitForEvent("filechooser"), page.keyboard.press("Shift+O")]);
      await picker.setFiles(folder.folder);
      await page.getByLabel("model.pmx").uncheck();
      await page.getByLabel("second.pmx").check();
      await page.locator("dialog").getByRole("button", { name: "Open" }).click();
      await page.locator("#title", { hasText: "Second · -dance.vmd" }).waitFor({ state: "attached" });
      await page.getByRole("button", { name: "Warnings" }).click();
      assert.match(await page.textContent("#dialog-body"), new RegExp(`second.pmx.*${dancer.textures[0].path}`));
    });

    assert.deepEqual(page.complaints, []);
  });

  await t.step("not isolated", async (t) => {
    await using host = pageServer(async (name) => (await fetch(server.url + name)).bytes(), { isolated: false });
    await using page = await user.openViewer(browser, host.url());
    assert.equal(await page.evaluate(() => typeof SharedArrayBuffer), "undefined");
    await tryTheEssentials(t, page);
    assert.deepEqual(page.complaints, []);
    assert.equal(page.remarks.filter((text) => /not cross-origin isolated/.test(text)).length, 1);
  });

  await t.step("without WebGPU, says what is wrong", async () => {
    const before = (page) => page.addInitScript(() => delete Navigator.prototype.gpu);
    await using page = await openPage(browser, server.url, { before });
    await page.locator("#curtain", { hasText: "WebGPU" }).getByRole("button", { name: "Try again" }).waitFor();
    assert.deepEqual(page.complaints, []);
  });
});
