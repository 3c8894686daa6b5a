import assert from "node:assert/strict";
import path from "node:path";
import Ajv from "npm:ajv@8.20.0";
import * as scenes from "../../../core/scene/mod.ts";
import { parseScene } from "../../../core/scene/parse_scene.ts";
import { EFFECTS, loadScene, writeScene } from "../../../mod.ts";
import { odoriError } from "../../support/assert.js";
import { fileServer } from "../../support/file_server.js";
import { forAll } from "../../support/property.js";
import { anyScene } from "../../support/scenes.js";
import { scratchFolder } from "../../support/scratch.js";
import { ROOT } from "../../support/shared.js";
import { zipFile } from "../../support/zip_file.js";

const fixture = (name) => Deno.readTextFileSync(new URL(`fixtures/${name}.json`, import.meta.url));
const FIXTURES = ["version_1", "version_1_orthographic", "version_1_directed", "version_1_retargeted"].map(fixture);
const SCHEMA = JSON.parse(Deno.readTextFileSync(path.join(ROOT, "docs/scene.schema.json")));
const fitsSchema = new Ajv({ allowUnionTypes: true }).compile(SCHEMA);
const utf8 = (text) => new TextEncoder().encode(text);
const parse = (text) => parseScene(utf8(text), "a.json");

Deno.test("the fixtures of version 1 use every key, and are read whole", () => {
  for (const text of FIXTURES) assert.deepEqual(parse(text), JSON.parse(text));
  const [scene, other, directed, retargeted] = FIXTURES.map(parse);
  const unused = (settings, ...values) => Object.keys(settings).filter((key) => !values.some((value) => key in value));
  assert.deepEqual([
    ...unused(scenes.SCENE_SETTINGS, scene, other, directed),
    ...unused(scenes.ACTOR_SETTINGS, ...scene.actors, ...directed.actors, ...retargeted.actors),
    ...unused(scenes.MOTION_SETTINGS, scene.actors[0].motions[1]),
    ...unused(scenes.LIGHT_SETTINGS, ...scene.lights),
  ], []);
});

Deno.test("the published schema and manual follow the declarations", () => {
  assert.deepEqual(SCHEMA, JSON.parse(JSON.stringify(scenes.sceneSchema())), "Run `deno task schema`");
  const manual = Deno.readTextFileSync(path.join(ROOT, "docs/scene.md"));
  const keys = Object.entries(scenes).flatMap(([name, value]) => name.endsWith("_SETTINGS") ? Object.keys(value) : []);
  assert.deepEqual(keys.filter((key) => !manual.includes(`\`${key}\``)), []);
});

Deno.test("any scene is written as plain JSON that fits the schema, and is read back unchanged", () => {
  forAll([anyScene], (scene) => {
    const bytes = writeScene(scene), plain = JSON.parse(new TextDecoder().decode(bytes));
    assert.ok(fitsSchema(plain), JSON.stringify(fitsSchema.errors));
    assert.deepEqual([plain, parseScene(bytes, "a.json")], [scene, scene]);
  });
});

Deno.test("defaults are not written", () => {
  const actors = [{ file: "a.pmx", at: [0, 0, 0], ik: true, morph: {}, motions: [{ file: "a.vmd", start: 0 }] }];
  assert.equal(
    new TextDecoder().decode(writeScene({ floor: false, size: [1280, 720], actors, camera: "auto", version: 1 })),
    '{\n  "version": 1,\n  "actors": [{ "file": "a.pmx", "motions": ["a.vmd"] }]\n}\n',
  );
});

Deno.test("a scene is read as people save and type it", () => {
  const text = String.raw`// "My" scene \
{ "$schema": "x", "version": 1, /* two */ "size": "64x48",
  "actors": [{ "file": "モデル\tex\new.pmx", "motions": "a\\b.vmd", },], }
`;
  const expected = { version: 1, actors: [{ file: "モデル\\tex\\new.pmx", motions: ["a\\b.vmd"] }], size: [64, 48] };
  const utf16 = (text) => new Uint8Array(Uint16Array.from(text, (letter) => letter.charCodeAt(0)).buffer);
  const bigEndian = utf16(`\ufeff${text}`).map((_, at, bytes) => bytes[at ^ 1]);
  const texts = [text, `\ufeff${text}`, text.replaceAll("\n", "\r\n"), text.replaceAll("\n", "\r")];
  for (const bytes of [...texts.map(utf8), utf16(text), utf16(`\ufeff${text}`), bigEndian]) {
    assert.deepEqual(parseScene(bytes, "a.json"), expected);
  }
});

Deno.test("a mistake is named, with its place, and the schema refuses it too", () => {
  const cases = [
    ['"backgroud": "red"', /^a\.json: backgroud is not a key.*nearest is "background" \(line 2\)$/],
    ['"actors": [{},\n{ "motoins": [] }]', /actors\[1\]\.motoins .*"motions" \(line 3\)/],
    ['"actors": [{ "at": [1, 2] }]', /actors\[0\]\.at must be three numbers.*not \[1, 2\] \(line 2\)/],
    ['"actors": [{ "morph": { "smile": "1" } }]', /actors\[0\]\.morph\.smile must be a number, not "1"/],
    ['"floor": "yes"', /floor must be true or false/],
    ['"fov": 180', /fov must be a number above 0 and below 180, not 180/],
    ['"lights": [{ "color": "red" }]', /lights\[0\] needs "kind"/],
    ['"camera": null', /camera must be auto, fit, mmd, follow, direct or a file, not null/],
  ];
  for (const [member, message] of cases) {
    const text = `{ "version": 1,\n${member} }`;
    assert.throws(() => parse(text), odoriError("format", message));
    assert.ok(!fitsSchema(JSON.parse(text)), member);
  }
  const whole = [
    ['{ "haze": 1,\n"version": 2 }', /version is 2, and this Odori reads up to 1.*line 2/],
    ["{}", /needs "version"/],
    ["[]", /must be an object/],
    ['{ "version": 1,\n"floor": true,\n"floor": false }', /floor is given twice \(line 3\)/],
    ['{ "version": 1, "camera": "fit", "orthographic": 3 }', /orthographic .*cannot be used with "camera"/],
    ['{ "version": 1\n\n"floor": true }', /not valid JSON.*line 3/],
    ["[".repeat(100_000), /not valid JSON/],
  ];
  for (const [text, message] of whole) assert.throws(() => parse(text), odoriError("format", message));
});

const naming = (...files) => JSON.stringify({ version: 1, actors: files.map((file) => ({ file })) });
const filesOf = ({ actors }) => actors.map(({ file }) => file);

Deno.test("paths are relative to the file: on a disk, in a zip and on a server", async () => {
  const inner = { "show/a.json": naming("..\\Models\\A.pmx", "pack.zip/b.pmx"), "models/a.pmx": "a" };
  inner["show/pack.zip"] = zipFile({ "b.pmx": "b" });
  using scratch = scratchFolder({ ...inner, "all.zip": zipFile({ ...inner, "show/other.json": "{}" }) });
  const expected = (start) => [`${start}/models/a.pmx`, `${start}/show/pack.zip/b.pmx`];
  const scene = await loadScene(scratch.path("show/a.json"));
  assert.deepEqual(filesOf(scene), expected(scratch.folder));
  assert.deepEqual(filesOf(await loadScene(scratch.path("all.zip"))), expected(scratch.path("all.zip")));
  const saved = writeScene({ ...scene, camera: scratch.path("models/eye") }, { file: scratch.path("models/b.json") });
  assert.deepEqual(scenes.pathsOf(parseScene(saved, "b.json")), ["a.pmx", "../show/pack.zip/b.pmx", "./eye"]);

  await using server = fileServer(() => naming("../my models/a.pmx"));
  assert.deepEqual(filesOf(await loadScene(server.url("show/a.json"))), [`${server.url("my%20models/a.pmx")}`]);
});

Deno.test("a scene obeys the asset root, and all that cannot be read is listed at once", async () => {
  using scratch = scratchFolder({ "secret.pmx": "x", "top/show/beside.pmx": "x" });
  const file = scratch.path("top/show/a.json"), secret = scratch.path("secret.pmx");
  Deno.symlinkSync(secret, scratch.path("top/show/link.pmx"));
  Deno.writeTextFileSync(file, naming("../../secret.pmx", secret, "link.pmx", "http://127.0.0.1:9/a.pmx", "gone.pmx"));
  await assert.rejects(
    loadScene(file),
    odoriError("io", /5 files.*outside the asset root.*absolute path.*link.*remote.*gone\.pmx: no such file/s),
  );
  Deno.writeTextFileSync(file, naming("../../secret.pmx", secret, "C:\\Users\\me\\beside.pmx"));
  assert.deepEqual(filesOf(await loadScene(file, { allowOutsideRoot: true })), [
    secret,
    secret,
    scratch.path("top/show/beside.pmx"),
  ]);
  const warnings = [];
  writeScene(JSON.parse(naming(secret)), { file, onWarning: (message) => warnings.push(message) });
  assert.match(warnings.join(), /only with --allow-outside-root/);
});

Deno.test("an effect's image is one of the scene's paths", () => {
  const images = EFFECTS.flatMap(({ name, params }) =>
    Object.keys(params).filter((key) => params[key].type === "image").map((key) => `${name}:${key}=a, 1.png,x=1`)
  );
  assert.ok(images.length > 0);
  for (const effect of images) assert.deepEqual(scenes.pathsOf({ version: 1, effect: [effect] }), ["a, 1.png"]);
});
