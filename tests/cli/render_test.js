import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { loadImage } from "../../core/mod.ts";
import { assertClose } from "../support/assert.js";
import { decodeFrames, pixelAt, probe, writeTone } from "../support/media.js";
import { buildPmx } from "../support/mmd_files.js";
import { corpus, GENE, ROOT, sharedTest, WAVEFILE, WAVEFILE_CAMERA } from "../support/shared.js";
import { MAIN, odori, succeed } from "./support/command.js";
import { PUPPET, puppetFolder } from "./support/files.js";

const RED = [255, 0, 0, 255], BLUE = [0, 0, 255, 255], CLEAR = [0, 0, 0, 0];

/** Four metres square about (0, 1), so that at 100 × 100 one of MMD's units is two pixels. */
const FRONT = "--size 100x100 --camera-position 0,1,9 --camera-target 0,1,0 --orthographic 4 --no-shadow";
const seenAt = (image, x, y) => pixelAt(image, 50 + x * 2, 75 - y * 2);

/** Left, top, right and bottom of the pixels that are not clear, among the columns from `left` up to `right`. */
function extent({ width, data }, left = 0, right = width) {
  const solid = [...Array(data.length / 4).keys()].filter((at) =>
    data[at * 4 + 3] > 127 && at % width >= left && at % width < right
  );
  const xs = solid.map((at) => at % width), ys = solid.map((at) => Math.floor(at / width));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1];
}

Deno.test("each model gets its own motions and flags, with the least permissions and no noise", async () => {
  using scratch = puppetFolder();
  const first = "a.vmd a.pmx --at -1.2,0,0 --hide blue --frame 6",
    second = "--add a.pmx --at 1.2,0,0 --scale 0.5 --morph =上=1";
  const deno = ["--no-prompt", `--allow-read=.,${ROOT}`, "--allow-write=out", "--allow-env=XDG_RUNTIME_DIR", MAIN];
  const line = `render ${first} ${second} ${FRONT} --no-physics --background transparent -o out/a.png`;
  const { stdout, stderr } = await succeed(scratch.folder, line, { deno, shell: 'unset XDG_RUNTIME_DIR; exec "$@"' });
  assert.match(stdout + stderr, /^Wrote out\/a\.png \(1 frame, 100x100\) in [^\n]+\n$/);
  const image = await loadImage(scratch.path("out/a.png"));
  assertClose([...extent(image, 0, 50), ...extent(image, 50)], [22, 35, 42, 55, 75, 50, 85, 75], 0);
  assert.deepEqual([seenAt(image, -9, 15), seenAt(image, -9, 5), seenAt(image, 15, 2)], [RED, CLEAR, BLUE]);
});

Deno.test("a camera VMD among the motions is the camera, a sound file is the audio, and effects apply", async () => {
  using scratch = puppetFolder();
  writeTone(scratch.path("song.wav"), { start: 0, duration: 1 });
  await succeed(
    scratch.folder,
    "render a.pmx camera.vmd song.wav --frames 0-2 --fps 60 --size 32x32 --effect invert --no-physics --no-shadow -o a.mp4",
  );
  const frames = decodeFrames(scratch.path("a.mp4"));
  assert.deepEqual([frames.length, probe(scratch.path("a.mp4")).audio.codec_name], [6, "aac"]);
  // Only from so near does the red square fill the corners.
  assertClose(pixelAt(frames[0], 1, 1), [0, 255, 255, 255], 4);
});

Deno.test("with physics, a sequence is the same whole, in two ranges, and sharded by GNU parallel; and it resumes", async () => {
  using scratch = puppetFolder();
  const job = "render a.pmx a.vmd --size 48x48 --fps 45 --no-shadow";
  await Promise.all([
    succeed(scratch.folder, `${job} -o whole/%03d.png`),
    succeed(scratch.folder, `${job} --frames 0-4 -o ranges/%03d.png`),
    succeed(scratch.folder, `${job} --frames 5- -o ranges/%03d.png`),
    succeed(scratch.folder, `${job} -o shards/%03d.png`, {
      shell: 'parallel --will-cite --halt now,fail=1 -q "$@" --shard {}/2 ::: 1 2',
      env: { PARALLEL_HOME: scratch.folder },
    }),
  ]);
  const framesIn = (folder) =>
    readdirSync(scratch.path(folder)).sort().map((
      name,
    ) => [name, Deno.readFileSync(scratch.path(folder, name)).toHex()]);
  const whole = framesIn("whole");
  assert.deepEqual([whole.length, new Set(whole.map(([, bytes]) => bytes)).size], [20, 20]);
  assert.deepEqual([framesIn("ranges"), framesIn("shards")], [whole, whole]);

  for (const name of ["007.png", "019.png"]) Deno.removeSync(scratch.path("shards", name));
  assert.match(
    (await succeed(scratch.folder, `${job} --resume -o shards/%03d.png`)).stderr,
    /\(2 frames, \w+; skipped \d+ frames already there\)/,
  );
  assert.deepEqual(framesIn("shards"), whole);
});

Deno.test("with no files, the dancer dances", async () => {
  using scratch = puppetFolder();
  const { stderr } = await succeed(
    scratch.folder,
    "render --size 48x48 --fps 2 --no-shadow --background transparent -q -o dancer.gif",
  );
  const frames = decodeFrames(scratch.path("dancer.gif")), [, top, , bottom] = extent(frames[0]);
  assert.deepEqual([stderr, bottom - top > 24], ["", true]);
  assert.notDeepEqual(frames[0], frames[1]);
});

Deno.test("render over a folder makes a thumbnail of each model, goes on past a bad one, and sums up", async () => {
  const blue = buildPmx({ ...PUPPET, materials: [{ ...PUPPET.materials[1], indexCount: 12 }] });
  using scratch = puppetFolder({ "bad.pmx": "PMX ", "sub/blue.pmx": blue });
  const { code, stderr } = await odori(scratch.folder, `render . a.vmd --frame 6 ${FRONT} --no-physics -o thumbs`);
  assert.match(stderr, /bad\.pmx: .*ends early.*\n3 models: 2 done and 1 failed/s);
  assert.deepEqual([code, readdirSync(scratch.path("thumbs"), { recursive: true }).sort()], [1, [
    "a.pmx.png",
    "sub",
    "sub/blue.pmx.png",
  ]]);
  const images = await Promise.all(
    ["a.pmx.png", "sub/blue.pmx.png"].map((name) => loadImage(scratch.path("thumbs", name))),
  );
  assert.deepEqual(images.map((image) => seenAt(image, 9, 15)), [RED, BLUE]);
});

sharedTest("a real model dances under a real camera, to a video", async () => {
  using scratch = puppetFolder();
  const flags = "--frames 600-899 --fps 1 --size 128x72 -o dance.mp4".split(" ");
  await succeed(scratch.folder, ["render", GENE, WAVEFILE, "--camera", WAVEFILE_CAMERA, ...flags]);
  const darkness = decodeFrames(scratch.path("dance.mp4")).map(({ data }) =>
    data.filter((value) => value < 128).length
  );
  assert.equal(new Set(darkness).size, 10);
  assert.ok(darkness.every((count) => count > 30), `${darkness}`);
});

sharedTest("Gene stands on an OBJ floor beside a glTF model, each at its true size", async () => {
  const floor =
    "mtllib floor.mtl\nusemtl m\nv -2 0 1\nv 2 0 1\nv 2 -.08 1\nv -2 -.08 1\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 4/4 3/3 2/2 1/1\n";
  using scratch = puppetFolder({ "floor.obj": floor, "floor.mtl": "newmtl m\nnorm bumps.png\n" });
  Deno.copyFileSync(corpus("obj/learn-wgpu/cube-normal.png"), scratch.path("bumps.png"));
  const box = corpus("gltf/BoxInterleaved/glTF-Binary/BoxInterleaved.glb");
  const rest = `--at 1.2,0.5,0 --add floor.obj ${FRONT} --background transparent --no-physics -o a.png`.split(" ");
  const { stderr } = await succeed(scratch.folder, [
    "render",
    GENE,
    WAVEFILE,
    "--at",
    "-0.8,0,0",
    "--add",
    box,
    ...rest,
  ]);
  assert.doesNotMatch(stderr, /floor/);
  const image = await loadImage(scratch.path("a.png")), metres = (top) => (75 - top) / 25;
  assertClose(extent(image).toSpliced(1, 1), [0, 100, 77], 0, "the floor");
  assertClose(metres(extent(image, 60)[1]), 1, 0.04, "the box");
  assertClose(metres(extent(image, 0, 55)[1]), 1.6, 0.15, "Gene");
});
