import assert from "node:assert/strict";
import { loadUnderCap, OVERSIZED } from "./oversized.js";

for (const [name, { limit }] of Object.entries(OVERSIZED)) {
  Deno.test(`${name} is refused under a 1 GB memory cap`, { ignore: Deno.build.os !== "linux" }, async () => {
    const { code, message, capped } = await loadUnderCap(name);
    assert.deepEqual({ code, capped }, { code: "limit", capped: true }, message);
    assert.ok(message.startsWith(`${name}: `) && message.includes(`"${limit}" limit`), message);
  });
}
