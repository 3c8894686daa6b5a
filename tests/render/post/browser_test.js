// Chromium has a WGSL compiler of its own, which is stricter than Deno's and words its errors differently.
import assert from "node:assert/strict";
import * as odori from "../../../mod.ts";
import { bundleForBrowser } from "../../../viewer/bundle.ts";
import { assertClose } from "../../support/assert.js";
import { launchChromium, openPage, pageServer } from "../../viewer/support/chromium.js";
import { meanDifference } from "./support/picture.js";

/** Runs on both sides, so it uses nothing from this file. */
async function drawEach({ createRenderer, defineEffect, effect, EFFECTS, sphere }) {
  const renderer = await createRenderer({ width: 64, height: 48 });
  renderer.add(sphere({ radius: 0.4, center: [0, 0.4, 0] }));
  const scene = {
    time: 1,
    camera: { position: [0, 1, 4], target: [0, 0.3, 0] },
    focus: [0, 0, 0],
    sun: { color: [0.6, 0.6, 0.6], direction: [-0.5, -1, -0.5] },
    lights: [],
    background: [0.2, 0.3, 0.4, 1],
    floor: {},
    shadows: false,
    groundShadow: false,
    view: null,
  };
  const wrong = defineEffect({ name: "own", wgsl: "fn effect(uv: vec2f) -> vec4f {\n\n  return uv;\n}" });
  const mistake = await renderer.prepare({ ...scene, effects: [effect(wrong)] }).catch((error) => error.message);
  const pictures = {};
  for (const { name } of EFFECTS) {
    scene.effects = [effect(name)];
    await renderer.prepare(scene);
    renderer.draw(scene);
    pictures[name] = { data: [...(await renderer.read()).data] };
  }
  renderer[Symbol.dispose]();
  return { mistake, pictures };
}

Deno.test("Chromium draws every effect as Deno does, and finds the line of a user's mistake", async () => {
  const bundle = await bundleForBrowser("mod", "odori.js");
  const html = `<!doctype html><link rel="icon" href="data:,">`;
  await using server = pageServer((name) => name ? bundle.get(name) : html, { isolated: true });
  await using browser = await launchChromium();
  const page = await openPage(browser, server.url());
  const [there, here] = [await page.evaluate(`import("/odori.js").then(${drawEach})`), await drawEach(odori)];
  assert.deepEqual(page.complaints, []);
  for (const { mistake } of [there, here]) assert.match(mistake, /"own" does not compile: .*`return uv;` \(line 3\)$/);
  for (const [name, picture] of Object.entries(here.pictures)) {
    assertClose(meanDifference(there.pictures[name], picture), 0, 1, name);
  }
});
