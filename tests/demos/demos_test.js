import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import path from "node:path";
import { loadImage } from "../../core/load/mod.ts";
import { scratchFolder } from "../support/scratch.js";
import { ROOT } from "../support/shared.js";

const DEMOS = readdirSync(path.join(ROOT, "demos")).filter((name) => name.endsWith(".ts") && name !== "gallery.ts");

/** The share of pixels that differ sharply from their left neighbour. A bare backdrop has none. */
function detail({ width, height, data }) {
  const isEdge = (at) => [0, 1, 2].some((channel) => Math.abs(data[at + channel] - data[at + channel - 4]) > 24);
  let edges = 0;
  for (let pixel = 0; pixel < width * height; pixel++) if (pixel % width > 0 && isEdge(pixel * 4)) edges++;
  return edges / (width * height);
}

Deno.test("the demos are found", () => {
  for (const name of ["transforms", "joints", "morph", "normal_map", "ik", "dance"]) {
    assert.ok(DEMOS.includes(`${name}.ts`), name);
  }
});

for (const demo of DEMOS) {
  Deno.test(`${demo} draws something, from any folder and with no asset`, async () => {
    using scratch = scratchFolder();
    const args = ["run", "-A", path.join(ROOT, "demos", demo), "--size", "96x54", "--fps", "0.8", "-o", "%03d.png"];
    const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: scratch.folder }).output();
    assert.ok(success, new TextDecoder().decode(stderr));

    const names = readdirSync(scratch.folder).filter((name) => name.endsWith(".png")).sort();
    const frames = await Promise.all(names.map((name) => loadImage(scratch.path(name))));
    assert.ok(frames.length > 0);
    for (const frame of frames) {
      assert.deepEqual([frame.width, frame.height], [96, 54]);
      assert.ok(detail(frame) > 0.005, `only ${detail(frame)} of the picture has detail`);
    }
    if (frames.length > 1) assert.notDeepEqual(frames[0].data, frames[1].data, "nothing moves");
  });
}
