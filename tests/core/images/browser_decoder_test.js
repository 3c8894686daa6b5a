import assert from "node:assert/strict";
import { bundleForBrowser } from "../../../viewer/bundle.ts";
import { assertClose } from "../../support/assert.js";
import { be16, be32, grid, jpegFile, pngChunk, pngFile } from "../../support/image_files.js";
import { zipFile } from "../../support/zip_file.js";
import { launchChromium, openPage, pageServer } from "../../viewer/support/chromium.js";
import { color, decode, mapPixels } from "./support.js";

/** Exif data that says to turn the picture by a quarter. */
const TURNED = ["MM\0*", be32(8), be16(1), be16(0x112), be16(3), be32(1), be16(6), be16(0), be32(0)];

const picture = grid(16, 9, color);
const indices = grid(16, 9, (x, y) => [(x + y) % 4]);
const FILES = {
  "alpha.png": pngFile(picture, { chunks: [pngChunk("gAMA", be32(100_000)), pngChunk("eXIf", TURNED)] }),
  "opaque.png": pngFile(mapPixels(picture, (pixel) => pixel.slice(0, 3)), { type: 2, interlaced: true }),
  "palette.png": pngFile(indices, {
    type: 3,
    depth: 2,
    chunks: [pngChunk("PLTE", picture[0].slice(0, 3)), pngChunk("tRNS", 9)],
  }),
  "checksum.png": pngFile(picture).with(29, 0),
  "turned.jpg": jpegFile([[[[60, 20]], [[200, 0]]]], { segments: [[0xe1, ["Exif\0\0", TURNED]]] }),
  "packed.zip": zipFile({ "a.png": pngFile(picture) }),
};

/** Runs in the page. It counts the frames that were copied, the first of which is the probe. */
async function decodeInPage({ names, premultiplies }) {
  let copies = 0;
  const { copyTo } = VideoFrame.prototype, create = createImageBitmap;
  VideoFrame.prototype.copyTo = function (target) {
    copies++;
    return copyTo.call(this, target);
  };
  if (premultiplies) globalThis.createImageBitmap = (file) => create(file, { premultiplyAlpha: "premultiply" });
  const { loadImage } = await import(`${location.origin}/load.js`);
  const images = await Promise.all(names.map((name) => loadImage(name)));
  return { copies, images: images.map(({ width, data }) => ({ width, data: [...data] })) };
}

Deno.test("a browser gives the same pixels, with its own decoders only if they are exact", async () => {
  const bundle = await bundleForBrowser("core/load/mod", "load.js");
  const answer = (name) => name === "" ? "<!doctype html>" : FILES[name] ?? bundle.get(name);
  await using server = pageServer(answer, { isolated: true });
  await using browser = await launchChromium();
  const names = Object.keys(FILES);
  for (const premultiplies of [false, true]) {
    const page = await openPage(browser, server.url());
    const { copies, images } = await page.evaluate(decodeInPage, { names, premultiplies });
    // The browser refuses the wrong checksum, and leaves that file to us.
    assert.equal(copies, premultiplies ? 1 : names.length);
    for (const [index, name] of names.entries()) {
      const { width, data } = await decode(FILES[name === "packed.zip" ? "alpha.png" : name]);
      assert.equal(images[index].width, width, name);
      assertClose(images[index].data, data, name.endsWith(".jpg") ? 1 : 0, name);
    }
  }
});
