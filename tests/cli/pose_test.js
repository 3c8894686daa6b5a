import assert from "node:assert/strict";
import path from "node:path";
import { assertClose } from "../support/assert.js";
import { buildPmx } from "../support/mmd_files.js";
import { peersFolder } from "../support/peers.js";
import { corpus, GENE, ROOT, SHARED, sharedTest, WAVEFILE } from "../support/shared.js";
import { zipFile } from "../support/zip_file.js";
import { assertFailures, ending, MAIN, NO_GPU, start, succeed } from "./support/command.js";
import { puppetFolder } from "./support/files.js";

async function pose(cwd, line, options = NO_GPU) {
  return JSON.parse(
    (await succeed(cwd, ["pose", ...typeof line === "string" ? line.split(" ") : line], options)).stdout,
  );
}

Deno.test("pose prints positions in the file's own coordinates, in the order asked for, with no GPU", async () => {
  using scratch = puppetFolder();
  const readOnly = { ...NO_GPU, deno: ["--no-prompt", "--allow-read=.", MAIN] };
  const { bones, frames } = await pose(
    scratch.folder,
    "a.vmd a.pmx --frames 6,1.5,15 --no-physics --loop --morph 右=0.5",
    readOnly,
  );
  assert.deepEqual([bones, frames.map(({ frame }) => frame)], [["センター", "髪", "髪先"], [6, 1.5, 15]]);
  assertClose(frames.flatMap(({ positions }) => positions[0]), [8, 15, 5, 3.5, 15, 2.75, 5, 15, 3.5], 1e-4);
});

Deno.test("a zip of several models asks for --entry, and --no-ik leaves a limb to its keys", async () => {
  const ik = { effector: 1, links: [{ bone: 0 }] };
  const arm = buildPmx({ bones: [{}, { parent: 0, position: [2, 0, 0] }, { name: "goal", position: [0, 2, 0], ik }] });
  using scratch = puppetFolder({ "two.zip": zipFile({ "a/arm.pmx": arm, "b.pmx": buildPmx() }) });
  await assertFailures(scratch.folder, 2, [["pose two.zip", /--entry: "a\/arm\.pmx", "b\.pmx"/]]);
  const poses = await Promise.all(
    ["", "--no-ik"].map((flag) => pose(scratch.folder, `two.zip --entry arm.pmx ${flag}`.trim())),
  );
  assertClose(poses.flatMap(({ frames }) => frames[0].positions[1]), [0, 2, 0, 2, 0, 0], 1e-3);
});

sharedTest("a glTF model plays its first clip, or the one that --clip names", async () => {
  const fox = [corpus("gltf/Fox/glTF/Fox.gltf"), "--frames", "9"];
  const [first, survey, run] = await Promise.all(
    [[], ["--clip", "Survey"], ["--clip", "run"]].map((flags) => pose(ROOT, [...fox, ...flags])),
  );
  assert.deepEqual(first, survey);
  assert.notDeepEqual(first, run);
});

Deno.test("a baked motion, played with no physics, is the simulation", async () => {
  using scratch = puppetFolder();
  const least = { ...NO_GPU, deno: ["--no-prompt", `--allow-read=.,${ROOT}`, "--allow-write=out", MAIN] };
  await succeed(scratch.folder, "bake a.pmx a.vmd -o out/baked.vmd", least);
  const [simulated, baked] = await Promise.all(
    ["a.vmd", "out/baked.vmd --no-physics"].map((rest) => pose(scratch.folder, `a.pmx --frames 0-12 ${rest}`)),
  );
  const tips = ({ frames }) => frames.flatMap(({ positions }) => positions[2]);
  assert.ok(Math.abs(simulated.frames[6].positions[2][0] - 6) > 1, "the hair should trail");
  assertClose(tips(baked), tips(simulated), 0.05);
});

sharedTest("with physics, a frame is the same whichever others were asked for", async () => {
  const [alone, among] = await Promise.all(
    ["700", "13,350.5,700"].map((frames) => pose(ROOT, [GENE, WAVEFILE, "--frames", frames])),
  );
  assert.deepEqual(among.frames[2], alone.frames[0]);
});

// The references of PMD models hold two of babylon-mmd's misreadings; tests/anim/references_test.js allows for them.
sharedTest("compare-pose.js passes on every PMX pair", async () => {
  const folder = path.join(SHARED, "reference/poses");
  const rows = Deno.readTextFileSync(path.join(folder, "index.tsv")).trim().split("\n").map((line) => line.split("\t"));
  const pairs = rows.filter(([, model]) => model.endsWith(".pmx"));
  assert.equal(pairs.length, 6);
  const deno = ["-A", path.join(peersFolder(), "compare-pose.js")];
  await Promise.all(pairs.map(async ([reference, ...files]) => {
    const { code, stdout } = await ending(start(ROOT, [path.join(folder, reference), ...files.map(corpus)], { deno }));
    assert.equal(code, 0, `${reference}: ${stdout}`);
  }));
});
