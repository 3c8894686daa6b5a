// Live play in Chromium beside babylon-mmd: the same files, camera, grid and frames, with MSAA and outlines, and with
// no shadow or physics. Each side gets a new browser for each run, so neither finds its shaders compiled.
import assert from "node:assert/strict";
import path from "node:path";
import { loadImage } from "../../mod.ts";
import { bundleForBrowser } from "../../viewer/bundle.ts";
import { peersFolder } from "../support/peers.js";
import { scratchFolder } from "../support/scratch.js";
import { GENE, sharedTest, WAVEFILE } from "../support/shared.js";
import { launchChromium, openPage, pageServer } from "../viewer/support/chromium.js";
import { overlapOnWhite } from "../viewer/support/pictures.js";
import { median, report } from "./support/measure.js";

const VIEW = { frame: 600, width: 1280, height: 720 };
const WARM_UP_FRAMES = 5;
const CASTS = [{ count: 1, frames: 40, rounds: 3 }, { count: 10, frames: 15, rounds: 1 }];

sharedTest("live play in Chromium", async () => {
  await using server = serveBench(await bundleForBrowser("mod", "odori.js"));
  for (const { rounds, ...run } of CASTS) {
    const results = [];
    while (results.length < rounds) {
      const peer = await runPeer(run), ours = await runOurs(server.url(), run);
      assert.equal(ours.triangles, peer.triangles);
      const overlap = overlapOnWhite(ours.picture, peer.picture);
      assert.ok(overlap > 0.9, `The two pictures overlap by only ${overlap}`);
      results.push({ peer, ours });
    }

    const best = (side, key) => Math.min(...results.map((result) => result[side][key]));
    const row = (measure, key, atLeast) =>
      report(measure, {
        ours: best("ours", key),
        other: best("peer", key),
        against: "babylon-mmd",
        unit: "ms",
        atLeast,
      });
    const cast = run.count === 1 ? "1 character" : `${run.count} characters`;
    row(`Main-thread CPU per frame in Chromium, ${cast}`, "mainThreadCpuMsPerFrame");
    report("  an empty frame at the same pace, without Odori", { ours: best("ours", "emptyFrameCpuMs"), unit: "ms" });
    row(`Whole frame in Chromium at 720p, ${cast}`, "frameMs", run.count === 1 ? 1.5 : undefined);
    row(`Load to first frame in Chromium, ${cast}`, "loadToFirstFrameMs", run.count === 1 ? 2 : undefined);
  }
});

function serveBench(bundle) {
  return pageServer((name) => {
    if (name === "") return `<!doctype html><link rel="icon" href="data:,"><canvas></canvas>`;
    if (name === "bench.js") return Deno.readFile(new URL("./support/browser_page.js", import.meta.url));
    if (name === "motion.vmd") return Deno.readFile(WAVEFILE);
    if (name.startsWith("model/")) return Deno.readFile(path.join(path.dirname(GENE), name.slice("model/".length)));
    return bundle.get(name);
  }, { isolated: true });
}

async function runOurs(url, { count, frames }) {
  await using browser = await launchChromium();
  // The peer's requests pass through a route too.
  const before = (page) => page.route((target) => !target.href.startsWith(url), (route) => route.abort());
  const page = await openPage(browser, url, { before });
  const call = (name, argument) =>
    page.evaluate(async ([name, argument]) => (await import(`${origin}/bench.js`))[name](argument), [name, argument]);
  const files = { modelUrl: `/model/${path.basename(GENE)}`, motionUrl: "/motion.vmd" };
  const loaded = await call("load", { ...VIEW, ...files, count });

  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const threadMs = async () =>
    1000 * (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime").value;
  await call("play", { first: VIEW.frame, frames: WARM_UP_FRAMES });
  const first = VIEW.frame + WARM_UP_FRAMES, cpuBefore = await threadMs();
  const { times, reached } = await call("play", { first, frames });
  const mainThreadCpuMsPerFrame = (await threadMs() - cpuBefore) / frames;
  assert.ok(reached > first, "The motion did not play");
  const frameMs = median(...times);

  const emptyBefore = await threadMs();
  await call("clear", { frames, gapMs: frameMs });
  const emptyFrameCpuMs = (await threadMs() - emptyBefore) / frames;

  const picture = await loadImage(await call("capture", VIEW.frame));
  return { ...loaded, mainThreadCpuMsPerFrame, emptyFrameCpuMs, frameMs, picture };
}

async function runPeer({ count, frames }) {
  using scratch = scratchFolder();
  const flags = {
    frame: VIEW.frame,
    size: `${VIEW.width}x${VIEW.height}`,
    bench: frames,
    count,
    out: scratch.path("peer.png"),
  };
  const args = [
    path.join(peersFolder(), "render.mjs"),
    GENE,
    WAVEFILE,
    ...Object.entries(flags).map(([name, value]) => `--${name}=${value}`),
  ];
  const { success, stdout, stderr } = await new Deno.Command("node", { args }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
  const result = JSON.parse(new TextDecoder().decode(stdout));
  return { ...result, frameMs: result.msPerFrame.median, picture: await loadImage(flags.out) };
}
