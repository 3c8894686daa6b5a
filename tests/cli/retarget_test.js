import assert from "node:assert/strict";
import { bakeGlb } from "../../anim/mod.ts";
import { loadMotion } from "../../core/mod.ts";
import { assertClose } from "../support/assert.js";
import { bvhText, figureRig, MIXAMO, utf8 } from "../support/figures.js";
import { scratchFolder } from "../support/scratch.js";
import { corpus2, sharedTest, WAVEFILE } from "../support/shared.js";
import { vrmBytes } from "../support/vrm_files.js";
import { assertFailures, succeed } from "./support/command.js";

Deno.test("a GLB of clips after a model is its motion, and a bone map mends a skeleton that was not understood", async () => {
  using scratch = scratchFolder({
    "a.vrm": vrmBytes(0),
    "a.bvh": bvhText(),
    "odd.bvh": bvhText({ name: (role, bone) => role === "leftHand" ? "paw" : MIXAMO(role, bone) }),
    "squat.glb": await bakeGlb(figureRig({ rolled: true }), await loadMotion(utf8(bvhText()), { name: "squat" })),
    "map.json": '{ "motion": { "leftHand": "paw", "leftToes": null } }',
    "bad.json": '{ "leftHand": "pow" }',
  });
  const run = async (line) => (await succeed(scratch.folder, line)).stdout;
  const [direct, byClips, info] = await Promise.all([
    run("pose a.vrm a.bvh --frames 20"),
    run("pose a.vrm squat.glb --clip squat --frames 20"),
    run("info a.vrm odd.bvh --bone-map map.json"),
  ]);
  assertClose(...[byClips, direct].map((text) => JSON.parse(text).frames[0].positions.flat()), 2e-3);
  assert.match(info, /leftHand +paw → mixamorig:LeftHand\n/);
  assert.doesNotMatch(info, /leftToes/);
  await assertFailures(scratch.folder, 2, [[
    "pose a.vrm odd.bvh --bone-map bad.json",
    /bad.json: there is no bone named "pow".*"paw"/,
  ]]);
});

sharedTest("shards with springs join exactly", async () => {
  const [model, dance] = [corpus2("vrm/godette/Godette_vrm_v4.vrm"), WAVEFILE].map((file) => Deno.readFileSync(file));
  using scratch = scratchFolder({ "a.vrm": model, "a.vmd": dance });
  const runs = ["whole/%d.png", "parts/%d.png --shard 1/2", "parts/%d.png --shard 2/2", "stiff/%d.png --no-physics"];
  for (const run of runs) await succeed(scratch.folder, `render a.vrm a.vmd --frames 300-303 --size 96x96 -o ${run}`);
  const framesIn = (folder) =>
    [300, 301, 302, 303].map((frame) => Deno.readFileSync(scratch.path(`${folder}/${frame}.png`)));
  assert.deepEqual(framesIn("parts"), framesIn("whole"));
  assert.notDeepEqual(framesIn("stiff"), framesIn("whole"));
});
