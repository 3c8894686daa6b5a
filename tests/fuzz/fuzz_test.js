import assert from "node:assert/strict";
import { makeCase, TARGETS } from "./cases.js";
import { fuzz } from "./fuzz.js";

Deno.test("mutated files of every format are refused, or pose and draw", async () => {
  const { faults, tally } = await fuzz({ count: 2000 });
  assert.deepEqual(faults, []);
  // Mutations that every reader refused, or that none noticed, would show nothing.
  for (const target of TARGETS) assert.ok(tally[target].loaded > 0, `no ${target} case loaded`);
  for (const target of TARGETS.filter((name) => name !== "mtl")) assert.ok(tally[target].refused > 0, target);
  assert.ok(tally.pmx.simulated > 0 && tally.pmx.drawn > 0 && tally.vrm1.simulated > 0);
});

Deno.test("a case is the same whenever it is made", () => {
  for (let number = 0; number < 100; number++) assert.deepEqual(makeCase(number), makeCase(number));
  assert.notDeepEqual(makeCase(0).bytes, makeCase(15).bytes);
});
