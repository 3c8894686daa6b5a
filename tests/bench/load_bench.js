import assert from "node:assert/strict";
import { decode } from "npm:fast-png@8.0.0";
import { loadImage, loadModel } from "../../core/load/mod.ts";
import { loadUnderCap, OVERSIZED } from "../fuzz/oversized.js";
import { corpusFiles, GENE, MIKU, sharedTest } from "../support/shared.js";
import { race, report } from "./support/measure.js";

sharedTest("decoding textures", async () => {
  const files = corpusFiles(/gene.light.*\.png$/).map((file) => Deno.readFileSync(file));
  let images, others;
  const { ours, other } = await race({
    ours: async () => images = await Promise.all(files.map((file) => loadImage(file))),
    other: () => others = files.map((file) => decode(file)),
  }, { rounds: 3 });
  others.forEach(({ data, channels }, index) => {
    const same = (value, at) => value === images[index].data[Math.floor(at / channels) * 4 + at % channels];
    assert.ok(data.every(same));
  });
  report(`Decoding Gene's ${files.length} PNG textures`, { ours, other, against: "fast-png", unit: "ms" });
});

sharedTest("loading a model", async () => {
  const loading = (file) => async () => assert.ok((await loadModel(file)).textures.every(({ image }) => image));
  const times = await race({ Gene: loading(GENE), "Appearance Miku": loading(MIKU) }, { rounds: 3 });
  for (const [name, ours] of Object.entries(times)) report(`Loading ${name} with textures`, { ours, unit: "ms" });
});

Deno.test("refusing what is past a limit", { ignore: Deno.build.os !== "linux" }, async () => {
  for (const name of Object.keys(OVERSIZED)) {
    const runs = [await loadUnderCap(name), await loadUnderCap(name), await loadUnderCap(name)];
    assert.ok(runs.every(({ code, capped }) => code === "limit" && capped));
    const ours = Math.min(...runs.map(({ milliseconds }) => milliseconds));
    report(`Refusing ${name} under a 1 GB cap`, { ours, other: 1000, against: "a second", unit: "ms", atMost: 1 });
  }
});
