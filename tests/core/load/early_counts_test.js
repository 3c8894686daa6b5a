import assert from "node:assert/strict";
import { DEFAULT_LIMITS } from "../../../core/limits.ts";
import { checkEarlyCounts } from "../../../core/load/early_counts.ts";
import { loadModel, loadMotion } from "../../../core/load/mod.ts";
import { odoriError } from "../../support/assert.js";
import { bytesOf } from "../../support/image_files.js";
import { scratchFolder } from "../../support/scratch.js";
import { pmxNaming, smileVmd } from "./support.js";

Deno.test("the start of a file is enough to refuse it past a limit, and no start is refused within it", () => {
  for (const [file, limit, count] of [[pmxNaming([]), "vertices", 3], [smileVmd(), "keys", 2]]) {
    const check = (length, most) =>
      checkEarlyCounts(file.subarray(0, length), {
        size: file.length,
        file: "a",
        limits: { ...DEFAULT_LIMITS, [limit]: most },
      });
    assert.throws(
      () => check(70, count - 1),
      odoriError("limit", new RegExp(`^a: ${count} ${limit}`)),
    );
    for (let length = 0; length <= file.length; length++) check(length, count);
  }
});

Deno.test("a file that takes several reads loads whole", async () => {
  const name = "x".repeat(5e6);
  using scratch = scratchFolder({
    "a.pmx": pmxNaming([], { name }),
    "a.vmd": bytesOf(smileVmd(), new Uint8Array(5e6)),
  });
  const model = await loadModel(scratch.path("a.pmx"), { limits: { vertices: 3 } });
  assert.ok(model.name === name && model.mesh.vertexCount === 3);
  assert.equal((await loadMotion(scratch.path("a.vmd"), { limits: { keys: 2 } })).duration, 1);
});
