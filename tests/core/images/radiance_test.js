import assert from "node:assert/strict";
import { writeExr, writeHdr } from "npm:hdrify@1.2.1";
import { createImage, encodePng, loadEnvironment, OdoriError } from "../../../core/mod.ts";
import { assertClose, odoriError } from "../../support/assert.js";
import { exrFile, hdrFile, panorama, withAlpha } from "../../support/panoramas.js";

const SKY = panorama(16, (x, y, z) => [2 + x, y > 0 ? 900 : 1, 2 + z].map((value) => value * (y > 0 ? 1 : 0.25)));
const EVEN = panorama(16, (x, y) => [4 + Math.round(x), y > 0 ? 6 : 1, 2]);
const load = (bytes, options) => loadEnvironment(bytes, { name: "sky.x", ...options });

Deno.test("an HDR is read whole, plain or run-length encoded, either way up", async () => {
  assert.deepEqual(await load(hdrFile(EVEN)), { ...EVEN, warnings: [] });
  assertClose([...(await load(writeHdr(withAlpha(EVEN)))).radiance], [...EVEN.radiance], 0.04);
  const turned = await load(hdrFile(EVEN, "+Y 8 -X 16"));
  assert.deepEqual([...turned.radiance.subarray(3 * 4, 3 * 5)], [...EVEN.radiance.subarray(-3 * 5, -3 * 4)]);
});

Deno.test("an EXR is read whatever its compression and its first row's number", async () => {
  for (const top of [0, 5, -3]) assert.deepEqual(await load(exrFile(SKY, { top })), { ...SKY, warnings: [] });
  for (const compression of [1, 3, 4]) {
    assert.deepEqual((await load(writeExr(withAlpha(EVEN), { compression }))).radiance, EVEN.radiance);
  }
});

Deno.test("an 8-bit picture is decoded from sRGB, and one that is no panorama is warned of", async () => {
  const { radiance, warnings } = await load(await encodePng(createImage(4, () => 188 / 255)));
  assertClose(radiance[0], 0.5029, 1e-3);
  assert.match(warnings[0], /4×4.*stretched/);
});

Deno.test("values that are not finite are mended, with a warning", async () => {
  const map = panorama(8, () => 0.5);
  Object.assign(map.radiance, { 0: NaN, 31: Infinity, 50: -Infinity });
  const { radiance, warnings } = await load(exrFile(map));
  assert.ok(radiance.every((value) => value === 0.5));
  assert.match(warnings[0], /3 values/);
});

Deno.test("a file that is cut short anywhere, or is something else, is refused by name", async () => {
  for (const whole of [hdrFile(EVEN), writeHdr(withAlpha(EVEN)), exrFile(EVEN), writeExr(withAlpha(EVEN))]) {
    for (let length = 0; length < whole.length; length += 7) {
      await assert.rejects(load(whole.slice(0, length)), odoriError("format", /^sky\.x: /), `${length} bytes`);
    }
  }
  await assert.rejects(load(new TextEncoder().encode("v 0 0 0")), odoriError("format", /not an HDR, EXR/));
  await assert.rejects(load(exrFile(EVEN, { flags: 0x200 })), odoriError("format", /tiled/));
});

Deno.test("a damaged byte gives a sound map or a clear error", async () => {
  for (const whole of [writeHdr(withAlpha(EVEN)), writeExr(withAlpha(EVEN))]) {
    for (let at = 0; at < whole.length; at += 3) {
      const result = await load(whole.with(at, whole[at] ^ 0xc5), { limits: { imageSide: 512 } }).catch((error) =>
        error
      );
      assert.ok(
        result instanceof OdoriError || result.radiance?.every((value) => value >= 0 && value < Infinity),
        `${at}: ${result}`,
      );
    }
  }
});

Deno.test("an oversized panorama is refused from its header", async () => {
  await assert.rejects(load(hdrFile(EVEN, "-Y 50000 +X 100000")), odoriError("limit", /sky\.x.*imageSide/));
  await assert.rejects(load(exrFile(EVEN, { claimed: [16384, 8192] })), odoriError("limit", /sky\.x.*bytes/));
});
