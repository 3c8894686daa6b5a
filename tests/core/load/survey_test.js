import assert from "node:assert/strict";
import { collectFiles, loadFile } from "../../../core/load/mod.ts";
import { dotPng } from "../../support/image_files.js";
import { scratchFolder } from "../../support/scratch.js";
import { zipFile } from "../../support/zip_file.js";
import { pmxNaming, smileVmd } from "./support.js";

async function assertCollects(source, expected, options) {
  const { name, files } = await collectFiles(source, options);
  assert.deepEqual([name, ...[...files.keys()].filter((path) => path !== name).sort()], expected);
  assert.deepEqual(await loadFile(name, { files }), await loadFile(source, options));
}

Deno.test("collectFiles takes a file and just what it draws on, and that loads the same", async () => {
  using scratch = scratchFolder({
    "pack/m/a.pmx": pmxNaming(["TEX\\a.png", "gone.png", "C:\\x\\b.png"]),
    "pack/m/up.pmx": pmxNaming(["../shared/c.png", "b.png"]),
    "pack/m/a.obj": "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1",
    "pack/m/a.mtl": "newmtl a\nmap_Kd b.png",
    "pack/m/a.vmd": smileVmd(),
    "pack/m/a.zip": zipFile({ "a.vmd": smileVmd() }),
    "pack/m/tex/a.png": dotPng(1),
    "pack/m/b.png": dotPng(2),
    "pack/m/private.txt": "not for the page",
    "pack/shared/c.png": dotPng(3),
    "far.png": dotPng(4),
  });
  const at = (name) => scratch.path("pack/m", name);
  await assertCollects(at("a.pmx"), ["a.pmx", "b.png", "tex/a.png"]);
  await assertCollects(at("up.pmx"), ["m/up.pmx", "m/b.png", "shared/c.png"]);
  await assertCollects(at("a.obj"), ["a.obj", "a.mtl", "b.png"]);
  await assertCollects(at("a.vmd"), ["a.vmd"]);
  await assertCollects(at("a.zip"), ["a.zip"]);

  Deno.writeFileSync(at("far.pmx"), pmxNaming([scratch.path("far.png"), "../../far.png"]));
  const { name, files } = await collectFiles(at("far.pmx"), { allowOutsideRoot: true });
  assert.deepEqual((await loadFile(name, { files })).textures.map(({ image }) => image.data[0]), [4, 4]);
});

Deno.test("collectFiles leaves the choice among a zip's models for later", async () => {
  const zip = zipFile({ "a.pmx": pmxNaming([]), "b.pmx": pmxNaming([]) });
  assert.deepEqual(await collectFiles(zip, { name: "p.zip" }), { name: "p.zip", files: new Map([["p.zip", zip]]) });
});
