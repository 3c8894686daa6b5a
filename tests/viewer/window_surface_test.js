import assert from "node:assert/strict";
import { createRenderer } from "../../render/mod.ts";
import { WindowCanvas } from "../../viewer/window/window_canvas.ts";
import { assertColor, shoot } from "../render/support/studio.js";

Deno.test("a window whose surface is outdated is configured again, and an occluded one skips its frames", async () => {
  let status = "good", configuration, presented = 0;
  const real = Object.getOwnPropertyDescriptor(Deno, "UnsafeWindowSurface");
  class Surface {
    width = 8;
    height = 8;
    present = () => presented++;
    getContext = () => ({
      configure(given) {
        configuration = given;
        if (status === "outdated") status = "good";
      },
      unconfigure() {},
      getCurrentTexture() {
        if (status !== "good") throw new Error("Invalid Surface Status");
        return configuration.device.createTexture({ size: [8, 8], ...configuration });
      },
    });
  }
  Object.defineProperty(Deno, "UnsafeWindowSurface", { value: Surface, configurable: true });
  try {
    const canvas = new WindowCanvas({ width: 8, height: 8 }), shown = [];
    using renderer = await createRenderer({ canvas });
    for (status of ["good", "outdated", "occluded", "occluded", "good"]) {
      assertColor(await shoot(renderer, { background: [1, 0, 1, 1] }), [1, 0, 1]);
      shown.push(canvas.present());
    }
    assert.deepEqual([shown, presented], [[true, true, false, false, true], 3]);
  } finally {
    if (real) Object.defineProperty(Deno, "UnsafeWindowSurface", real);
    else delete Deno.UnsafeWindowSurface;
  }
});
