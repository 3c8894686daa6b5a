// What a page downloads of Odori, and what its video export keeps in memory.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { createDance, createDancer, writeVmd } from "../../mod.ts";
import { compileForBrowsers } from "../../packaging/browser_build.ts";
import { stop } from "../../viewer/build/esbuild.ts";
import { staticSite } from "../../viewer/static_site.ts";
import { probe } from "../support/media.js";
import { scratchFolder } from "../support/scratch.js";
import { launchChromium, openPage, pageServer } from "../viewer/support/chromium.js";
import { dancerFiles, soundFile } from "../viewer/support/files.js";
import { exportTo, hostSite, SITE_PATH } from "../viewer/support/static_site.js";
import * as user from "../viewer/support/viewer_page.js";
import { report } from "./support/measure.js";

const DANCE = writeVmd(createDance());
const BUDGETS = [{ physics: true, kilobytes: 800 }, { physics: false, kilobytes: 300 }];

function reportDownload(what, files, asked, { physics, kilobytes }) {
  const ours = [...new Set(asked)].filter((name) => files.has(name));
  assert.equal(ours.some((name) => name.includes("bullet")), physics);
  const bytes = ours.reduce((sum, name) => sum + gzipSync(files.get(name)).length, 0);
  const measure = `Download of ${what}, ${physics ? "with" : "without"} physics`;
  report(measure, { ours: bytes / 1000, other: kilobytes, against: "budget", unit: "KB", atMost: 1 });
}

Deno.test("what a page downloads, gzipped", async () => {
  const entries = { "odori.js": "mod.ts", "element.js": "viewer/element/mod.ts" };
  const urls = Object.entries(entries).map(([name, file]) => [name, new URL(`../../${file}`, import.meta.url)]);
  const { files } = await compileForBrowsers(Object.fromEntries(urls)).finally(stop);
  await using browser = await launchChromium();
  for (const budget of BUDGETS) {
    const model = await dancerFiles("model.pmx", budget.physics ? {} : { bodies: [], joints: [] });
    const html = `<script type="module" src="element.js"></script>
      <odori-stage src="model.pmx" motion="dance.vmd" width="64" autoplay controls></odori-stage>`;
    const others = { ...model, "dance.vmd": DANCE, "": html };
    await using host = pageServer((name) => others[name] ?? files.get(name), { isolated: false });
    await using page = await openPage(browser, host.url());
    await page.waitForFunction(() => spy.frames > 3);
    reportDownload("<odori-stage>", files, host.asked, budget);
  }

  // The viewer always opens on the dancer, who has physics. What it then stores for use offline is left out.
  const site = await staticSite();
  await using host = pageServer((name) => site.get(name || "index.html"), { isolated: false });
  await using page = await user.openViewer(browser, host.url(), { serviceWorkers: "block" });
  await user.drawn(page, 3);
  reportDownload("the viewer", site, ["index.html", ...host.asked], BUDGETS[0]);
  const whole = [...site.values()].reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
  report("  all that it keeps for use offline", { ours: whole / 1000, unit: "KB" });
});

/** Megabytes that a browser's processes hold, with shared pages counted once. */
async function memoryOf(devtools) {
  const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
  const reports = processInfo.map(({ id }) => Deno.readTextFile(`/proc/${id}/smaps_rollup`).catch(() => "Pss: 0"));
  return (await Promise.all(reports)).reduce((sum, text) => sum + Number(/^Pss:\s+(\d+)/m.exec(text)?.[1] ?? 0), 0) /
    1024;
}

Deno.test({ name: "the memory of the page's export", ignore: Deno.build.os !== "linux" }, async () => {
  using scratch = scratchFolder();
  await using host = await hostSite();
  // A few triangles of the dancer, so that the software GPU leaves time for frames of a size that would show a leak.
  const { mesh, materials } = createDancer(), indexCount = 300;
  const model = await dancerFiles("model.pmx", {
    mesh: { ...mesh, indices: mesh.indices.slice(0, indexCount) },
    materials: [{ ...materials[0], indexCount }],
    morphs: [],
  });
  const peaks = [];
  for (const frames of [300, 3000]) {
    await using browser = await launchChromium();
    const page = await user.openViewer(browser, host.url(SITE_PATH)), devtools = await browser.newBrowserCDPSession();
    await user.drop(page, { ...model, "dance.vmd": DANCE, "song.wav": soundFile(100) });
    await page.locator("#title", { hasText: "dance.vmd" }).waitFor({ state: "attached" });
    for (const label of ["Floor", "Self shadow"]) await user.flip(page, "Scene", label);
    let peak = 0;
    const watch = setInterval(async () => peak = Math.max(await memoryOf(devtools).catch(() => 0), peak), 1000);
    await exportTo(page, scratch.path("a.mp4"), { "Width": 480, "Height": 270, "Last frame": frames - 1 });
    clearInterval(watch);
    assert.equal(probe(scratch.path("a.mp4")).packets.length, frames);
    peaks.push(peak);
  }
  report("Peak memory of Chromium exporting 3,000 frames", {
    ...{ ours: peaks[1], other: peaks[0], against: "300 frames", unit: "MB", atMost: 1.1 },
  });
});
