import assert from "node:assert/strict";
import { toAlphaPlane, toYuv } from "../../viewer/page/video/yuv.ts";

Deno.test("colours become the BT.709 values of the standard's colour bars, and odd sides are evened", () => {
  const bars = [
    [[255, 255, 255], [235, 128, 128]],
    [[0, 0, 0], [16, 128, 128]],
    [[255, 0, 0], [63, 102, 240]],
    [[0, 255, 0], [173, 42, 26]],
    [[0, 0, 255], [32, 240, 118]],
  ];
  for (const [rgb, [y, u, v]] of bars) {
    const image = { width: 1, height: 1, data: Uint8Array.of(...rgb, 77) }, planes = new Uint8Array(10);
    for (const write of [toYuv, toAlphaPlane]) write(image, planes, { width: 2, height: 2 });
    assert.deepEqual([...planes], [y, y, y, y, u, v, 77, 77, 77, 77]);
  }
});
