// The lazily loaded packages (tangents, glTF, polygons) must also load by URL and in a browser bundle.
import assert from "node:assert/strict";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { fileServer } from "../../support/file_server.js";
import { scratchFolder } from "../../support/scratch.js";
import { ROOT } from "../../support/shared.js";
import { launchChromium, openPage, pageServer } from "../../viewer/support/chromium.js";
import { pack, single, toGlb } from "../formats/support/gltf_file.js";

const EXPECTED = "tangent 1,0,0,1; corners 3 6";

const program = (library) => `
  import { createImage, loadModel, plane, withMaterial } from "${library}";
  const { mesh } = await withMaterial(plane(), { normalMap: createImage(1, () => [0.5, 0.5, 1]) });
  const gltf = await loadModel(new Uint8Array([${toGlb(pack(single()))}]));
  const obj = await loadModel(new TextEncoder().encode("v 0 0 0\\nv 1 1 0\\nv 2 0 0\\nv 1 3 0\\nf 1 2 3 4"));
  globalThis.result = \`tangent \${mesh.tangents.slice(0, 4)}; corners \${gltf.mesh.indices.length} \${obj.mesh.indices.length}\`;
  console.log(globalThis.result);
`;

async function deno(args, cwd) {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout).trim();
}

Deno.test("tangents, glTF and OBJ work when Odori is imported by URL", async () => {
  await using server = fileServer((name) => Deno.readFile(path.join(ROOT, name)));
  using scratch = scratchFolder({ "main.js": program(server.url("core/mod.ts")) });
  assert.equal(await deno(["run", "-A", `--reload=${server.url()}`, "main.js"], scratch.folder), EXPECTED);
});

Deno.test("tangents, glTF and OBJ work in a browser bundle", async () => {
  using scratch = scratchFolder({
    "main.js": program(pathToFileURL(path.join(ROOT, "core/mod.ts"))),
    "dist/index.html": '<link rel="icon" href="data:,"><script type="module" src="main.js"></script>',
  });
  await deno(["bundle", "--platform=browser", "--code-splitting", "--outdir=dist", "main.js"], scratch.folder);
  await using server = pageServer((name) => Deno.readFile(scratch.path("dist", name || "index.html")), {
    isolated: false,
  });
  await using browser = await launchChromium();
  const page = await openPage(browser, server.url());
  while (page.complaints.length === 0 && !await page.evaluate(() => globalThis.result)) await page.waitForTimeout(100);
  assert.deepEqual([page.complaints, await page.evaluate(() => globalThis.result)], [[], EXPECTED]);
});
