import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { loadModel } from "../../../core/load/mod.ts";
import { odoriError } from "../../support/assert.js";
import { fileServer } from "../../support/file_server.js";
import { dotPng } from "../../support/image_files.js";
import { scratchFolder } from "../../support/scratch.js";
import { zipFile } from "../../support/zip_file.js";
import { pmxNaming, redsOf } from "../load/support.js";

const TREE = {
  "far.png": dotPng(1),
  "pack/near.png": dotPng(2),
  "pack/m/own.png": dotPng(3),
  "pack2/x.png": dotPng(4),
};
const CLIMBING = ["../../far.png", "../near.png", "own.png", "../../pack2/x.png"];

Deno.test("the asset root is the model's folder's parent, unless the caller says otherwise", async () => {
  const files = { ...TREE, "pack/m/a.pmx": pmxNaming(CLIMBING) };
  using scratch = scratchFolder(files);
  await using server = fileServer((name) => files[name]);
  for (const at of [scratch.path, (name) => pathToFileURL(scratch.path(name)), server.url]) {
    const load = (options) => loadModel(at("pack/m/a.pmx"), options);
    const model = await load();
    assert.deepEqual(redsOf(model), [undefined, 2, 3, undefined]);
    assert.match(model.warnings[0], /far\.png.*outside the asset root/);
    assert.deepEqual(redsOf(await load({ root: at("pack/m/") })), [undefined, undefined, 3, undefined]);
    assert.deepEqual(redsOf(await load({ root: at("") })), [1, 2, 3, 4]);
    assert.deepEqual(redsOf(await load({ allowOutsideRoot: true })), [1, 2, 3, 4]);
  }
});

Deno.test("a server is not even asked for what lies outside the root", async () => {
  const files = { ...TREE, "pack/m/a.pmx": pmxNaming([...CLIMBING, "%2e%2e/%2e%2e/far.png", "/far.png"]) };
  await using server = fileServer((name) => files[name]);
  await loadModel(server.url("pack/m/a.pmx"));
  assert.deepEqual(server.asked.filter((name) => !name.startsWith("pack/")), []);
});

Deno.test("an absolute path or a URL is read only if the caller allows it", async () => {
  using scratch = scratchFolder(TREE);
  await using server = fileServer(() => dotPng(9));
  const far = scratch.path("far.png");
  const file = scratch.path("pack/m/a.pmx");
  Deno.writeFileSync(file, pmxNaming([far, pathToFileURL(far).href, server.url("remote.png")]));

  const model = await loadModel(file);
  assert.deepEqual([redsOf(model), server.asked], [[undefined, undefined, undefined], []]);
  assert.match(model.warnings.join("\n"), /is an absolute path.*\n.*is an absolute path.*\n.*is remote/);
  assert.deepEqual(redsOf(await loadModel(file, { allowOutsideRoot: true })), [1, 1, 9]);
});

Deno.test("a model from a server, a zip or bytes never reaches the disk", async () => {
  using scratch = scratchFolder(TREE);
  const far = scratch.path("far.png");
  const pmx = pmxNaming([far, pathToFileURL(far).href, "../../far.png"]);
  Deno.writeFileSync(scratch.path("pack/m/a.zip"), zipFile({ "a.pmx": pmx }));
  await using server = fileServer((name) => name === "a.pmx" ? pmx : undefined);
  for (const source of [server.url("a.pmx"), scratch.path("pack/m/a.zip"), pmx]) {
    const model = await loadModel(source, { name: scratch.path("pack/m/a.pmx"), allowOutsideRoot: true });
    assert.deepEqual(redsOf(model), [undefined, undefined, undefined]);
  }
});

Deno.test("a link is followed within the root, but not out of it", async () => {
  using scratch = scratchFolder({
    ...TREE,
    "pack/m/a.pmx": pmxNaming(["in.png", "OUT.png", "door/x.png", "loop.png"]),
  });
  const links = { "in.png": "../near.png", "out.png": "../../far.png", door: "../../pack2", "loop.png": "loop.png" };
  for (const [name, target] of Object.entries(links)) Deno.symlinkSync(target, scratch.path("pack/m", name));
  Deno.symlinkSync("pack", scratch.path("alias"));

  for (const folder of ["pack", "alias"]) {
    const model = await loadModel(scratch.path(folder, "m/a.pmx"));
    assert.deepEqual(redsOf(model), [2, undefined, undefined, undefined]);
    assert.match(model.warnings[0], /OUT\.png.*link that leads out of the asset root/);
  }
  const trusted = await loadModel(scratch.path("pack/m/a.pmx"), { allowOutsideRoot: true });
  assert.deepEqual(redsOf(trusted), [2, 1, 4, undefined]);
});

Deno.test("a glTF buffer or an MTL outside the root is not read either", async () => {
  const gltf = { asset: { version: "2.0" }, buffers: [{ uri: "../../far.png", byteLength: 4 }] };
  using scratch = scratchFolder({
    ...TREE,
    "far.mtl": "newmtl a\nKd 0 1 0",
    "pack/m/a.gltf": JSON.stringify(gltf),
    "pack/m/a.obj": "mtllib ../../far.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3",
  });
  await assert.rejects(loadModel(scratch.path("pack/m/a.gltf")), odoriError("io", /outside the asset root/));
  assert.match((await loadModel(scratch.path("pack/m/a.obj"))).warnings.join(), /outside the asset root/);
});

Deno.test("permission to read the model's folder is enough", async () => {
  using scratch = scratchFolder({
    ...TREE,
    "pack/m/tex/b.png": dotPng(5),
    "pack/m/a.pmx": pmxNaming(["own.png", "TEX\\B.png", "C:\\x\\own.png", "../near.png", "gone.png"]),
    "main.js": `import { loadModel } from "${import.meta.resolve("../../../core/load/mod.ts")}";
      const { textures, warnings } = await loadModel("pack/m/a.pmx").catch((error) => ({ warnings: [error.message] }));
      console.log(JSON.stringify({ reds: textures?.map(({ image }) => image?.data[0]), warnings }));`,
  });
  const run = async (...flags) => {
    const args = ["run", "--no-prompt", ...flags, "main.js"];
    const { stdout } = await new Deno.Command(Deno.execPath(), { args, cwd: scratch.folder, stderr: "inherit" })
      .output();
    return JSON.parse(new TextDecoder().decode(stdout));
  };
  const { reds, warnings } = await run("--allow-read=pack/m");
  assert.deepEqual(reds, [3, 5, 3, null, null]);
  assert.match(warnings.join("\n"), /^.*near\.png.*--allow-read.*\n.*gone\.png.*no such file\./);
  assert.match((await run()).warnings[0], /^pack\/m\/a\.pmx: .*--allow-read/);
});
