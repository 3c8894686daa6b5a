import assert from "node:assert/strict";
import { bundleForBrowser } from "../../viewer/bundle.ts";
import { CONTENT_POLICY } from "../../viewer/manifest.ts";
import { dracoFile, PACKED } from "../core/formats/support/draco_file.js";
import { pack, toGlb } from "../core/formats/support/gltf_file.js";
import { gifFile, ktx2File, webpFile } from "../support/compressed_images.js";
import { launchChromium, openPage, pageServer } from "./support/chromium.js";

Deno.test("a page loads each decoder only when a file needs it, under the viewer's content policy", async () => {
  const color = [200, 40, 40, 255], bundle = await bundleForBrowser("core/mod", "core.js");
  const files = {
    ...Object.fromEntries(bundle),
    "":
      `<!doctype html><meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}"><link rel="icon" href="data:,">`,
    "a.gif": gifFile([[0]], { palette: Array(4).fill(color.slice(0, 3)) }),
    "a.webp": webpFile(1, 1, color),
    "a.ktx2": ktx2File({ width: 1, height: 1, format: 43, blocks: color, scheme: 2 }),
    "a.glb": toGlb(pack(dracoFile(PACKED))),
  };
  const asked = [];
  await using server = pageServer((name) => (asked.push(name), files[name]), { isolated: false });
  await using browser = await launchChromium();
  const page = await openPage(browser, server.url());
  const pixelOf = (name) =>
    page.evaluate(async (name) => [...(await (await import(`${origin}/core.js`)).loadImage(name)).data], name);
  const binaries = () => asked.filter((name) => name.endsWith("_wasm.js"));

  assert.deepEqual([await pixelOf("a.gif"), await pixelOf("a.ktx2"), binaries()], [color, color, []]);
  assert.deepEqual([await pixelOf("a.webp"), binaries()], [color, ["webp_wasm.js"]]);
  const vertices = await page.evaluate(async () =>
    (await (await import(`${origin}/core.js`)).loadModel("a.glb")).mesh.vertexCount
  );
  assert.deepEqual([vertices, binaries(), page.complaints], [3, ["webp_wasm.js", "draco_wasm.js"], []]);
});
