import assert from "node:assert/strict";
import { Command } from "../../cli/commander.ts";
import { describe } from "../../cli/describe.ts";
import { descriptionFlags } from "../../cli/flags.ts";
import { splitGroups } from "../../cli/groups.ts";
import { completeModel } from "../../core/model.ts";
import { completeMotion } from "../../core/motion.ts";
import { sceneArguments, SceneFiles } from "../../core/scene/mod.ts";
import { parseScene } from "../../core/scene/parse_scene.ts";
import { writeScene } from "../../mod.ts";
import { fc } from "../support/property.js";
import { anyScene, MODEL_FILES, MOTION_FILES } from "../support/scenes.js";

const cache = new Map([
  ...MODEL_FILES.map((file) => [file, completeModel({})]),
  ...MOTION_FILES.map((file) => [file, completeMotion({})]),
]);

function describeArguments(args, given = {}) {
  const command = new Command().exitOverride().argument("[files...]");
  for (const option of descriptionFlags()) command.addOption(option);
  const flags = command.parse(args, { from: "user" }).opts();
  const files = new SceneFiles({ cache, files: new Map(Object.entries(given)) });
  return describe(splitGroups(args, command.options), flags, { files, unpacks: false });
}

Deno.test("any scene goes through a file and through flags, and comes back unchanged", async () => {
  const comesBack = async (scene) =>
    assert.deepEqual(await describeArguments(sceneArguments(parseScene(writeScene(scene), "a.json"))), scene);
  await fc.assert(fc.asyncProperty(anyScene, comesBack), { seed: 39, numRuns: 300 });
});

Deno.test("flags win over a scene file, and do away with what they cannot stand beside", async () => {
  const [first, second] = [{ file: "a.pmx", motions: ["a.vmd"], loop: true, morph: { a: 1, b: 1 } }, { turn: 9 }];
  const scene = {
    version: 1,
    actors: [first, second],
    fov: 20,
    shadow: false,
    floor: true,
    effect: ["blur"],
    frames: "1-2",
  };
  const given = { "a.json": writeScene(scene), "a.pmx": new Uint8Array(), "a.vmd": new Uint8Array() };
  const line =
    "--no-loop a.json --morph b=0 --camera mmd --shadow --no-floor --effect invert --frame 5 --add a.pmx --turn 3";
  assert.deepEqual(await describeArguments([...line.split(" "), "--set", "actors[1].physics=false"], given), {
    version: 1,
    actors: [{ file: "a.pmx", motions: ["a.vmd"], morph: { a: 1, b: 0 } }, { turn: 9, physics: false }, {
      file: "a.pmx",
      turn: 3,
    }],
    camera: "mmd",
    effect: ["invert"],
    frame: 5,
  });
  const { actors } = await describeArguments(["a.json", MOTION_FILES[1]], given);
  assert.deepEqual(actors, [{ ...first, motions: [MOTION_FILES[1]] }, second]);
});
