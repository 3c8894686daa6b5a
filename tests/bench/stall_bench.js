// How long loading keeps the main thread from its other work. Each run is a new process or a new browser.
import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { bundleForBrowser } from "../../viewer/bundle.ts";
import { succeed } from "../cli/support/command.js";
import { scratchFolder } from "../support/scratch.js";
import { GENE, sharedTest, WAVEFILE } from "../support/shared.js";
import { launchChromium, openPage, pageServer } from "../viewer/support/chromium.js";
import { median, report } from "./support/measure.js";
import { BASELINE, checkOutRelease, HEAVY } from "./support/release.js";

const PROBE = fileURLToPath(new URL("./support/longest_stall.js", import.meta.url));
const ROUNDS = 3, MOST_MS = 50;

/** The heavy model, or else a copy of Gene with every PNG scaled to 2048². */
function heavyModel(scratch) {
  if (HEAVY) return HEAVY;
  const folder = scratch.path("model");
  cpSync(path.dirname(GENE), folder, { recursive: true, dereference: true });
  for (const name of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".png"))) {
    const args = ["-y", "-i", path.join(path.dirname(GENE), name), "-s", "2048x2048", path.join(folder, name)];
    Deno.removeSync(path.join(folder, name));
    assert.ok(new Deno.Command("ffmpeg", { args }).outputSync().success);
  }
  return path.join(folder, path.basename(GENE));
}

function reportStall(where, runs) {
  for (const { texels } of runs) assert.ok(texels > 5 * 2048 ** 2, "The textures were not loaded");
  const ours = median(...runs.map(({ stallMs }) => stallMs));
  report(`Longest stall of a load, ${where}`, { ours, other: MOST_MS, against: "the bound", unit: "ms", atMost: 1 });
  return ours;
}

sharedTest("the longest stall in Deno", async () => {
  using release = checkOutRelease();
  const model = heavyModel(release), runs = { ours: [], other: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [side, root] of Object.entries(release.roots)) {
      const args = [pathToFileURL(path.join(root, "mod.ts")).href, model, WAVEFILE];
      runs[side].push(JSON.parse((await succeed(release.folder, args, { deno: ["-A", PROBE] })).stdout));
    }
  }
  assert.equal(runs.ours[0].texels, runs.other[0].texels);
  const other = median(...runs.other.map(({ stallMs }) => stallMs));
  report("  the same", { ours: reportStall("in Deno", runs.ours), other, against: BASELINE, unit: "ms" });
});

sharedTest("the longest stall in a page", async () => {
  using scratch = scratchFolder();
  const model = heavyModel(scratch), bundle = await bundleForBrowser("mod", "odori.js");
  await using server = pageServer((name) => {
    if (name === "") return `<!doctype html><link rel="icon" href="data:,">`;
    if (name === "probe.js") return Deno.readFile(PROBE);
    if (name === "motion.vmd") return Deno.readFile(WAVEFILE);
    if (name.startsWith("model/")) return Deno.readFile(path.join(path.dirname(model), name.slice("model/".length)));
    return bundle.get(name);
  }, { isolated: true });
  const runs = await Array.fromAsync({ length: ROUNDS }, async () => {
    await using browser = await launchChromium();
    const page = await openPage(browser, server.url());
    return await page.evaluate(
      async (files) => (await import(`${origin}/probe.js`)).longestStall(await import(`${origin}/odori.js`), files),
      { model: `/model/${path.basename(model)}`, motion: "/motion.vmd" },
    );
  });
  reportStall("in Chromium", runs);
});
