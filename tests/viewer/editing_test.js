import assert from "node:assert/strict";
import { SceneFiles } from "../../core/scene/mod.ts";
import { createDance, createDancer, cube } from "../../mod.ts";
import { withoutActor } from "../../viewer/page/cast_edits.ts";
import { renderCommand } from "../../viewer/page/command.ts";
import { FileStore } from "../../viewer/page/file_store.ts";
import { History } from "../../viewer/page/history.ts";
import { BLANK_SCENE, welcome } from "../../viewer/page/welcome.ts";

Deno.test("added models stand beside each other and inside scenery, and the dancer fills an empty stage", async () => {
  const cache = new Map([["box", cube({ size: 1 })], ["room", cube({ size: 9 })], ["girl", createDancer()], [
    "dance",
    createDance(),
  ]]);
  const options = { files: new SceneFiles({ cache }), mode: "add", selected: 0 };
  const add = async (scene, ...paths) => (await welcome(scene, paths, options)).scene;
  const { actors } = await add(await add(BLANK_SCENE, "room", "box"), "box", "box");
  assert.deepEqual(actors.map(({ at }) => at), [undefined, undefined, [1.1, 0, 0], [-1.1, 0, 0]]);
  const alone = await add(BLANK_SCENE);
  assert.deepEqual([alone.actors, alone.floor], [[{}], true]);
  const { scene, selected } = await welcome(alone, ["dance", "room", "girl"], { ...options, mode: "open" });
  assert.deepEqual([scene.actors.map(({ file }) => file), scene.floor, selected], [["room", "girl"], false, 1]);
});

Deno.test("when an actor is removed, what rode it is let go, and other riders keep their carriers", () => {
  const riding = (attachTo) => ({ attach: "head", attachTo });
  const scene = {
    actors: [{}, {}, {}, riding(0), riding(1), { ...riding(2), keys: [{ frame: 0, ...riding(1) }] }],
    cameraParents: [{ frame: 0, ...riding(2) }],
    lights: [{ actor: 1, bone: "head" }, { actor: 2 }, { bone: "head" }],
  };
  assert.deepEqual(JSON.parse(JSON.stringify(withoutActor(scene, 1))), {
    actors: [{}, {}, riding(0), {}, { ...riding(1), keys: [{ frame: 0 }] }],
    cameraParents: [{ frame: 0, ...riding(1) }],
    lights: [{}, { actor: 1 }, { bone: "head" }],
  });
});

Deno.test("history takes a drag for one step, and drops what was undone at the next change", () => {
  const history = new History("a"), seen = [];
  [["b", "turn", 0], ["c", "turn", 100], ["d", "turn", 5000], ["e", "scale", 5001]].forEach((step) =>
    history.push(...step)
  );
  for (const by of [-1, -1, -1, -1, 1]) seen.push((history.step(by), history.current));
  assert.deepEqual(seen, ["d", "c", "a", "a", "c"]);
  history.push("f");
  history.retract("c");
  assert.deepEqual([history.current, history.canRedo, history.canUndo], ["c", false, true]);
});

Deno.test("a missing file is found by the end of its path, in the latest drop", () => {
  const store = new FileStore();
  for (const names of [["a/model.pmx", "b/model.pmx", "x.vmd"], ["X.vmd", "pack.zip"]]) {
    store.add(new Map(names.map((name) => [name, new Blob()])));
  }
  const wanted = ["..\\a\\model.pmx", "motions/x.vmd", "../pack.zip/m/x.vmd", "y.vmd"];
  assert.deepEqual(wanted.map((path) => store.findByTail(path)), [
    "@1/a/model.pmx",
    "@2/X.vmd",
    "@2/pack.zip/m/x.vmd",
    undefined,
  ]);
});

Deno.test("a shell reads the render command's words back as they were", () => {
  const names = ["-it's $HOME `pwd` *.pmx", "踊り; ~ #1!.zip/a.vmd", "b\\c.glb", "eye (2).vmd"];
  const actors = [{ file: names[0], motions: [names[1]] }, { file: names[2], morph: { 'a "b"': 0.5 } }];
  const command = renderCommand({ version: 1, actors, camera: names[3], size: [64, 48], frame: 7 }, "a.png");
  const { stdout } = new Deno.Command("sh", { args: ["-c", `printf '%s\\n' ${command}`] }).outputSync();
  assert.deepEqual(new TextDecoder().decode(stdout).trimEnd().split("\n"), [
    ...["odori", "render", `./${names[0]}`, names[1], "--add", names[2], "--morph", 'a "b"=0.5'],
    ...["--camera", names[3], "--size", "64x48", "--frame", "7", "-o", "a.png"],
  ]);
});
