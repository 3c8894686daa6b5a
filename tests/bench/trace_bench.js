// The path tracer beside Blender's Cycles, and beside itself with ten times the triangles. It is CPU time, and so
// is for a software GPU.
import assert from "node:assert/strict";
import path from "node:path";
import { sphere } from "../../core/geometry/mod.ts";
import { createRenderer, loadImage, loadModel } from "../../mod.ts";
import { sceneWith, under } from "../render/support/studio.js";
import { scratchFolder } from "../support/scratch.js";
import { hasShared, ROOT, SHARED } from "../support/shared.js";
import { cpuTime, race, report } from "./support/measure.js";

const SIDE = 128, SAMPLES = 32;
const ROOM = path.join(SHARED, "reference/traced/room.gltf");
const CAMERA = { position: [0, 1, 3.7], target: [0, 1, 0], fov: 40 };

const blender = (args) => new Deno.Command("blender", { args }).output();
const hasBlender = await Promise.try(blender, ["--version"]).then(({ success }) => success, () => false);

/** The mean of `term` over the colour bytes of two pictures. */
function meanOver(a, b, term) {
  return a.data.reduce((sum, byte, at) => sum + (at % 4 < 3 ? term(byte - b.data[at]) : 0), 0) / (a.data.length * 0.75);
}

/** Two renders that differ only by their seeds have twice the variance of one between them. */
const varianceOf = ([a, b]) => meanOver(a, b, (difference) => difference ** 2) / 2;

/** A job that traces a new frame each time, and keeps the pictures. */
function tracing(renderer, scene, pictures) {
  return async () => {
    await renderer.trace({ ...scene, time: pictures.length });
    pictures.push(await renderer.read());
  };
}

Deno.test({ name: "time to equal error, beside Cycles", ignore: !hasShared || !hasBlender }, async () => {
  using scratch = scratchFolder();
  const script = path.join(ROOT, "tests/bench/support/cycles.py"), runs = ["1:0", `${SAMPLES}:1`, `${SAMPLES}:2`];
  const { stdout, stderr } = await blender(["-b", "-P", script, "--", ROOM, `${SIDE}`, scratch.folder, ...runs]);
  const seconds = [...new TextDecoder().decode(stdout).matchAll(/^seconds (.+)/gm)].map(([, time]) => Number(time));
  assert.equal(seconds.length, runs.length, new TextDecoder().decode(stderr));
  const theirs = await Promise.all([1, 2].map((seed) => loadImage(scratch.path(`${SAMPLES}-${seed}.png`))));

  using renderer = await createRenderer({ width: SIDE, height: SIDE });
  renderer.add(await loadModel(ROOM));
  const scene = sceneWith({ ...under("none"), camera: CAMERA, trace: SAMPLES }), ours = [];
  await renderer.prepare(scene);
  const { trace } = await race({ trace: tracing(renderer, scene, ours) }, { rounds: 1, now: cpuTime });
  const shift = meanOver(ours[0], theirs[0], (difference) => difference);
  assert.ok(Math.abs(shift) < 3, `The two have not drawn the same room: their means differ by ${shift}`);

  // Variance falls as 1 / time, so this is how long we would take to reach theirs.
  const other = Math.min(...seconds.slice(1)), ratio = varianceOf(ours) / varianceOf(theirs);
  report(`The room at ${SAMPLES} samples`, { ours: trace / 1000, other, against: "Cycles", unit: "s" });
  report("Its error, root mean square", {
    ours: varianceOf(ours) ** 0.5,
    other: varianceOf(theirs) ** 0.5,
    against: "Cycles",
    unit: "of 255",
  });
  report("The time to Cycles's error", { ours: trace / 1000 * ratio, other, against: "Cycles", unit: "s" });
});

Deno.test("ten times the triangles", async () => {
  using stack = new DisposableStack();
  const jobs = {}, pictures = { few: [], many: [] }, counts = {}, samples = 8;
  for (const [name, segments] of [["few", 70], ["many", 224]]) {
    const renderer = stack.use(await createRenderer({ width: SIDE, height: SIDE })),
      ball = sphere({ radius: 0.45, segments });
    // Four balls that fill the picture, and bounce light among themselves.
    for (const [x, y] of [[-1, -1], [-1, 1], [1, -1], [1, 1]]) renderer.add(ball).matrix.set([x * 0.46, y * 0.46], 12);
    counts[name] = 4 * ball.mesh.indices.length / 3;
    const scene = sceneWith({ shadows: true, trace: samples });
    await renderer.prepare(scene);
    jobs[name] = tracing(renderer, scene, pictures[name]);
  }
  const best = await race(jobs, { rounds: 2, now: cpuTime });
  assert.ok(counts.many >= 10 * counts.few && meanOver(pictures.few[0], pictures.many[0], Math.abs) < 3);
  const [few, many] = [best.few, best.many].map((time) => time * 1000 / (SIDE * SIDE * samples));
  const [fewer, more] = [counts.few, counts.many].map((count) => count.toLocaleString("en"));
  report(`A path among ${more} triangles, with refitting`, {
    ours: many,
    other: few,
    against: `among ${fewer}`,
    unit: "µs",
    atMost: 2,
  });
});
