// The npm package, in empty projects outside the checkout. These tests download Vite, TypeScript and Dawn from npm.
import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { mapPaths } from "../../core/scene/mod.ts";
import * as odori from "../../mod.ts";
import { assertClose } from "../support/assert.js";
import { fileServer } from "../support/file_server.js";
import { lazyFiles } from "../support/lazy_files.js";
import { probe } from "../support/media.js";
import { scratchFolder } from "../support/scratch.js";
import { ROOT } from "../support/shared.js";
import { launchChromium, openPage, pageServer } from "../viewer/support/chromium.js";
import { worstBlock } from "../viewer/support/pictures.js";
import { RASTERISERS } from "../viewer/support/viewer_page.js";
import { LAZY_SCENES, lazySceneFiles } from "./lazy_scenes.js";
import * as job from "./projects/job.js";
import { newUser, RENDER } from "./support.js";
import { assertPlays, withViewer } from "./viewer.js";

const LAZY = lazyFiles(), NAMES = JSON.stringify(Object.keys(LAZY)), SCENES = JSON.stringify(LAZY_SCENES);
const source = (name) => Deno.readTextFileSync(path.join(import.meta.dirname, "projects", name));

/** Dawn refuses the software driver of an older Mesa, and takes the one that comes with Debian's Chromium. */
const SWIFTSHADER = "/usr/lib/chromium/vk_swiftshader_icd.json";
const DAWN_DRIVER = existsSync(SWIFTSHADER) ? { VK_ICD_FILENAMES: SWIFTSHADER } : {};

const page = (script) =>
  `<!doctype html><link rel="icon" href="data:,"><script type="module" src="${script}"></script>
  <odori-stage src="model.pmx" motion="dance.vmd" width="64" autoplay></odori-stage>`;

const pageScript = (main, element) => `
  import * as odori from "${main}";
  import "${element}";
  import * as job from "./job.js";
  globalThis.work = async () => [await job.bake(odori), await job.render(odori), await job.read(odori, ${NAMES})];
  globalThis.show = () => job.show(odori, ${SCENES});
`;

const nodeScript = (work) => `
  import * as odori from "@odori/odori";
  import * as job from "./job.js";
  console.log(JSON.stringify(${work}));
`;

/** What the checkout makes of the same job. */
async function expectedIn(folder) {
  const loading = (load) => (name) => load(path.join(folder, name));
  const here = { ...odori, loadModel: loading(odori.loadModel), loadMotion: loading(odori.loadMotion) };
  const rendered = await job.render(here);
  assert.notDeepEqual(rendered.bones, (await job.render(here, { physics: false })).bones);
  const read = await job.read(here, Object.keys(LAZY));
  assert.deepEqual(Object.values(read).flatMap(({ warnings }) => warnings), []);
  const whole = (name) => path.join(folder, name);
  const openScene = (scene, options) =>
    odori.openScene(typeof scene === "string" ? whole(scene) : mapPaths(scene, whole), options);
  return { baked: await job.bake(here), rendered, read, shown: await job.show({ openScene }, LAZY_SCENES) };
}

Deno.test("the npm package", async (t) => {
  using built = scratchFolder();
  using user = newUser({
    ...LAZY,
    ...lazySceneFiles(),
    "package.json": JSON.stringify({ private: true, type: "module" }),
    "job.js": source("job.js"),
    "typed.ts": source("typed.txt"),
    "index.html": page("/main.js"),
    "main.js": pageScript("@odori/odori", "@odori/odori/element"),
    "bake.js": nodeScript(`[await job.bake(odori), await job.read(odori, ${NAMES})]`),
    "render.js": nodeScript("await job.render(odori)"),
    "show.js": nodeScript(`await job.show(odori, ${SCENES})`),
    "video.js": `
      import { openScene } from "@odori/odori";
      import { renderToFile } from "@odori/odori/output";
      const scene = await openScene({ version: 1, size: [32, 32] });
      for (const name of ["a.mp4", "a.gif"]) await renderToFile(scene.stage, name, { to: 0.1 });
      for (const name of ["a.webp", "a.jpg"]) await renderToFile(scene.stage, name, { to: 0 });
      await scene[Symbol.asyncDispose]();`,
  }, { cold: false });
  const install = (...names) => user.run("npm", ["install", "--no-audit", "--no-fund", ...names]);
  const node = async (script) => JSON.parse(await user.run("node", [script], { env: DAWN_DRIVER }));
  const tarball = Deno.env.get("ODORI_TARBALL") ?? built.path("odori.tgz");
  if (!existsSync(tarball)) await user.run("deno", ["task", "--quiet", "package", tarball], { cwd: ROOT });
  await install(tarball);
  const installed = user.path("node_modules/@odori/odori"), expected = await expectedIn(user.path("."));

  function assertRendered({ bones, ...image }) {
    assertClose(bones.flat(), expected.rendered.bones.flat(), 1e-6);
    assert.ok(worstBlock(image, expected.rendered) <= RASTERISERS);
  }

  function assertShown(pictures) {
    for (const [name, picture] of Object.entries(expected.shown)) {
      assert.equal(pictures[name].warnings.length, picture.warnings.length, pictures[name].warnings.join());
      assert.ok(worstBlock(pictures[name], picture) <= RASTERISERS, `${name}: ${worstBlock(pictures[name], picture)}`);
    }
  }

  async function assertWorksAt(url) {
    await using browser = await launchChromium();
    await using page = await openPage(browser, url);
    await page.waitForFunction(() => document.querySelector("odori-stage").currentTime > 0);
    await page.evaluate(() => document.querySelector("odori-stage").remove());
    const [baked, rendered, read] = await page.evaluate(() => work());
    assert.deepEqual([baked, read, page.complaints], [expected.baked, expected.read, []]);
    assertRendered(rendered);
    assertShown(await page.evaluate(() => show()));
    // A server cannot be listed, so a project's files are found by asking for each place where they may be.
    assert.deepEqual(page.complaints.filter((text) => !text.includes("status of 404")), []);
  }

  await t.step("brings no other package, and no Deno", () => {
    assert.deepEqual(readdirSync(user.path("node_modules")).filter((name) => !name.startsWith(".")), ["@odori"]);
  });

  await t.step("in Node, loads and bakes with physics, and says what rendering needs", async () => {
    assert.deepEqual(await node("bake.js"), [expected.baked, expected.read]);
    assert.match((await user.attempt("node", ["render.js"])).stderr, /npm install webgpu/);
  });

  await t.step("runs the command", async () => {
    await user.run("npx", ["--no", "odori", ...RENDER]);
    await user.assertDanced();
    assert.equal((await user.attempt("npx", ["--no", "odori", "render", "none.pmx", "-o", "a.png"])).code, 1);
    await withViewer(user, [user.path("node_modules/.bin/odori")], assertPlays);
  });

  await t.step("runs the command where there is no Deno", async () => {
    using bin = scratchFolder();
    for (const name of ["node", "npm", "sh", "env"]) {
      Deno.symlinkSync((await user.run("sh", ["-c", `command -v ${name}`])).trim(), bin.path(name));
    }
    const args = ["info", "model.pmx", "--json"], env = { PATH: bin.folder };
    const printed = await user.run(user.path("node_modules/.bin/odori"), args, { env });
    assert.equal(JSON.parse(printed).name, odori.createDancer().name);
  });

  await t.step("from another origin", async () => {
    const headers = { "Content-Type": "text/javascript", "Access-Control-Allow-Origin": "*" };
    await using cdn = fileServer(async (name) =>
      new Response(await Deno.readFile(`${installed}/${name}`), { headers })
    );
    const files = {
      "": page("main.js"),
      "main.js": pageScript(cdn.url("browser/odori.js"), cdn.url("browser/element.js")),
    };
    await using host = pageServer((name) => files[name] ?? Deno.readFile(user.path(name)), { isolated: false });
    await assertWorksAt(host.url());
  });

  await install(`vite@${Deno.env.get("ODORI_VITE") ?? "8.4.4"}`, "typescript@6.0.3", "webgpu@0.6.2");

  await t.step("in Node with the webgpu package, renders, writes video, and ends by itself", async () => {
    assertRendered(await node("render.js"));
    await user.run("node", ["video.js"], { env: DAWN_DRIVER });
    for (const name of ["a.mp4", "a.gif"]) assert.equal(probe(user.path(name)).packets.length, 4);
    for (const name of ["a.webp", "a.jpg"]) assert.equal((await odori.loadImage(user.path(name))).width, 32);
    assertShown(await node("show.js"));
  });

  await t.step("has types that pass tsc --strict", async () => {
    const flags = ["--strict", "--noEmit", "--target", "es2022", "--module", "nodenext", "typed.ts"];
    const { code, stdout } = await user.attempt("npx", ["--no", "--", "tsc", ...flags]);
    assert.deepEqual([stdout, code], ["", 0]);
  });

  await t.step("in Vite's server", async () => {
    await using vite = user.start(user.path("node_modules/.bin/vite"), ["--host", "127.0.0.1"], { stderr: "null" });
    let printed = "";
    for await (const text of vite.stdout.pipeThrough(new TextDecoderStream())) {
      const url = /http:\/\/\S+(?=\s)/.exec(printed += text)?.[0];
      if (url) return await assertWorksAt(url);
    }
    assert.fail(printed);
  });

  await t.step("built by Vite", async () => {
    await user.run("npx", ["--no", "--", "vite", "build"]);
    const answer = (name) =>
      Deno.readFile(user.path(/^(assets\/|$)/.test(name) ? `dist/${name || "index.html"}` : name));
    await using host = pageServer(answer, { isolated: true });
    await assertWorksAt(host.url());
  });
});
