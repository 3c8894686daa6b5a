import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import path from "node:path";
import { loadImage, loadModel } from "../../core/load/mod.ts";
import { createRenderer } from "../../render/mod.ts";
import { corpus, SHARED, sharedTest } from "../support/shared.js";
import { shoot } from "./support/studio.js";

const FOLDER = path.join(SHARED, "corpus-2/mmd-9.32");
const SIDE = 1024;

/** The colour of the block at (x, y) under `weights`, each way. */
function block({ data }, x, y, weights) {
  const color = [0, 0, 0];
  for (const [down, rowWeight] of weights.entries()) {
    for (const [across, weight] of weights.entries()) {
      const at = ((y + down) * SIDE + x + across) * 4;
      for (let channel = 0; channel < 3; channel++) color[channel] += data[at + channel] * weight * rowWeight;
    }
  }
  return color;
}

/**
 * The mean of the worst channel's difference, over the blocks that either picture covers. Direct3D 9 centres its pixels
 * half a pixel away, so MMD's 3×3 block has the centre of our 2×2.
 */
function difference(ours, mmds) {
  let sum = 0, count = 0;
  for (let y = 0; y < SIDE - 2; y += 2) {
    for (let x = 0; x < SIDE - 2; x += 2) {
      const a = block(ours, x, y, [0.5, 0.5]), b = block(mmds, x, y, [0.25, 0.5, 0.25]);
      if (Math.min(...a, ...b) === 255) continue;
      sum += Math.max(...a.map((value, channel) => Math.abs(value - b[channel])));
      count++;
    }
  }
  return sum / count;
}

sharedTest("each picture that MikuMikuDance 9.32 drew is matched within 5/255", async (t) => {
  const cameras = JSON.parse(await Deno.readTextFile(path.join(FOLDER, "cameras.json")));
  const names = readdirSync(FOLDER).filter((name) => name.endsWith(".png")).map((name) => path.parse(name).name);
  assert.equal(names.length, 10);
  using renderer = await createRenderer({ width: SIDE, height: SIDE });
  for (const name of names) {
    const model = await loadModel(corpus(`mmd/yw-unity/GeneratedPmx/${name}.pmx`));
    const [position, target] = ["position", "target"].map((key) => cameras[name][key].map((value) => value * 0.08));
    const instance = renderer.add(model);
    const ours = await shoot(renderer, { camera: { position, target, fov: cameras[name].fov } });
    renderer.remove(instance);
    const off = difference(ours, await loadImage(path.join(FOLDER, `${name}.png`)));
    await t.step(`${name} is off by ${off.toFixed(2)}`, () => assert.ok(off < 5));
  }
});
