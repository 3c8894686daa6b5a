// The manual's examples run, its links lead somewhere, and all that is public is documented.
import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { createDance, createDancer, encodePng, loadImage, writePmx, writeVmd } from "../mod.ts";
import { scratchFolder } from "./support/scratch.js";
import { ROOT } from "./support/shared.js";

const CONFIG = path.join(ROOT, "deno.json");
const { name: PACKAGE, exports: EXPORTS } = JSON.parse(Deno.readTextFileSync(CONFIG));
const PAGES = [
  "README.md",
  ...readdirSync(path.join(ROOT, "docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
];
const read = (page) => Deno.readTextFileSync(path.join(ROOT, page));

/** Every `ts` block, with the package's name resolved. One marked `ignore` cannot run unattended, and is only checked. */
const EXAMPLES = PAGES.flatMap((page) =>
  [...read(page).matchAll(/^```ts( ignore)?\n(.*?)^```/gms)].map(([, ignore, code], index) => ({
    name: `${path.basename(page, ".md")}_${index + 1}.ts`,
    runs: !ignore,
    code: code.replaceAll(
      new RegExp(`"${PACKAGE}(/\\w+)?"`, "g"),
      (_, entry = "") => `"${pathToFileURL(path.join(ROOT, EXPORTS[`.${entry}`]))}"`,
    ),
  }))
);

async function deno(args, cwd = ROOT) {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd, env: { NO_COLOR: "1" } }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
}

Deno.test("the manual's examples", async (test) => {
  const dancer = createDancer();
  using scratch = scratchFolder({
    "dancer.pmx": writePmx(dancer),
    "dance.vmd": writeVmd(createDance()),
    ...Object.fromEntries(
      await Promise.all(dancer.textures.map(async ({ path, image }) => [path, await encodePng(image)])),
    ),
    ...Object.fromEntries(EXAMPLES.map(({ name, code }) => [name, `${code}\nexport {};\n`])),
  });
  await test.step("have the right types", () =>
    deno(["check", "--config", CONFIG, ...EXAMPLES.map(({ name }) => name)], scratch.folder));
  for (const { name } of EXAMPLES.filter(({ runs }) => runs)) {
    await test.step(`${name} runs`, () => deno(["run", "-A", name], scratch.folder));
  }
  await test.step("the README's draws the dancer", async () => {
    const { data } = await loadImage(scratch.path("dancer.png"));
    const orange = data.filter((red, at) => at % 4 === 0 && red - data[at + 2] > 80).length;
    assert.ok(orange > 2000, `${orange} pixels of hair`);
  });
});

Deno.test("the manual's links and pictures exist", () => {
  const links = PAGES.flatMap((page) =>
    [...read(page).replaceAll(/^```.*?^```/gms, "").matchAll(/(?:\]\(|src=")(?!\w+:)([^)"#]+)/g)].map(([, link]) =>
      path.join(path.dirname(page), link)
    )
  );
  assert.ok(links.length > PAGES.length);
  assert.deepEqual(links.filter((link) => !existsSync(path.join(ROOT, link))), []);
});

Deno.test("`deno doc --lint` passes on the public modules", () => deno(["doc", "--lint", ...Object.values(EXPORTS)]));
