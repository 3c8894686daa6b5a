import assert from "node:assert/strict";
import { createStage, loadModel } from "../../../mod.ts";
import { corpusFiles, sharedTest } from "../../support/shared.js";

const SIDE = 96;

sharedTest("every OBJ and glTF of the corpus is drawn, wholly within the frame", async () => {
  await using stage = await createStage({ width: SIDE, height: SIDE, background: [0, 0, 0, 0], workers: 1 });
  for (const file of corpusFiles(/\.(obj|gltf|glb)$/)) {
    const actor = await stage.add(await loadModel(file));
    const { data } = await stage.capture(0.5);
    actor.remove();
    const covered = [...Array(SIDE * SIDE).keys()].filter((pixel) => data[pixel * 4 + 3] > 0);
    assert.ok(covered.length > 0, `${file} is not drawn`);
    const isOnBorder = (pixel) => [pixel % SIDE, Math.floor(pixel / SIDE)].some((at) => at === 0 || at === SIDE - 1);
    assert.ok(!covered.some(isOnBorder), `${file} is cut off`);
  }
});
