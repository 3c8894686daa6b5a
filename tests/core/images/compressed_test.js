import assert from "node:assert/strict";
import { createRequire } from "node:module";
import path from "node:path";
import { loadImage } from "../../../core/load/mod.ts";
import { Random } from "../../fuzz/random.js";
import { etc1sFile, gifFile, ktx2File, webpFile } from "../../support/compressed_images.js";
import { grid } from "../../support/image_files.js";
import { scratchFolder } from "../../support/scratch.js";
import { SHARED, sharedTest } from "../../support/shared.js";
import { assertPixels, color, decode, mapPixels } from "./support.js";

const PALETTE = [[200, 40, 40], [0, 255, 0], [0, 0, 255], [9, 8, 7]];
const ETC1S = etc1sFile({ base: [31, 10, 0], intensity: 2, rows: grid(4, 4, (x, y) => (x + y) % 4) });

function ffmpeg(...args) {
  const { success, stdout } = new Deno.Command("ffmpeg", { args: ["-v", "error", ...args] }).outputSync();
  assert.ok(success);
  return stdout;
}
const pixelsByFfmpeg = (file) => ffmpeg("-i", file, "-frames:v", "1", "-f", "rawvideo", "-pix_fmt", "rgba", "-");

/** Binomial's own transcoder, as three.js ships it. */
const basis = await (async () => {
  const folder = new URL(import.meta.resolve("npm:three@0.187.0/examples/jsm/libs/basis/basis_transcoder.js"));
  const script = Deno.readTextFileSync(folder),
    wasmBinary = Deno.readFileSync(new URL("basis_transcoder.wasm", folder));
  const module = await new Function("require", "__dirname", `${script}; return BASIS`)(createRequire(folder), "")({
    wasmBinary,
  });
  module.initializeBasis();
  return module;
})();

function pixelsByBasis(bytes) {
  const RGBA32 = 13, file = new basis.KTX2File(bytes), pixels = new Uint8Array(file.getWidth() * file.getHeight() * 4);
  const isDone = file.startTranscoding() && file.transcodeImage(pixels, 0, 0, 0, RGBA32, 0, -1, -1);
  file.delete();
  return isDone ? pixels : undefined;
}

Deno.test("a GIF's frame is placed, uninterlaced and cut out", async () => {
  const rows = grid(3, 5, (x, y) => (x + y) % 4);
  const expected = mapPixels(rows, (index) => [...PALETTE[index], index === 2 ? 0 : 255]);
  await assertPixels(gifFile(rows, { palette: PALETTE, clear: 2 }), expected);
  await assertPixels(
    gifFile([0, 4, 2, 1, 3].map((y) => rows[y]), { palette: PALETTE, clear: 2, interlaced: true }),
    expected,
  );
  await assertPixels(gifFile([[0]], { palette: PALETTE, at: [1, 0], size: [2, 1] }), [[[0, 0, 0, 0], [
    200,
    40,
    40,
    255,
  ]]]);
});

Deno.test("GIFs and WebPs that ffmpeg wrote decode as it reads them, and an animated one gives its first frame", async () => {
  using folder = scratchFolder();
  const write = (name, frames, ...options) => {
    const source = "testsrc=size=161x121,noise=alls=40:allf=t,format=bgra";
    ffmpeg("-f", "lavfi", "-i", source, "-frames:v", String(frames), ...options, folder.path(name));
    return folder.path(name);
  };
  for (const [name, ...options] of [["a.gif"], ["a.webp", "-lossless", "1"]]) {
    const still = write(name, 1, ...options), expected = pixelsByFfmpeg(still), warnings = [];
    assert.deepEqual((await loadImage(still)).data, expected);
    const animated = Deno.readFileSync(write(`moving-${name}`, 3, ...options));
    assert.deepEqual((await decode(animated, {}, (warning) => warnings.push(warning))).data, expected);
    assert.match(warnings.join(), /only its first frame/);
  }
  // Decoders may enlarge the colour planes in their own ways, so the lossy picture is grey.
  const lossy = await loadImage(write("lossy.webp", 1, "-vf", "format=gray")),
    expected = pixelsByFfmpeg(folder.path("lossy.webp"));
  assert.ok(lossy.data.reduce((sum, value, at) => sum + Math.abs(value - expected[at]), 0) / expected.length < 3);
});

Deno.test("a WebP keeps the colour of faint pixels, and its decoder leaves no made-up location behind", async () => {
  await assertPixels(webpFile(3, 2, [200, 40, 41, 3]), grid(3, 2, () => [200, 40, 41, 3]));
  assert.equal(globalThis.location, undefined);
});

Deno.test("random UASTC blocks of every mode decode, or are refused, as by Binomial's transcoder", async () => {
  const random = new Random(1);
  let decoded = 0;
  for (let round = 0; round < 128 * 40; round++) {
    const blocks = Array.from({ length: 16 }, (_, at) => at === 0 ? round % 256 : random.below(256));
    const file = ktx2File({ width: 4, height: 4, blocks }), image = await decode(file).catch(() => undefined);
    assert.deepEqual(image?.data, pixelsByBasis(file), `${blocks}`);
    if (image) decoded++;
  }
  assert.ok(decoded > 4000);
});

Deno.test("a KTX2's size need not be whole blocks, under each compression and as plain pixels", async () => {
  const random = new Random(2), blocks = Array.from({ length: 6 * 16 }, (_, at) => at % 16 ? random.below(256) : 2);
  const expected = pixelsByBasis(ktx2File({ width: 9, height: 6, blocks })), rows = grid(3, 2, color);
  for (const scheme of [0, 2, 3]) {
    assert.deepEqual((await decode(ktx2File({ width: 9, height: 6, blocks, scheme }))).data, expected);
    await assertPixels(ktx2File({ width: 3, height: 2, blocks: rows.flat(2), format: 43, scheme }), rows);
  }
});

Deno.test("an ETC1S block is its base colour, moved by the step that each selector picks", async () => {
  const colors = [[226, 53, 0], [246, 73, 0], [255, 91, 9], [255, 111, 29]];
  await assertPixels(ETC1S, grid(4, 4, (x, y) => [...colors[(x + y) % 4], 255]));
});

sharedTest("real KTX2 files decode as by Binomial's transcoder", async () => {
  for (const name of ["2d_etc1s.ktx2", "2d_uastc.ktx2"]) {
    const bytes = Deno.readFileSync(path.join(SHARED, "corpus-2/gltf/compressed-textures", name));
    assert.deepEqual((await decode(bytes)).data, pixelsByBasis(bytes));
  }
});

Deno.test("a GIF, WebP or KTX2 that is cut short, or too large, is refused", async () => {
  const gif = gifFile(grid(4, 4, () => 1), { palette: PALETTE }).subarray(0, -1);
  const uastc = (scheme, width = 4) => ktx2File({ width, height: width, blocks: Array(16).fill(0x17), scheme });
  for (const file of [gif, webpFile(4, 4, [1, 2, 3, 4]), ETC1S, uastc(0), uastc(2)]) {
    await decode(file);
    await assert.rejects(decode(file, { imageSide: 3 }), { code: "limit" });
    for (let length = 12; length < file.length; length++) {
      await assert.rejects(decode(file.subarray(0, length)), { code: "format", message: /ends early/ });
    }
  }
  for (
    const file of [
      gifFile([[0]], { palette: PALETTE, size: [16_000, 16_000] }),
      uastc(2, 16_000),
      uastc(2, 8),
      uastc(3, 8),
    ]
  ) {
    await assert.rejects(decode(file), { code: "format" });
  }
});
