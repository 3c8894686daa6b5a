// The controls that follow from the declarations, each worked as a user would and read back from the saved scene.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createDance, writeVmd } from "../../mod.ts";
import { buildVmd } from "../support/mmd_files.js";
import { launchChromium, openPage } from "./support/chromium.js";
import { eventually } from "./support/eventually.js";
import { soundFile } from "./support/files.js";
import { SETTINGS } from "./support/settings.js";
import { hostSite, SITE_PATH } from "./support/static_site.js";
import * as user from "./support/viewer_page.js";

const MARKUP = "<img src=x onerror=injected=1>";

Deno.test("the panel", async (t) => {
  await using host = await hostSite();
  await using browser = await launchChromium();
  await using page = await user.openViewer(browser, host.url(SITE_PATH), { locale: "ja-JP", serviceWorkers: "block" });
  await page.keyboard.press("Space");
  const tab = (index) => page.locator(".tp-tbiv_b").nth(index).click();
  const seen = new Set();

  /** A setting's row on the tab that is on show, with every folder opened. */
  async function row(path) {
    await page.locator("#panel").evaluate((panel) =>
      panel.querySelectorAll("[aria-expanded=false]").forEach((folder) => folder.click())
    );
    return page.locator(`[data-setting="${path}"]`).first();
  }
  async function type(path, text) {
    const input = (await row(path)).locator("input").first();
    await input.fill(text);
    await input.blur();
  }
  const press = async (path) => (await row(path)).locator("button").last().click();
  async function pick(path, name, bytes) {
    const [picker] = await Promise.all([page.waitForEvent("filechooser"), press(path)]);
    await picker.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });
  }
  const assertSaved = (part, expected) =>
    eventually(async () => {
      assert.deepEqual(part(JSON.parse(new TextDecoder().decode(await user.saved(page, "Control+s")))), expected);
    }, 60_000);
  async function noteRows() {
    const paths = await page.locator("[data-setting]:has(input, select, button)").evaluateAll((rows) =>
      rows.map((row) => row.dataset.setting)
    );
    for (const path of paths) seen.add(path);
  }

  await t.step("is in the browser's language", async () => {
    assert.equal(await page.getAttribute("html", "lang"), "ja");
    assert.equal(await page.textContent("[data-action=save-video]"), "動画");
    assert.equal((await (await row("actors.gravity")).innerText()).trim(), "重力");
  });

  await t.step("a list of records that begin with a file", async () => {
    await pick("actors.motions", `${MARKUP}.vmd`, writeVmd(createDance()));
    await type("actors.motions.start", "1.5");
    await assertSaved(({ actors }) => actors[0].motions, [{ file: `${MARKUP}.vmd`, start: 1.5 }]);
    await page.locator(".tp-fldv_t", { hasText: MARKUP }).waitFor();
  });

  await t.step("a map, by keyboard", async () => {
    await (await row("actors.pin")).locator("button").focus();
    await page.keyboard.press("Enter");
    await page.keyboard.insertText("左足ＩＫ");
    await page.keyboard.press("Enter");
    await page.locator("#panel").getByLabel("左足ＩＫ").nth(1).waitFor();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Tab");
    await page.keyboard.type("2\n");
    await assertSaved(({ actors }) => actors[0].pin, { "左足ＩＫ": [0, 2, 0] });
    await page.locator(".tp-lblv", { hasText: "左足ＩＫ" }).getByRole("button", { name: "削除" }).click();
    await assertSaved(({ actors }) => actors[0].pin, undefined);
    await noteRows();
  });

  await t.step("lists of keys", async () => {
    for (const path of ["actors.keys", "actors.gravityKeys", "actors.outsideParents"]) await press(path);
    await page.locator("dialog input").fill("頭");
    await page.keyboard.press("Enter");
    await type("actors.outsideParents.frame", "7");
    await type("actors.keys.at", "1,0,0");
    await assertSaved(({ actors: [{ keys, gravityKeys, outsideParents }] }) => [keys, gravityKeys, outsideParents], [
      [{ frame: 0, at: [1, 0, 0] }],
      [{ frame: 0, gravity: [0, 0, 0] }],
      [{ bone: "頭", frame: 7 }],
    ]);
    await noteRows();
  });

  await t.step("a list of records, a file, and a choice or a file", async () => {
    await tab(2);
    await press("lights");
    await (await row("lights.kind")).locator("select").selectOption({ label: "スポットライト" });
    await type("lights.intensity", "3");
    await pick("audio", "song.wav", soundFile(1));
    await page.getByRole("button", { name: "song.wav" }).waitFor();
    await pick("camera", "eye.vmd", buildVmd({ camera: [{ target: [0, 8, 0], distance: -45 }] }));
    const expected = [[{ kind: "spot", intensity: 3 }], "song.wav", "eye.vmd"];
    await assertSaved(({ lights, audio, camera }) => [lights, audio, camera], expected);
    await press("cameraParents");
    await page.locator("[data-setting='cameraParents.frame']").waitFor();
    await noteRows();
    await press("audio");
    await page.locator(".tp-fldv:has(> * > [data-setting='lights.kind']) > .icon").click();
    await assertSaved(({ lights, audio }) => [lights, audio], [undefined, undefined]);
  });

  await t.step("a value that may be absent, which does away with those that it replaces", async () => {
    await type("cameraPosition", "０，１，３");
    await type("size", "64x48");
    await assertSaved(({ camera, cameraPosition, size }) => [camera, cameraPosition, size], [undefined, [0, 1, 3], [
      64,
      48,
    ]]);
    await type("cameraPosition", "0,1");
    await page.getByRole("alert").filter({ hasText: "cameraPosition must be three numbers" }).waitFor();
    await type("cameraPosition", "");
    await assertSaved(({ cameraPosition }) => cameraPosition, undefined);
  });

  await t.step("has a control for every setting", async () => {
    for (const index of [1, 3]) await tab(index).then(noteRows);
    assert.deepEqual([...SETTINGS.keys()].filter((path) => !seen.has(path)), []);
  });

  assert.deepEqual([
    await page.evaluate(() => typeof injected),
    page.complaints.filter((text) => !/Service Worker/.test(text)),
  ], ["undefined", []]);

  await t.step("with no WebGPU, the page names the browsers that have it", async () => {
    const before = (page) => page.addInitScript(() => delete Navigator.prototype.gpu);
    await using bare = await openPage(browser, host.url(SITE_PATH), { before });
    await bare.locator("#curtain", { hasText: /needs WebGPU.*Chrome.*Safari.*Firefox/s }).waitFor();
  });
});
