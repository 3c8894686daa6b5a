import assert from "node:assert/strict";
import { newUser } from "./support.js";

const from = (part) => JSON.stringify(import.meta.resolve(`../../${part}/mod.ts`));

/** Runs a program that may read files, after taking the named globals away, and gives the JSON that it prints. */
async function runWithout(globals, program) {
  const removals = globals.map((name) =>
    `Object.defineProperty(globalThis, "${name}", { get() { throw new Error("${name} was used"); } });`
  );
  using user = newUser({ "bare.js": removals.join("\n"), "main.js": `import "./bare.js";${program}` }, { cold: false });
  return JSON.parse(await user.run("deno", ["run", "--no-prompt", "--allow-read", "main.js"]));
}

Deno.test("core alone loads a model, with no GPU and no worker", async () => {
  const program = `
    import { loadModel } from ${from("core")};
    const { format, warnings } = await loadModel("model.pmx");
    console.log(JSON.stringify({ format, warnings }));`;
  assert.deepEqual(await runWithout(["navigator", "Worker"], program), { format: "pmx", warnings: [] });
});

Deno.test("anim simulates a dance, with no GPU and no worker", async () => {
  const program = `
    import { createAnimator } from ${from("anim")};
    import { createDance, createDancer } from ${from("core")};
    const poses = [];
    for (const physics of [true, false]) {
      using animator = await createAnimator(createDancer(), { motion: createDance(), physics });
      animator.evaluate(0.5);
      poses.push([...animator.skinMatrices]);
    }
    console.log(JSON.stringify(poses));`;
  const [simulated, keyed] = await runWithout(["navigator", "Worker"], program);
  assert.ok(simulated.every(Number.isFinite));
  assert.notDeepEqual(simulated, keyed);
});

Deno.test("render alone draws a frame, with no worker", async () => {
  const program = `
    import { createRenderer } from ${from("render")};
    using renderer = await createRenderer({ width: 4, height: 4 });
    const scene = {
      time: 0, camera: { position: [0, 0, 1], target: [0, 0, 0] }, focus: [0, 0, 0], background: [1, 0, 1, 1],
      sun: { color: [1, 1, 1], direction: [0, -1, 0] }, lights: [], effects: [],
      floor: null, shadows: false, groundShadow: false, view: null,
    };
    await renderer.prepare(scene);
    renderer.draw(scene);
    console.log(JSON.stringify([...(await renderer.read()).data.subarray(0, 4)]));`;
  assert.deepEqual(await runWithout(["Worker"], program), [255, 0, 255, 255]);
});
