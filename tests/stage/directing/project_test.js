import assert from "node:assert/strict";
import { renameSync, rmSync } from "node:fs";
import path from "node:path";
import { createAnimator, createDance, loadModel, loadMotion, loadScene, openScene, writeVmd } from "../../../mod.ts";
import { SceneFiles } from "../../../core/scene/mod.ts";
import { succeed } from "../../cli/support/command.js";
import { PUPPET } from "../../cli/support/files.js";
import { assertClose, odoriError } from "../../support/assert.js";
import { buildPmx } from "../../support/mmd_files.js";
import { buildPmm, SHOW } from "../../support/pmm_files.js";
import { scratchFolder } from "../../support/scratch.js";
import { SHARED, sharedTest } from "../../support/shared.js";
import { material, square, xText } from "../../support/x_files.js";
import { zipFile } from "../../support/zip_file.js";

const BOARD = xText([square(["MeshMaterialList", "", { values: [1, 1, 0] }, material("green", [0, 1, 0, 1])])]);
const FILES = { "UserFile/Model/a.pmx": buildPmx(PUPPET), "UserFile/Accessory/board.x": BOARD };
const placeOf = (actor, bone = 0) => [...actor.boneMatrix(bone).subarray(12, 15)].map((metres) => metres / 0.08);

async function picturesOf(source, options) {
  await using scene = await openScene(source, { onWarning: assert.fail, ...options });
  return await Array.fromAsync(scene.stage.frames([0, 9 / 30, 20 / 30, 26 / 30]), ({ data }) => data);
}

Deno.test("a project plays its keys: bones, morphs, visibility, accessories, camera and light", async () => {
  using scratch = scratchFolder({ ...FILES, "UserFile/show.pmm": buildPmm(SHOW) });
  await using scene = await openScene(scratch.path("UserFile/show.pmm"), { onWarning: assert.fail });
  const { stage, actors: [puppet, board, prop], description } = scene;
  assert.deepEqual([stage.width, stage.height, stage.duration], [64, 48, 25 / 30]);
  assert.deepEqual(description.actors[0].gravity, [0, 0, -49]);
  assert.deepEqual(scene.actors.map(({ renderOrder }) => renderOrder), [1, -256, 257]);
  assert.equal(prop.model.materials[0].additive, true);

  await stage.capture(5 / 30);
  assert.ok(placeOf(puppet)[0] < 0.5, "its curve holds the bone back");
  assertClose(puppet.morphWeight("=上"), 5 / 8);
  assertClose(stage.shown.camera.position, [0, 0.8, 55 * 0.08]);
  await stage.capture(15 / 30);
  assertClose(placeOf(puppet), [10, 17, -3], 1e-3);
  assertClose(placeOf(board), [-20, 0, -5], 1e-3);
  assertClose(placeOf(prop), [10, 21, 0], 1e-3);
  // Three quarters of a turn and a half about Z: an eighth past a whole turn, which no quaternion could tell.
  assertClose(prop.boneMatrix(0).subarray(0, 2), [Math.SQRT1_2 * 0.04, Math.SQRT1_2 * 0.04]);
  assertClose([prop.tint[3], ...stage.shown.sun.color], [0.4, 0.9, 0.3, 0.3]);
  const shown = await stage.capture(20 / 30), hidden = await stage.capture(25 / 30);
  assertClose(stage.shown.camera.position.map((metres) => metres / 0.08), [10, 19, 61], 1e-3);
  const isRed = ({ data }) => data.some((value, at) => at % 4 === 0 && value > 200);
  assert.deepEqual([isRed(shown), isRed(hidden)], [true, false]);
});

Deno.test("both versions, a zip, and the scene that --save-scene makes of them, draw the same pictures", async () => {
  const project = { ...FILES, "UserFile/2.pmm": buildPmm(SHOW), "UserFile/1.pmm": buildPmm({ ...SHOW, version: 1 }) };
  const zipped = Object.entries({ ...FILES, "UserFile/Model/b.pmx": buildPmx(), "UserFile/2.pmm": buildPmm(SHOW) });
  using scratch = scratchFolder({ ...project, "pack.zip": zipFile(zipped) });
  const expected = await picturesOf(scratch.path("UserFile/2.pmm"));
  assert.deepEqual(await picturesOf(scratch.path("UserFile/1.pmm")), expected);
  assert.deepEqual(await picturesOf(scratch.path("pack.zip")), expected);

  await succeed(scratch.folder, "render UserFile/1.pmm --save-scene UserFile/show.json -o a.png");
  for (const name of ["1.pmm", "2.pmm"]) rmSync(scratch.path("UserFile", name));
  renameSync(scratch.path("UserFile"), scratch.path("moved"));
  assert.deepEqual(await picturesOf(scratch.path("moved/show.json")), expected);
});

Deno.test("a bone follows its outside parent while its keys say so, and so may a whole model", async () => {
  const [leader] = SHOW.models,
    still = { ...leader, id: 6, bones: { センター: [{}], 髪: [{ move: [0, 1, 0] }], 髪先: [{}] } };
  const during = (bone) => [{}, { frame: 10, parents: { [bone]: [5, 0] } }, { frame: 18 }];
  const models = [leader, { ...still, slots: [-1, 1], display: during(1) }, { ...still, id: 7, display: during(-1) }];
  using scratch = scratchFolder({ ...FILES, "show.pmm": buildPmm({ models }) });
  const description = await loadScene(scratch.path("show.pmm"));
  await using scene = await openScene({ ...description, physics: false });
  const at = async (frame) => (await scene.stage.capture(frame / 30), scene.actors.map((actor) => placeOf(actor, 1)));
  const [[, ...before], [, bone, whole], [, ...after]] = [await at(9), await at(15), await at(18)];
  for (const place of [...before, ...after]) assertClose(place, [0, 11, 0], 1e-3);
  assertClose(bone, [10, 18, -3], 1e-3);
  assertClose(whole, [10, 28, -3], 1e-3);
});

Deno.test("files are found by their tails, and all that are missing are listed at once", async () => {
  const lost = [{ path: "E:\\lost\\stage.x" }, { path: "C:\\Effect\\Glow\\glow.x" }, { path: "C:\\hand.vac" }];
  const show = { ...SHOW, accessories: [...SHOW.accessories, ...lost], sound: "C:\\song.wav" };
  using scratch = scratchFolder({
    "work/deep/2.pmm": buildPmm(show),
    "work/deep/1.pmm": buildPmm({ ...show, version: 1 }),
    "work/deep/2.emm": "[Effect]\r\nPmd1 = C:\\MME\\soft.fx\r\nAcs1 = none\r\n",
    "work/deep/fx/GLOW.X": BOARD,
    "work/deep/fx/glow.fx": "",
    "work/deep/hand.vac": "A name\r\nglow.x\r\n1.0\r\n",
    "library/Other/a.pmx": buildPmx(),
    "library/old/UserFile/Model/a.pmx": FILES["UserFile/Model/a.pmx"],
  });
  const warnings = [], options = { onWarning: (message) => warnings.push(message) };
  const filesOf = ({ actors }) => actors.map(({ file }) => path.relative(scratch.folder, file));
  const near = await loadScene(scratch.path("work/deep/2.pmm"), options);
  assert.deepEqual(filesOf(near), ["work/deep/fx/GLOW.X", "work/deep/fx/GLOW.X"]);
  assert.match(warnings[0], /2\.pmm: .*--search:\n.*a\.pmx\n.*board\.x\n.*board\.x\n.*stage\.x\n.*song\.wav$/);
  assert.match(warnings[1], /MME effects are left out: soft\.fx, glow\.fx/);

  const searched = await loadScene(scratch.path("work/deep/2.pmm"), { ...options, search: [scratch.path("library")] });
  assert.equal(filesOf(searched)[0], "library/old/UserFile/Model/a.pmx");
  const old = loadScene(scratch.path("work/deep/1.pmm"), options);
  await assert.rejects(old, odoriError("io", /version 1, which cannot be read at all without its models[^]*a\.pmx/));
});

Deno.test("a project keeps to the asset root and the limits, and a fault has its section and offset", async () => {
  using scratch = scratchFolder({ ...FILES, "a/b/c/board.x": BOARD });
  const load = (show, options) => {
    Deno.writeFileSync(scratch.path("a/b/c/show.pmm"), show instanceof Uint8Array ? show : buildPmm(show));
    return loadScene(scratch.path("a/b/c/show.pmm"), { onWarning: () => {}, ...options });
  };
  for (const reference of [scratch.path("UserFile/Model/a.pmx"), "..\\..\\..\\UserFile\\Model\\a.pmx"]) {
    const show = { ...SHOW, models: [{ ...SHOW.models[0], path: reference }] };
    assert.equal((await load(show)).actors.length, 2);
    assert.equal((await load(show, { allowOutsideRoot: true })).actors.length, 3, reference);
  }
  await assert.rejects(load(SHOW, { limits: { keys: 2 } }), odoriError("limit", /"keys".*"bone keys"/));
  const cut = buildPmm(SHOW).slice(0, 500);
  await assert.rejects(load(cut), odoriError("format", /show\.pmm: .*section "bone keys", at byte offset \d+/));
  await assert.rejects(load({ version: 3 }), odoriError("format", /version 3/));
});

const real = (name) => path.join(SHARED, "corpus-2/pmm", name);

sharedTest("a project that was made from a model and a VMD poses as they do", async () => {
  const { actors: [{ file, motions }] } = await loadScene(real("mmd-anim/ik_multi_bone_from_pmx_vmd.pmm"));
  const model = await loadModel(file), fromVmd = await loadMotion(real("mmd-anim/ik_multi_bone_nondefault.vmd"));
  using ours = await createAnimator(model, { motion: await new SceneFiles({}).motion(motions[0]) });
  using theirs = await createAnimator(model, { motion: fromVmd });
  const poses = [0, 0.3, 0.7, fromVmd.duration].map((time) => {
    for (const animator of [ours, theirs]) animator.evaluate(time);
    assertClose(ours.skinMatrices, theirs.skinMatrices);
    return ours.skinMatrices.join();
  });
  assert.ok(new Set(poses).size > 1, "it moves");
});

sharedTest("the other real projects open, or say what they lack", async () => {
  const warnings = [], onWarning = (message) => warnings.push(message);
  await using scene = await openScene(real("color-adjustment/test.pmm"), { onWarning });
  assert.deepEqual(scene.actors.map(({ model }) => model.format), ["pmx", "x"]);
  await scene.stage.capture(0);
  await assert.rejects(loadScene(real("PMMEditor/t.pmm")), odoriError("io", /not found near it[^]*\.pm[dx]/));
});

Deno.test("a sample project or a prop does not take the place of a zip's one model, or of its dance", async () => {
  const extras = [["show.pmm", buildPmm(SHOW)], ["board.x", BOARD]];
  using scratch = scratchFolder({
    "model.zip": zipFile([["a.pmx", buildPmx(PUPPET)], ...extras]),
    "dance.zip": zipFile([["dance.vmd", writeVmd(createDance())], ...extras]),
    "prop.zip": zipFile([["board.x", BOARD]]),
  });
  const formats = ["model.zip", "model.zip/board.x", "prop.zip"].map((name) => loadModel(scratch.path(name)));
  assert.deepEqual((await Promise.all(formats)).map(({ format }) => format), ["pmx", "x", "x"]);
  const { stderr } = await succeed(
    scratch.folder,
    "render dance.zip --frame 0 --size 16x16 --save-scene a.json -o a.png",
  );
  assert.match(stderr, /also holds a project.*dance\.zip\/show\.pmm/);
  const { actors } = JSON.parse(Deno.readTextFileSync(scratch.path("a.json")));
  assert.deepEqual(actors, [{ motions: ["dance.zip/dance.vmd"] }]);
});
