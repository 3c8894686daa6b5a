import assert from "node:assert/strict";
import { atOnce, paced } from "../../core/pacing.ts";

Deno.test("paced work lets a timer run before it ends, and work at once does not", async () => {
  function* waitForTimer() {
    let hasRun = false;
    const timer = setTimeout(() => hasRun = true);
    for (const start = performance.now(); !hasRun && performance.now() - start < 200;) yield;
    clearTimeout(timer);
    return hasRun;
  }
  assert.deepEqual([await paced(waitForTimer()), atOnce(waitForTimer())], [true, false]);
});
