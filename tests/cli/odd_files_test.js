import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { sceneFiles } from "../../cli/describe.ts";
import { unpack } from "../../cli/unpack.ts";
import { buildPmx, buildVmd } from "../support/mmd_files.js";
import { scratchFolder } from "../support/scratch.js";
import { zipFile } from "../support/zip_file.js";
import { succeed } from "./support/command.js";
import { PUPPET, SLIDE } from "./support/files.js";

Deno.test("a %d in a model's name stays text in its thumbnail's, and --resume counts what it skips", async () => {
  using scratch = scratchFolder({ "in/my%20doll.pmx": buildPmx(PUPPET) });
  const job = "render in --size 16x16 --no-shadow --resume -o out";
  await succeed(scratch.folder, job);
  assert.deepEqual(readdirSync(scratch.path("out")), ["my%20doll.pmx.png"]);
  assert.match((await succeed(scratch.folder, job)).stderr, /1 model: 1 skipped as already there, 0 done/);
});

Deno.test("a zip of a dance gives its lips, camera, light and song too", async () => {
  const parts = {
    "dance.vmd": buildVmd(SLIDE),
    "lips.vmd": buildVmd({ bones: [{ name: "頭" }], morphs: [{ name: "あ", frame: 9, weight: 1 }] }),
    "camera.vmd": buildVmd({ camera: [{}] }),
    "light.vmd": buildVmd({ light: [{}] }),
    "song.wav": "",
  };
  using scratch = scratchFolder({ "a.zip": zipFile({ ...parts, "readme.txt": "" }) });
  const given = await unpack([{ file: scratch.path("a.zip") }], sceneFiles({}));
  assert.deepEqual(given.map(({ file }) => file.split("/").at(-1)), Object.keys(parts));
});
