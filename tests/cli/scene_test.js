import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { createImage, encodePng, loadImage } from "../../mod.ts";
import { decodeFrames, probe, writeTone } from "../support/media.js";
import { buildPmx, buildVmd } from "../support/mmd_files.js";
import { zipFile } from "../support/zip_file.js";
import { assertFailures, NO_GPU, succeed } from "./support/command.js";
import { PUPPET, puppetFolder, SLIDE, slidingGltf } from "./support/files.js";

const bytesOf = (scratch, name) => Deno.readFileSync(scratch.path(name));

function withSong(files) {
  const scratch = puppetFolder(files);
  writeTone(scratch.path("song.wav"), { start: 0, duration: 1 });
  return scratch;
}

Deno.test("a scene that is saved from flags renders the same bytes from its file, also moved or zipped", async () => {
  using scratch = withSong({ "camera.vmd": buildVmd({ camera: [{ target: [0, 10, 0], distance: -60 }] }) });
  const names = ["a.pmx", "a.vmd", "camera.vmd", "song.wav"];
  Deno.mkdirSync(scratch.path("show/parts"), { recursive: true });
  for (const name of names) Deno.renameSync(scratch.path(name), scratch.path("show/parts", name));
  const line =
    "render @a.pmx @a.vmd --wind 30,0,0 --add @a.pmx @a.vmd --start 0.1 --fade 0.1 --at 0.2,0,-1 --hide blue " +
    "--camera @camera.vmd --audio @song.wav --look manga --size 64x48 --frames 1-6 --save-scene show/a.json -o flags.mp4";
  await succeed(scratch.folder, line.replaceAll("@", "show/parts/"));
  Deno.renameSync(scratch.path("show"), scratch.path("moved"));
  const paths = ["a.json", ...names.map((name) => `parts/${name}`)];
  Deno.writeFileSync(scratch.path("all.zip"), zipFile(paths.map((name) => [name, bytesOf(scratch, `moved/${name}`)])));
  await succeed(scratch.folder, "render moved/a.json -o file.mp4");
  await succeed(scratch.folder, "render all.zip -o zip.mp4");

  assert.equal(probe(scratch.path("flags.mp4")).audio.codec_name, "aac");
  assert.equal(new Set(decodeFrames(scratch.path("flags.mp4")).map(({ data }) => data.join())).size, 6);
  for (const name of ["file.mp4", "zip.mp4"]) assert.deepEqual(bytesOf(scratch, name), bytesOf(scratch, "flags.mp4"));
  const { stderr } = await succeed(scratch.folder, "render moved/a.json --size 20x10 -o still.png");
  assert.match(stderr, /song\.wav is left out/);
  assert.equal((await loadImage(scratch.path("still.png"))).width, 20);
});

Deno.test("the fixture of version 1 renders", async () => {
  const fixture = Deno.readFileSync(new URL("../core/scene/fixtures/version_1.json", import.meta.url));
  const bumps = await encodePng(createImage(2, () => [0.5, 0.5, 1, 1]));
  using scratch = withSong({ "scene.json": fixture, "clips.glb": slidingGltf(), "maps/bumps.png": bumps });
  const pack = { "a.pmx": buildPmx(PUPPET), "b.vmd": buildVmd(SLIDE), "song.wav": bytesOf(scratch, "song.wav") };
  Deno.writeFileSync(scratch.path("pack.zip"), zipFile(pack));
  await succeed(scratch.folder, "render scene.json -o a.mp4");
  const frames = decodeFrames(scratch.path("a.mp4"));
  assert.deepEqual([frames.length, frames[0].width, frames[0].height], [3, 48, 32]);
  assert.notDeepEqual(frames[0], frames[2]);
});

Deno.test("a zip gives its dance, its camera and its song, and says when it has several", async () => {
  using scratch = withSong();
  const [model, dance, camera, song] = ["a.pmx", "a.vmd", "camera.vmd", "song.wav"].map((name) =>
    bytesOf(scratch, name)
  );
  const show = { "m/dance.vmd": dance, "m/eye.vmd": camera, "song.wav": song };
  Deno.writeFileSync(scratch.path("all.zip"), zipFile({ "a.pmx": model, ...show }));
  Deno.writeFileSync(scratch.path("dance.zip"), zipFile(show));
  Deno.writeFileSync(scratch.path("many.zip"), zipFile({ "a.pmx": model, "a.vmd": dance, "b.vmd": dance }));
  const render = (files, name) => succeed(scratch.folder, `render ${files} --size 32x32 --no-shadow -o ${name}.mp4`);
  await render("a.pmx a.vmd camera.vmd song.wav", "loose");
  for (
    const files of [
      "all.zip",
      "a.pmx dance.zip",
      "all.zip/a.pmx all.zip/m/dance.vmd all.zip/m/eye.vmd all.zip/song.wav",
    ]
  ) {
    await render(files, "zipped");
    assert.deepEqual(bytesOf(scratch, "zipped.mp4"), bytesOf(scratch, "loose.mp4"), files);
  }
  assert.match((await render("many.zip", "many")).stderr, /holds 2 dances.*many\.zip\/a\.vmd/);
});

Deno.test("--no-ik reaches a goal that shares its name with an earlier bone", async () => {
  const bones = [{ name: "a" }, { name: "twin", parent: 0, position: [0, 1, 0] }, {
    name: "twin",
    position: [1, 0, 0],
    ik: { effector: 1, links: [{ bone: 0 }] },
  }];
  using scratch = puppetFolder({ "twins.pmx": buildPmx({ bones }) });
  const tipOf = async (flags) =>
    JSON.parse((await succeed(scratch.folder, `pose twins.pmx ${flags}`)).stdout).frames[0].positions[1].map(
      Math.round,
    );
  assert.deepEqual([(await tipOf("")).join(), (await tipOf("--no-ik")).join()], ["1,0,0", "0,1,0"]);
});

Deno.test("a scene with a mistake is refused before any GPU is asked for, and saves nothing", async () => {
  const scene = (members) => JSON.stringify({ version: 1, ...members });
  using scratch = puppetFolder({
    "key.json": scene({ flor: true }),
    "gone.json": scene({ actors: [{ file: "b.pmx", motions: ["b.vmd"] }] }),
    "morph.json": scene({ actors: [{}, { file: "a.pmx", morph: { nope: 1 } }] }),
  });
  await assertFailures(scratch.folder, 1, [
    ["render key.json -o a.png", /key\.json: flor .*"floor" \(line 1\)/],
    ["view gone.json --no-open", /gone\.json: names 2 files.*b\.pmx.*b\.vmd/s],
  ], NO_GPU);
  await assertFailures(scratch.folder, 2, [
    ["render morph.json --save-scene out.json -o a.png", /a\.pmx: .*no morph named "nope".*actors\[1\]/],
    ["render a.pmx --save-scene a.pmx -o a.png", /must end in \.json/],
    ["render --start 1 a.vmd -o a.png", /--start must follow its motion/],
    ["render a.pmx --set flor=true -o a.png", /nearest is "floor"/],
    ["render a.pmx --camera fit --orthographic 2 -o a.png", /cannot be used with/],
  ], NO_GPU);
  assert.ok(!readdirSync(scratch.folder).includes("out.json"));
});
