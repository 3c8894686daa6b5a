import assert from "node:assert/strict";
import { DEFAULT_LIMITS } from "../../core/limits.ts";
import { createDancer, encodePng, loadModel, writePmx } from "../../core/mod.ts";
import { ImagePool } from "../../workers/image_pool.ts";

const DANCER = createDancer();
const PNGS = await Promise.all(DANCER.textures.map(async ({ path, image }) => [path, await encodePng(image)]));

Deno.test("textures from workers are exact, and a damaged one is still named", async () => {
  using pool = new ImagePool({ isBusy: true });
  const [[damaged, bytes], ...sound] = PNGS, fromWorkers = [];
  const files = new Map([["a.pmx", writePmx(DANCER)], [damaged, bytes.subarray(0, 60)], ...sound]);
  const decodeImage = (...args) => pool.decode(...args).then((image) => (fromWorkers.push(image), image));
  const { textures, warnings } = await loadModel("a.pmx", { files, decodeImage });

  assert.deepEqual(textures.slice(1).map(({ image }) => image), DANCER.textures.slice(1).map(({ image }) => image));
  assert.ok(textures.slice(1).every(({ image }) => fromWorkers.includes(image)));
  assert.equal(warnings.length, 1);
  assert.ok(warnings[0].includes(`"${damaged}" is left out`), warnings[0]);
  assert.equal(await pool.decode(bytes, { ...DEFAULT_LIMITS, imageSide: 1 }), undefined);
});

Deno.test("a small file starts no worker while this thread is free", async () => {
  using pool = new ImagePool();
  assert.equal(await pool.decode(PNGS[0][1], DEFAULT_LIMITS), undefined);
});
