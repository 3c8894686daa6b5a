import assert from "node:assert/strict";
import { serveViewer } from "../../viewer/mod.ts";
import { fbxBinary, fbxRecords } from "../support/fbx_files.js";
import { scratchFolder } from "../support/scratch.js";
import { corpus2, sharedTest } from "../support/shared.js";
import { launchChromium } from "./support/chromium.js";
import * as user from "./support/viewer_page.js";

sharedTest("the page plays a VRMA, a BVH and an FBX on a VRM as the command does", async () => {
  const read = (file) => Deno.readFileSync(corpus2(file)), model = { "a.vrm": read("vrm/godette/Godette_vrm_v4.vrm") };
  const motions = {
    "a.vrma": read("motion/vrma-amica/dance.vrma"),
    "a.bvh": read("motion/bvh-bandai-namco/data/dataset-1_bow_normal_001.bvh"),
    "a.fbx": fbxBinary(fbxRecords()),
  };
  using scratch = scratchFolder({ ...model, ...motions });
  await using server = await serveViewer([]);
  await using browser = await launchChromium();
  const page = await user.openViewer(browser, server.url);
  await user.drop(page, model);
  await page.getByText("a.vrm").first().waitFor({ state: "attached" });
  // The page warms its springs up after a jump, where the command simulates from the start.
  await user.flip(page, "Model", "Physics");
  for (const [name, bytes] of Object.entries(motions)) {
    await user.drop(page, { [name]: bytes });
    await page.getByText(name).first().waitFor({ state: "attached" });
    await user.closeNotices(page);
    await user.goToFrame(page, 40);
    await user.settledPicture(page);
    await user.matchPicture(page, await user.renderCopiedCommand(page, scratch.folder), user.RASTERISERS);
  }
  assert.deepEqual(page.complaints, []);
});
