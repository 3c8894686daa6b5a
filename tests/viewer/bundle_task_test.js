import assert from "node:assert/strict";
import path from "node:path";
import { loadImage } from "../../mod.ts";
import { scratchFolder } from "../support/scratch.js";
import { ROOT } from "../support/shared.js";
import { launchChromium, openPage, pageServer } from "./support/chromium.js";
import { eventually } from "./support/eventually.js";
import { isColourful, shareOf, shareThatDiffers } from "./support/pictures.js";

Deno.test("the example page plays from a folder on a host with no isolation, and says so once", async () => {
  using scratch = scratchFolder();
  const args = ["run", "-A", path.join(ROOT, "viewer/bundle_task.ts"), scratch.path("odori")];
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  assert.ok(success, new TextDecoder().decode(stderr));

  await using host = pageServer((name) => Deno.readFile(scratch.path(name.replace(/\/$/, "/index.html"))), {
    isolated: false,
  });
  await using browser = await launchChromium();
  await using page = await openPage(browser, host.url("odori/"), { viewport: { width: 500, height: 500 } });
  const showsDancer = async () => {
    const image = await loadImage(await page.screenshot());
    assert.ok(shareOf(image, isColourful) > 0.03);
    return image;
  };
  const first = await eventually(showsDancer);
  await eventually(async () => assert.ok(shareThatDiffers(await showsDancer(), first) > 0.01));

  assert.ok(host.asked.includes("odori/bullet_wasm.js"));
  assert.deepEqual(page.complaints, []);
  assert.equal(page.remarks.filter((text) => /not cross-origin isolated/.test(text)).length, 1);
});
