import assert from "node:assert/strict";
import { buildPmx, buildVmd } from "../support/mmd_files.js";
import { FULL_VMD } from "../support/mmd_samples.js";
import { assertFailures, MAIN, NO_GPU, odori, succeed } from "./support/command.js";
import { PUPPET, puppetFolder } from "./support/files.js";

const READ_ONLY = { ...NO_GPU, deno: ["--no-prompt", "--allow-read=.", MAIN] };

Deno.test("info describes a model and says which tracks bind, in either order, with only the right to read", async () => {
  using scratch = puppetFolder({ "full.vmd": buildVmd(FULL_VMD) });
  const run = async (line) => (await succeed(scratch.folder, line, READ_ONLY)).stdout;
  const [json, text] = await Promise.all([run("info full.vmd a.pmx --json"), run("info a.pmx full.vmd")]);
  const { motions: [motion], ...model } = JSON.parse(json);
  assert.partialDeepStrictEqual(model, {
    file: "a.pmx",
    format: "pmx",
    name: "人形",
    vertices: 8,
    triangles: 4,
    bones: 3,
    bodies: 2,
  });
  assert.partialDeepStrictEqual(motion, {
    duration: 1,
    lastFrame: 30,
    bones: 3,
    keys: { bones: 5, morphs: 3, camera: 2 },
  });
  assert.deepEqual([motion.bound.bones, motion.unbound], [["センター", "髪"], {
    bones: ["左足ＩＫ"],
    morphs: ["あ", "組"],
    ik: ["左足ＩＫ"],
  }]);
  assert.match(
    text,
    /8 vertices, 4 triangles.*3 tracks, 5 keys; 2 bound\n +bound +センター, 髪\n +not bound +左足ＩＫ\n/s,
  );
});

Deno.test("names that hold terminal escapes stay text, in results, JSON and warnings", async () => {
  const name = "a\x1b[2J\x9b\u202e\r\nb";
  using scratch = puppetFolder({ "-x.pmx": buildPmx({ name, comment: name, bones: [{ name, parent: 7 }] }) });
  const results = await Promise.all(
    ["info -- -x.pmx", "info --json -- -x.pmx", "pose -- -x.pmx"].map((line) => succeed(scratch.folder, line)),
  );
  for (const { stdout, stderr } of results) {
    assert.doesNotMatch((stdout + stderr).replaceAll("\n", ""), /[\p{Cc}\u202e]/u);
  }
  assert.equal(JSON.parse(results[1].stdout).name, name);
  assert.match(results[2].stderr, /^warning: -x\.pmx: .*Detached.*"a\\u001b\[2J.*b"\n$/);
});

Deno.test("a truncated, foreign or missing file gets status 1, with the file, section and offset", async () => {
  const pmx = buildPmx(PUPPET);
  using scratch = puppetFolder({
    "cut.pmx": pmx.subarray(0, pmx.offsets.bones + 40),
    "cut.vmd": buildVmd(FULL_VMD).subarray(0, 200),
    "page.pmx": "<!DOCTYPE html><title>404</title>",
  });
  await assertFailures(scratch.folder, 1, [
    [
      "render cut.pmx -o a.png",
      new RegExp(`^odori: cut\\.pmx: .*section "bones", at byte offset ${pmx.offsets.bones}\\)\n$`),
    ],
    ["pose a.pmx cut.vmd", /^odori: cut\.vmd: .*section "bone keys", at byte offset 50\)\n$/],
    ["info page.pmx", /^odori: page\.pmx: .*(HTML|web page).*offset 0/],
    ["info none.pmx", /^odori: none\.pmx: /],
    ["info a.pmx --limit vertices=7", /"vertices" limit of 7/],
  ]);
});

Deno.test("info over a folder prints a line of JSON for each model, goes on past a bad one, and sums up", async () => {
  using scratch = puppetFolder({
    "sub/b.PMX": buildPmx(),
    "bad.pmd": "Pmd",
    ".hidden/c.pmx": "",
    "z.obj": "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
  });
  const { code, stdout, stderr } = await odori(scratch.folder, "info .", READ_ONLY);
  const lines = stdout.trim().split("\n").map((line) => JSON.parse(line));
  assert.deepEqual(lines.map(({ file, vertices }) => [file, vertices]), [["a.pmx", 8], ["bad.pmd", undefined], [
    "sub/b.PMX",
    3,
  ], ["z.obj", 3]]);
  assert.match(lines[1].error, /ends early/);
  assert.match(stderr, /bad\.pmd: .*\n4 models: 3 done and 1 failed/s);
  assert.equal(code, 1);
});
