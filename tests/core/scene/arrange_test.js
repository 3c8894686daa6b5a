import assert from "node:assert/strict";
import { completeModel } from "../../../core/model.ts";
import { completeMotion } from "../../../core/motion.ts";
import { arrange, checkScene, loadActor, SceneFiles } from "../../../core/scene/mod.ts";
import { completeBone } from "../../../core/skeleton.ts";

const BODY = ["センター", "首", "頭", "左腕", "右腕"];
const model = (bones, clips = []) => completeModel({ bones: bones.map((name) => completeBone({ name })), clips });
const dance = () => completeMotion({ bones: BODY.map((name) => ({ name })), duration: 3 });
const cache = new Map(Object.entries({
  ...{ a: model(BODY), b: model(BODY), c: model(BODY, [dance()]), stage: model(["センター"]) },
  ...{ x: dance(), y: dance(), z: dance(), lips: completeMotion({ morphs: [{ name: "あ" }], duration: 1 }) },
  ...{ eye: completeMotion({ camera: {} }), eye2: completeMotion({ camera: {} }), sun: completeMotion({ light: {} }) },
}));
const files = new SceneFiles({ cache });
const EMPTY = { version: 1 };

async function take(scene, names, { mode = "open", selected = 0 } = {}) {
  return checkScene(await arrange(scene, names.split(" ").map((file) => ({ file })), { files, mode, selected }));
}
const listed = ({ actors }) => actors.map(({ file = "dancer", motions = [] }) => [file, ...motions].join(" "));

Deno.test("a motion goes to the model before it, or to the first, and never to a stage beside a dancer", async () => {
  assert.deepEqual(listed(await take(EMPTY, "x a eye b y lips")), ["a x eye", "b y lips"]);
  assert.deepEqual(listed(await take(EMPTY, "a stage x")), ["a x", "stage"]);
  assert.deepEqual(listed(await take(EMPTY, "x stage a")), ["stage", "a x"]);
  assert.deepEqual(listed(await take(EMPTY, "x")), ["dancer x"]);
});

Deno.test("opening replaces the selected model or its dances, and adding keeps them", async () => {
  const two = await take(EMPTY, "a x eye b y song.wav");
  assert.deepEqual(listed(await take(two, "c", { selected: 1 })), ["a x eye", "c y"]);
  assert.deepEqual(listed(await take(two, "z")), ["a eye z", "b y"]);
  assert.deepEqual(listed(await take(two, "z", { mode: "add" })), ["a x eye z", "b y"]);
  assert.deepEqual(listed(await take(two, "c", { mode: "add" })), ["a x eye", "b y", "c"]);
  const other = await take({ ...two, fov: 20 }, "eye2 other.mp3", { selected: 1 });
  assert.deepEqual([listed(other), other.fov, other.audio], [["a x", "b y eye2"], undefined, "other.mp3"]);
});

Deno.test("a motion of light keys alone leaves a dance, a clip and the dancer's own dance playing", async () => {
  const played = async (scene) => (await loadActor(scene.actors[0], files)).calls.flatMap(({ motions }) => motions);
  const [x, sun, { clips: [clip] }] = ["x", "sun", "c"].map((name) => cache.get(name));
  assert.deepEqual(await played(await take(await take(EMPTY, "a x"), "sun")), [x, sun]);
  assert.deepEqual(await played(await take(EMPTY, "c sun")), [clip, sun]);
  assert.deepEqual(await played(await take(EMPTY, "sun")), [sun, await files.motion()]);
});

Deno.test("a later dance takes over, while lips and a camera lie over both", async () => {
  const motions = ["eye", { file: "y", start: 2, fade: 1 }, "x", { file: "lips", start: 1 }];
  const { calls } = await loadActor({ file: "a", motions }, files);
  const nameOf = (motion) => [...cache].find(([, value]) => value === motion)[0];
  assert.deepEqual(
    calls.map(({ motions, layer, at, fade }) => [motions.map(nameOf).join(), layer === "base", at, fade]),
    [
      ["x", true, 0, 0],
      ["y", true, 2, 1],
      ["eye", false, 0, 0],
      ["lips", false, 1, 0],
    ],
  );
});
