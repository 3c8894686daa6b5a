import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import path from "node:path";
import { FILE_SYSTEM } from "../../packaging/node/file_system.ts";
import { ROOT } from "../support/shared.js";

Deno.test("all that the library calls of Deno has a stand-in for Node", () => {
  const sources = ["core", "anim", "workers", "render", "stage"].flatMap((folder) =>
    readdirSync(path.join(ROOT, folder), { recursive: true }).filter((name) => name.endsWith(".ts"))
      .map((name) => Deno.readTextFileSync(path.join(ROOT, folder, name)))
  );
  const used = new Set(sources.flatMap((text) => text.match(/(?<=\bDeno\.)(errors\.\w+|[a-z]\w+)/g) ?? []));
  assert.ok(used.has("stat"));
  // These are reached only where the global itself is.
  const lacking = [...used.difference(new Set(["env", "permissions"]))]
    .filter((name) => !name.split(".").reduce((holder, key) => holder?.[key], FILE_SYSTEM));
  assert.deepEqual(lacking, []);
});
