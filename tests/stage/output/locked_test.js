import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { saveFile } from "../../../stage/output/mod.ts";
import { scratchFolder } from "../../support/scratch.js";

Deno.test("an output that cannot be replaced, as on Windows while it plays, is kept under another name", async () => {
  using folder = scratchFolder({ "a.mp4": "old", "a (2).mp4": "older" });
  const { rename } = Deno, locked = folder.path("a.mp4");
  const refusal = new Deno.errors.PermissionDenied("Access is denied. (os error 5): rename");
  Deno.rename = (from, to) => to === locked ? Promise.reject(refusal) : rename(from, to);
  try {
    await assert.rejects(saveFile(locked, new TextEncoder().encode("new")), {
      code: "io",
      message: /kept as .*a \(3\)\.mp4$/,
    });
  } finally {
    Deno.rename = rename;
  }
  const texts = readdirSync(folder.folder).sort().map((name) => Deno.readTextFileSync(folder.path(name)));
  assert.deepEqual(texts, ["older", "new", "old"]);
});
