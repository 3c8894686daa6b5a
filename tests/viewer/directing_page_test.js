// Projects, and the settings of docs/directing.md, in the page. The command's pictures are the judge.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createDance, encodePng, loadImage, loadScene, writeVmd } from "../../mod.ts";
import { renderToFile } from "../../stage/output/mod.ts";
import { serveViewer } from "../../viewer/mod.ts";
import { succeed } from "../cli/support/command.js";
import { PUPPET } from "../cli/support/files.js";
import { COUNTER, paintedStage } from "../stage/output/support.js";
import { assertClose } from "../support/assert.js";
import { pixelAt } from "../support/media.js";
import { buildPmx } from "../support/mmd_files.js";
import { buildPmm, SHOW } from "../support/pmm_files.js";
import { scratchFolder } from "../support/scratch.js";
import { vowel, wavOf } from "../support/sounds.js";
import { square, xBinary } from "../support/x_files.js";
import { zipFile } from "../support/zip_file.js";
import { launchChromium } from "./support/chromium.js";
import { eventually } from "./support/eventually.js";
import { dancerFiles } from "./support/files.js";
import { worstBlock } from "./support/pictures.js";
import { exportTo } from "./support/static_site.js";
import * as user from "./support/viewer_page.js";

const GREEN = { ...PUPPET, materials: PUPPET.materials.map((material) => ({ ...material, ambient: [0, 1, 0] })) };
const PROJECT = { "p/show.pmm": buildPmm({ ...SHOW, version: 1 }), "p/board.x": xBinary([square()]) };
// It has no physics, which after a seek lies otherwise in live play than in a render.
const MODEL = { "elsewhere/a.pmx": buildPmx({ ...PUPPET, bodies: [], joints: [] }) };

const titled = (page, hasText) => page.locator("#title", { hasText }).waitFor({ state: "attached" });
const answer = (page, name) => page.locator("dialog").getByRole("button", { name }).click();

async function pick(page, button, name, bytes) {
  const [picker] = await Promise.all([page.waitForEvent("filechooser"), button.click()]);
  await picker.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });
}

Deno.test("of namesakes in two drops, a project takes the one that came with it", async () => {
  const drop = (folder, files) => Object.entries(files).map(([name, bytes]) => [`${folder}/${name}`, bytes]);
  const files = new Map([...drop("@1", MODEL), ...drop("@2", { ...PROJECT, ...MODEL })]);
  assert.equal((await loadScene("@2/p/show.pmm", { files })).actors[0].file, "@2/elsewhere/a.pmx");
});

Deno.test("projects in the page", async (t) => {
  await using browser = await launchChromium();
  using scratch = scratchFolder({ ...PROJECT, ...MODEL });
  const search = [scratch.path("elsewhere")];
  const scene = await loadScene(scratch.path("p/show.pmm"), { search });
  await using server = await serveViewer([], { scene, search });
  await using page = await user.openViewer(browser, server.url);
  const { width, height } = await user.picture(page);
  await succeed(scratch.folder, `render p/show.pmm --search elsewhere --size ${width}x${height} --frame 15 -o out.png`);
  const expected = await loadImage(scratch.path("out.png"));

  async function assertShown() {
    await titled(page, "1-a.vmd");
    await user.goToFrame(page, 15);
    await user.matchPicture(page, expected, user.RASTERISERS);
  }
  /** Leaves another scene on show. */
  async function openAnother() {
    const scene = new TextEncoder().encode(`{ "version": 1, "actors": [{ "file": "a.pmx" }] }`);
    await user.drop(page, { "other.json": scene, "a.pmx": buildPmx(GREEN) });
    await titled(page, /^人形$/);
  }

  await t.step("is served with the files that a search found", assertShown);

  await t.step("is copied as a command that finds them too", async () => {
    const copied = await user.renderCopiedCommand(page, scratch.folder);
    await succeed(scratch.folder, "render p/show.pmm --search elsewhere --frame 15 -o own.png");
    assert.equal(worstBlock(copied, await loadImage(scratch.path("own.png"))), 0);
  });

  await t.step("is saved as a scene that the command and the page can open", async () => {
    const saved = await user.saved(page, "Control+s");
    Deno.writeFileSync(scratch.path("saved.json"), saved);
    await succeed(scratch.folder, `render saved.json --search elsewhere --size ${width}x${height} -o saved.png`);
    assert.equal(worstBlock(await loadImage(scratch.path("saved.png")), expected), 0);
    await user.drop(page, { "empty.json": new TextEncoder().encode(`{ "version": 1 }`) });
    await titled(page, /^[^·]+$/);
    await user.drop(page, { "alone.x": PROJECT["p/board.x"] });
    await titled(page, "alone");
    await user.drop(page, { "saved.json": saved });
    await titled(page, /^人形/);
    await assertShown();
  });

  await t.step("is offered beside the one model of a folder or a zip", async () => {
    for (const files of [{ ...PROJECT, ...MODEL }, { "pack.zip": zipFile({ ...PROJECT, ...MODEL }) }]) {
      await openAnother();
      await user.drop(page, files);
      await answer(page, "p/show.pmm");
      await assertShown();
    }
  });

  await t.step("can be passed over for the model, which is chosen before an accessory", async () => {
    await openAnother();
    await user.drop(page, { "pack.zip": zipFile({ ...PROJECT, "z.pmx": buildPmx({ ...PUPPET, name: "last" }) }) });
    await answer(page, /only the models/);
    await answer(page, "Open");
    await titled(page, /^last$/);
  });

  await t.step("an accessory opens from a zip, and beside a dance it has to be ticked", async () => {
    const board = PROJECT["p/board.x"];
    await user.drop(page, { "stage.zip": zipFile({ "stage.x": board }) });
    await titled(page, /^stage/);
    await user.drop(page, { "dance.zip": zipFile({ "fan.x": board, "dance.vmd": writeVmd(createDance()) }) });
    assert.equal(await page.getByLabel("fan.x").isChecked(), false);
    await page.getByLabel("fan.x").check();
    await answer(page, "Open");
    await titled(page, /^fan.*dance\.vmd/);
  });

  await t.step("asks for the files that it lacks, and goes without those that it can", async () => {
    const models = [{ ...SHOW.models[0], path: "C:\\MMD\\b.pmx" }];
    await user.drop(page, { "lone.pmm": buildPmm({ ...SHOW, models, version: 1, sound: "C:\\<b>song.wav" }) });
    await page.locator("dialog li", { hasText: "C:\\MMD\\b.pmx" }).waitFor();
    assert.deepEqual(await page.locator("dialog .choices button").allTextContents(), [
      "Choose files…",
      "Choose a folder…",
    ]);
    await pick(page, page.getByRole("button", { name: "Choose files…" }), "b.pmx", buildPmx(PUPPET));
    await page.locator("dialog li", { hasText: "C:\\<b>song.wav" }).waitFor();
    await answer(page, "Open without them");
    await titled(page, "1-b.vmd");
  });

  await t.step("is offered when a model's zip that holds it is served", async () => {
    Deno.writeFileSync(scratch.path("pack.zip"), zipFile({ ...PROJECT, ...MODEL }));
    await using server = await serveViewer([scratch.path("pack.zip")]);
    await page.goto(server.url);
    await answer(page, "p/show.pmm");
    await page.locator("#curtain").waitFor({ state: "hidden" });
    await assertShown();
  });
  assert.deepEqual(page.complaints, []);
});

Deno.test("directing from the panel", async (t) => {
  const sky = await encodePng({ width: 2, height: 1, data: Uint8Array.of(255, 200, 0, 255, 0, 90, 255, 255) });
  const { morphs: _, ...dance } = createDance(), voice = wavOf(vowel([800, 1200], { seconds: 1.5 }));
  const model = await dancerFiles("model.pmx"), board = xBinary([square()]);
  using scratch = scratchFolder({
    ...{ ...model, "dance.vmd": writeVmd({ ...dance, morphs: [] }) },
    ...{ "sky.png": sky, "voice.wav": voice, "board.x": board },
  });
  await using browser = await launchChromium();

  await t.step("a video behind the scene follows the time, live and in an export", async () => {
    await renderToFile(paintedStage(COUNTER, { duration: 59 / 30 }), scratch.path("count.webm"), { quality: 100 });
    await using server = await serveViewer([], { scene: { version: 1, background: scratch.path("count.webm") } });
    await using page = await user.openViewer(browser, server.url);
    for (const frame of [40, 12]) {
      await user.goToFrame(page, frame);
      await eventually(async () => assertClose(pixelAt(await user.picture(page), 1, 1)[0], frame * 4, 1.5));
    }
    const form = { "Width": 64, "Height": 32, "First frame": 20, "Last frame": 22, "Format": "PNG sequence (zip)" };
    await exportTo(page, scratch.path("count.zip"), form);
    for (const frame of [20, 21, 22]) {
      assertClose(pixelAt(await loadImage(scratch.path(`count.zip/000${frame}.png`)), 1, 1)[0], frame * 4, 1.5);
    }
  });

  await using server = await serveViewer([], { scene: { version: 1, physics: false, shadow: false } });
  await using page = await user.openViewer(browser, server.url);
  const SCENE = "Scene", ACTOR = "Model";
  async function row(tab, path) {
    await page.locator("#panel").getByRole("button", { name: tab, exact: true }).first().click();
    await page.locator("#panel").evaluate((panel) =>
      panel.querySelectorAll("[aria-expanded=false]").forEach((folder) => folder.click())
    );
    return page.locator(`[data-setting="${path}"]`).first();
  }
  const choose = async (tab, path, label) => (await row(tab, path)).locator("select").selectOption({ label });
  async function type(tab, path, text) {
    const input = (await row(tab, path)).locator("input").first();
    await input.fill(text);
    await input.blur();
  }
  async function add(files, title) {
    await user.drop(page, files, "add");
    await titled(page, title);
  }
  const rendered = async (flags) => {
    await succeed(scratch.folder, `render model.pmx dance.vmd --no-physics --no-shadow ${flags} -o out.png`);
    return loadImage(scratch.path("out.png"));
  };

  await t.step("a following camera is made again when the view changes shape", async () => {
    await user.drop(page, { ...model, "dance.vmd": Deno.readFileSync(scratch.path("dance.vmd")) });
    await titled(page, "dance.vmd");
    await user.flip(page, SCENE, "Floor");
    await choose(SCENE, "camera", "follow");
    await user.goToFrame(page, 20);
    await page.setViewportSize({ width: 660, height: 900 });
    const { width, height } = await eventually(async () => {
      const picture = await user.picture(page);
      assert.ok(picture.height > 2 * picture.width);
      return picture;
    });
    const expected = await rendered(`--camera follow --size ${width}x${height} --frame 20`);
    await user.matchPicture(page, expected, user.RASTERISERS);
    await page.setViewportSize(user.SMALL_DESKTOP);
  });

  await t.step("a face, a group, a prop, a backdrop and a directed camera reach the export", async () => {
    await pick(page, (await row(ACTOR, "actors.lipSync")).locator("button"), "voice.wav", voice);
    await page.getByRole("button", { name: "voice.wav" }).waitFor();
    await (await row(ACTOR, "actors.blink")).locator("label").click();
    await add(model, /, .* · /);
    await add({ "board.x": board }, "board");
    await type(ACTOR, "actors.scale", "0.3");
    await type(ACTOR, "actors.attach", "rightWrist");
    await choose(SCENE, "formation", "v");
    await type(SCENE, "stagger", "0.2");
    await type(SCENE, "audioOffset", "0.3");
    await type(SCENE, "motionBlur", "2");
    await choose(SCENE, "camera", "direct");
    await pick(page, (await user.row(page, SCENE, "Picture or video")).locator("button"), "sky.png", sky);
    await page.getByRole("button", { name: "sky.png" }).waitFor();
    const form = { "Width": 320, "Height": 180, "First frame": 20, "Last frame": 20, "Format": "PNG sequence (zip)" };
    await exportTo(page, scratch.path("show.zip"), form);

    const expected = await rendered(
      "--lip-sync voice.wav --blink --add model.pmx --add board.x --scale 0.3 --attach rightWrist --formation v " +
        "--stagger 0.2 --audio-offset 0.3 --motion-blur 2 --camera direct --background sky.png --size 320x180 --frame 20",
    );
    assert.ok(worstBlock(await loadImage(scratch.path("show.zip/00020.png")), expected) <= user.RASTERISERS);
    // A face is too small a part of that picture to be sure of.
    const { actors: [{ lipSync, blink }], audioOffset } = JSON.parse(
      new TextDecoder().decode(await user.saved(page, "Control+s")),
    );
    assert.deepEqual([lipSync, blink, audioOffset], ["voice.wav", true, 0.3]);
  });
  assert.deepEqual(page.complaints, []);
});
