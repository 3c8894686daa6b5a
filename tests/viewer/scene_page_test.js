import assert from "node:assert/strict";
import { createDance, loadImage, loadScene, writeVmd } from "../../mod.ts";
import { serveViewer } from "../../viewer/mod.ts";
import { succeed } from "../cli/support/command.js";
import { probe } from "../support/media.js";
import { buildVmd } from "../support/mmd_files.js";
import { scratchFolder } from "../support/scratch.js";
import { zipFile } from "../support/zip_file.js";
import { launchChromium } from "./support/chromium.js";
import { dancerFiles, soundFile } from "./support/files.js";
import * as user from "./support/viewer_page.js";

const MODEL = await dancerFiles("model.pmx");
const FILES = {
  "pack.zip": zipFile({
    ...MODEL,
    "m/dance.vmd": writeVmd(createDance()),
    "m/eye.vmd": buildVmd({ camera: [{ target: [0, 8, 0], distance: -45 }] }),
    "song.wav": soundFile(2),
  }),
  "second.zip": zipFile(MODEL),
  "sun.vmd": buildVmd({ light: [{ color: [0.9, 0.5, 0.2], direction: [1, -1, 1] }] }),
};

Deno.test("scenes in the page", async (t) => {
  await using browser = await launchChromium();
  using scratch = scratchFolder(FILES);
  const render = async (line) => {
    await succeed(scratch.folder, `render ${line} -o out.png`);
    return loadImage(scratch.path("out.png"));
  };
  let picture;

  await t.step("built by hand", async (t) => {
    await using server = await serveViewer([]);
    await using page = await user.openViewer(browser, server.url);
    const titled = (text) => page.locator("#title", { hasText: text }).waitFor({ state: "attached" });
    await user.flip(page, "Model", "Physics");
    await user.drop(page, { "pack.zip": FILES["pack.zip"] });
    for (const name of ["dance.vmd", "eye.vmd"]) assert.ok(await page.getByLabel(name).isChecked());
    await page.locator("dialog").getByRole("button", { name: "Open" }).click();
    await titled("eye.vmd");
    await user.drop(page, { "sun.vmd": FILES["sun.vmd"] });
    await titled(/dance\.vmd.*sun\.vmd/);
    await user.drop(page, { "second.zip": FILES["second.zip"] }, "add");
    await titled(/, .* · /);
    await user.choose(page, "Effects", "Look", "manga");
    await user.choose(page, "Effects", "Look", "none");
    await user.goToFrame(page, 20);
    const plain = await user.settledPicture(page);

    await t.step("undoes and redoes", async () => {
      await user.type(page, "Model", "Turn, °", 40);
      const turned = await user.changedPicture(page, plain);
      await user.choose(page, "Effects", "Add an effect", "vignette");
      picture = await user.changedPicture(page, turned);
      for (const [key, expected] of [["Control+z", turned], ["Control+z", plain], ["Control+Shift+z", turned]]) {
        await page.keyboard.press(key);
        await user.matchPicture(page, expected);
      }
      await page.getByRole("button", { name: "Redo" }).click();
      await user.matchPicture(page, picture);
    });

    await t.step("saves a scene, and copies a command, that render its picture", async () => {
      const bytes = await user.saved(page, "Control+s"), scene = JSON.parse(new TextDecoder().decode(bytes));
      assert.deepEqual([scene.audio, scene.actors[1].at[0] > 0.3], ["pack.zip/song.wav", true]);
      Deno.writeFileSync(scratch.path("scene.json"), bytes);
      const rendered = await render("scene.json");
      await user.matchPicture(page, rendered, user.RASTERISERS);
      assert.deepEqual(await user.renderCopiedCommand(page, scratch.folder), rendered);
      assert.match(await page.evaluate(() => navigator.clipboard.readText()), /--audio pack\.zip\/song\.wav/);
      await succeed(scratch.folder, "render scene.json --size 32x32 --fps 1 -o out.mp4");
      assert.ok(probe(scratch.path("out.mp4")).audio.duration > 2);
    });
    assert.deepEqual(page.complaints, []);
  });

  await t.step("opens a dropped scene, and asks for its files", async () => {
    await using server = await serveViewer([]);
    await using page = await user.openViewer(browser, server.url);
    await user.drop(page, { "scene.json": Deno.readFileSync(scratch.path("scene.json")), "sun.vmd": FILES["sun.vmd"] });
    for (const name of ["pack.zip", "second.zip"]) {
      await page.locator("dialog[open] li", { hasText: name }).first().waitFor();
      const choose = page.getByRole("button", { name: "Choose files…" }).click();
      const [picker] = await Promise.all([page.waitForEvent("filechooser"), choose]);
      await picker.setFiles(scratch.path(name));
    }
    await user.matchPicture(page, picture);
    await user.drop(page, { "bad.json": new TextEncoder().encode('{ "version": 1, "flor": true }') });
    await page.getByRole("alert").filter({ hasText: /^bad\.json: flor.*"floor"/ }).waitFor();
    await user.matchPicture(page, picture);
    assert.deepEqual(page.complaints, []);
  });

  await t.step("shows a scene that the server was given, and saves it with the same paths", async () => {
    await using server = await serveViewer([], { scene: await loadScene(scratch.path("scene.json")) });
    await using page = await user.openViewer(browser, server.url);
    await user.matchPicture(page, picture);
    assert.deepEqual(await user.saved(page, "Control+s"), Deno.readFileSync(scratch.path("scene.json")));
    assert.deepEqual(page.complaints, []);
  });
});
