import assert from "node:assert/strict";
import { loadImage, loadScene } from "../../mod.ts";
import { serveViewer } from "../../viewer/mod.ts";
import { succeed } from "../cli/support/command.js";
import { hdrFile, panorama } from "../support/panoramas.js";
import { scratchFolder } from "../support/scratch.js";
import { launchChromium } from "./support/chromium.js";
import { meanShift, worstBlock } from "./support/pictures.js";
import * as user from "./support/viewer_page.js";

const SCENE = {
  version: 1,
  actors: [{ file: "tent.obj" }],
  environment: "sky.hdr",
  showEnvironment: true,
  lightColor: "black",
  floor: true,
  trace: 4,
  denoise: true,
};

Deno.test("a paused page refines its picture to the one that the command traces, and then rests", async () => {
  using scratch = scratchFolder({
    "tent.obj": "v -1 0 1\nv 1 0 1\nv 0 1 0\nv 0 0 -1\nf 1 2 3\nf 2 4 3\nf 4 1 3\n",
    "sky.hdr": hdrFile(panorama(32, (x, y) => x > 0.6 && y > 0.4 ? 8 : [0.1, 0.2, 0.4])),
    "scene.json": JSON.stringify(SCENE),
  });
  await using browser = await launchChromium();
  await using server = await serveViewer([], { scene: await loadScene(scratch.path("scene.json")) });
  await using page = await user.openViewer(browser, server.url);
  await page.keyboard.press(" ");
  await page.locator("#timings", { hasText: "100%" }).waitFor({ state: "attached" });
  const shown = await user.settledPicture(page);
  const render = async (flags) => {
    await succeed(scratch.folder, `render scene.json --size ${shown.width}x${shown.height} ${flags}`);
    return loadImage(scratch.path("out.png"));
  };
  const traced = await render("-o out.png"), drawn = await render("--trace 0 -o out.png");
  assert.ok(meanShift(shown, traced) < 0.5, `${meanShift(shown, traced)}`);
  // Only the traced picture has the panorama's shadow.
  assert.ok(worstBlock(shown, traced) < worstBlock(shown, drawn) / 2, `${worstBlock(shown, traced)}`);
  assert.deepEqual(page.complaints, []);
});
