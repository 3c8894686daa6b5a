import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { launchChromium, openPage, pageServer } from "../viewer/support/chromium.js";
import { drawShowcase } from "./support/showcase.js";

Deno.test("Chromium compiles every shader without a word, and draws to a canvas what Deno draws", async () => {
  const entry = fileURLToPath(import.meta.resolve("./support/showcase.js"));
  const bundle = await new Deno.Command(Deno.execPath(), { args: ["bundle", "--platform=browser", entry] }).output();
  assert.ok(bundle.success, new TextDecoder().decode(bundle.stderr));
  const files = { "": `<!doctype html><link rel="icon" href="data:,"><canvas></canvas>`, "showcase.js": bundle.stdout };
  await using server = pageServer((name) => files[name], { isolated: false });
  await using browser = await launchChromium();
  const page = await openPage(browser, server.url());
  const found = await page.evaluate(async () =>
    (await import(`${origin}/showcase.js`)).drawShowcase(document.querySelector("canvas"))
  );
  assert.deepEqual(page.complaints, []);
  assert.equal(await page.evaluate(() => spy.frames), Object.keys(found).length);

  for (const [name, expected] of Object.entries(await drawShowcase())) {
    const meanGap = (other) =>
      expected.reduce((sum, value, at) => sum + Math.abs(value - other(at)), 0) / expected.length;
    const gap = meanGap((at) => found[name][at]);
    assert.ok(gap < 1, `The pictures of "${name}" differ by ${gap} on average`);
    assert.ok(meanGap(() => 255) > 0, `"${name}" is blank`);
  }
});
