import assert from "node:assert/strict";
import path from "node:path";
import { loadFile } from "../../../core/load/mod.ts";
import { corpusFiles, sharedTest } from "../../support/shared.js";

/** How many textures the corpus's own notes list as missing. */
const MISSING = { "MS_Uka.pmd": 7, "MS_Uka.pmx": 7, "mei.pmd": 1 };

sharedTest("every MMD file in the corpus loads, with every texture that is there", async () => {
  const files = corpusFiles(/\.(pmx|pmd|vmd)$/i);
  assert.ok(files.length > 80);
  for (const file of files) {
    const { kind, warnings } = await loadFile(file);
    assert.equal(kind, /\.vmd$/i.test(file) ? "motion" : "model", file);
    const lost = warnings.filter((warning) => warning.startsWith("Texture "));
    assert.equal(lost.length, MISSING[path.basename(file)] ?? 0, `${file}: ${lost}`);
  }
});
