import assert from "node:assert/strict";
import path from "node:path";
import { createAnimator, mmdCamera } from "../../anim/mod.ts";
import { loadImage, loadModel, loadMotion } from "../../core/load/mod.ts";
import { vec3 } from "../../core/math.ts";
import { createRenderer } from "../../render/mod.ts";
import { corpus, corpusFiles, GENE, MIKU, SHARED, sharedTest, WAVEFILE } from "../support/shared.js";
import { measure, shoot } from "./support/studio.js";

// The picture, model, frame, and rows to compare. The peer misreads a PMD's knee limits, so Mei's legs are left out.
const REFERENCES = [
  ["Gene_light-rest.png", GENE],
  ["Gene_light-600.png", GENE, 600],
  ["index-1200.png", MIKU, 1200],
  ["mei_winter_blazer-300.png", corpus("mmd/mmdagent-mei/mei_winter_blazer/mei_winter_blazer.pmd"), 300, 240],
];

/** The mean brightness of each 4×4 block that is not white in either picture, as two lists. */
function figures(rows, ...pictures) {
  const blocks = pictures.map(({ width, data }) => {
    const sums = new Float64Array(rows * width / 16);
    for (let at = 0; at < rows * width; at++) {
      sums[(at / width >> 2) * width / 4 + (at % width >> 2)] += (data[at * 4] + data[at * 4 + 1] + data[at * 4 + 2]) /
        48;
    }
    return [...sums];
  });
  return blocks.map((list) => list.filter((_, at) => blocks.some((each) => each[at] < 254)));
}

function correlation(first, second) {
  const [a, b] = [first, second].map((list) => {
    const mean = list.reduce((sum, value) => sum + value) / list.length;
    return list.map((value) => value - mean);
  });
  return a.reduce((sum, value, at) => sum + value * b[at], 0) / Math.hypot(...a) / Math.hypot(...b);
}

// The peer has its own colour formula, so brightness is compared by correlation. Its outlines are ours at a height of 1,280.
sharedTest("pictures agree with babylon-mmd's in pose, framing and texturing", async () => {
  using renderer = await createRenderer({ width: 512, height: 512 });
  const motion = await loadMotion(WAVEFILE);
  for (const [name, file, frame, rows = 512] of REFERENCES) {
    const loaded = await loadModel(file);
    const model = {
      ...loaded,
      materials: loaded.materials.map((it) => ({ ...it, edgeSize: it.edgeSize * 1280 / 512 })),
    };
    const instance = renderer.add(model);
    using animator = await createAnimator(model, { motion, physics: false, onWarning() {} });
    animator.evaluate((frame ?? 0) / 30);
    if (frame) instance.pose = animator.pose;
    const reference = await loadImage(path.join(SHARED, "reference/pictures", name));
    const agreement = async () =>
      correlation(...figures(rows, await shoot(renderer, { camera: mmdCamera() }), reference));
    const exact = await agreement();
    assert.ok(exact > 0.95, `${name} agrees by only ${exact}`);
    for (const [element, metres] of [[12, 0.005], [12, -0.005], [13, 0.005], [13, -0.005]]) {
      instance.matrix[element] = metres;
      assert.ok(await agreement() < exact, `${name} agrees better when moved by a pixel`);
      instance.matrix[element] = 0;
    }
    renderer.remove(instance);
  }
});

sharedTest("every model in the corpus that has a mesh draws something, with no validation error", async () => {
  using renderer = await createRenderer({ width: 48, height: 48 });
  for (const file of corpusFiles(/\.(pm[dx]|glb|gltf|obj)$/i)) {
    const model = await loadModel(file);
    const instance = renderer.add(model), { bounds } = instance.pose;
    let area = 0;
    if (model.mesh.indices.length > 0) {
      const [least, most] = [bounds.slice(0, 3), bounds.slice(3)].map((corner) =>
        vec3.scale(corner, model.metresPerUnit)
      );
      const target = [...vec3.midpoint(least, most)], size = vec3.distance(least, most);
      for (const way of [1, -1]) {
        const camera = { target, position: [...vec3.addScaled(target, [0.6, 0.8, 1.6], way * size)] };
        const picture = await shoot(renderer, { camera, focus: target, shadows: true, background: [0, 0, 0, 0] });
        if ((area = measure(picture, (...pixel) => pixel[3]).area) > 0) break;
      }
      assert.ok(area > 0, `${file} drew nothing`);
    }
    renderer.remove(instance);
  }
});
