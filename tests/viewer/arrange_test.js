import assert from "node:assert/strict";
import { completeModel } from "../../core/model.ts";
import { completeMotion } from "../../core/motion.ts";
import { completeBone } from "../../core/skeleton.ts";
import { arrange, inDropOrder } from "../../viewer/page/arrange.ts";
import { caveatsOf, renderCommand } from "../../viewer/page/command.ts";
import { defaultSettings, fileNameOf, spanOf } from "../../viewer/page/production.ts";

const EMPTY = { performers: [], toon: false };
const loaded = (path, value) => ({ value, source: { path, dropped: false } });
const model = (path, bones = 1) =>
  loaded(path, completeModel({ bones: Array.from({ length: bones }, () => completeBone()) }));
const dance = (path) => loaded(path, completeMotion({ bones: [{ name: "センター" }], duration: 3 }));
const camera = (path) => loaded(path, completeMotion({ camera: {}, duration: 5 }));
const open = (production, files, selected = 0) => arrange(production, files, { mode: "open", selected });
const add = (production, files) => arrange(production, files, { mode: "add", selected: 0 });
const castOf = ({ performers }) =>
  performers.map(({ model, motions }) => [model, ...motions].map(fileNameOf).join(" "));

Deno.test("a motion goes to the model before it, or to the first, and a camera to the stage", () => {
  const production = open(EMPTY, [dance("early"), model("a"), camera("eye"), model("b"), dance("late"), dance("lips")]);
  assert.deepEqual(castOf(production), ["a early", "b late lips"]);
  assert.equal(fileNameOf(production.camera), "eye");
  assert.deepEqual(spanOf(production), { duration: 5, seamless: false });
});

Deno.test("opening replaces the selected model or its motions, and adding keeps them", () => {
  const two = open(EMPTY, [model("a"), dance("x"), model("b"), dance("y")]);
  assert.deepEqual(castOf(open(two, [model("c")], 1)), ["a x", "c y"]);
  assert.deepEqual(castOf(open(two, [dance("z")])), ["a z", "b y"]);
  assert.deepEqual(castOf(add(two, [dance("z")])), ["a x z", "b y"]);
  assert.deepEqual(castOf(add(two, [model("c")])), ["a x", "b y", "c"]);
  assert.equal(open(two, [camera("eye")]).performers, two.performers);
});

Deno.test("the dancer fills an empty stage, and keeps her dance to herself", () => {
  const alone = open(EMPTY, []);
  assert.ok(spanOf(alone).seamless);
  assert.deepEqual(castOf(open(alone, [model("a")])), ["a"]);
  assert.deepEqual(add(alone, [dance("x")]).performers[0].motions.map(fileNameOf), ["x"]);
});

Deno.test("a dropped motion goes to the model with the most bones", () => {
  assert.deepEqual(castOf(open(EMPTY, inDropOrder([dance("x"), model("girl", 9), model("room", 1)]))), [
    "room",
    "girl x",
  ]);
});

Deno.test("a shell reads the render command's words back as they were", { ignore: Deno.build.os === "windows" }, () => {
  const names = ["-it's $HOME `pwd` *.pmx", "踊り; ~ #1!.vmd", "b\\c.glb", "eye (2).vmd"];
  const production = open(EMPTY, [model(names[0]), dance(names[1]), model(names[2]), camera(names[3])]);
  production.performers[1].morphs.set('a "b"', 0.5).set("lifted", null);
  const command = renderCommand(production, defaultSettings(), { frame: 7, width: 64, height: 48 });
  const { stdout } = new Deno.Command("sh", { args: ["-c", `printf '%s\\n' ${command}`] }).outputSync();
  assert.deepEqual(new TextDecoder().decode(stdout).split("\n").slice(0, 14), [
    ...["odori", "render", `./${names[0]}`, names[1], "--add", names[2], "--morph", 'a "b"=0.5'],
    ...["--frame", "7", "--size", "64x48", "--camera", names[3]],
  ]);
  assert.deepEqual(caveatsOf(production), []);
  production.performers[0].bones.set("左足ＩＫ", { translation: [0, 1, 0] });
  assert.match(caveatsOf(production).join(), /IK goals/);
});
