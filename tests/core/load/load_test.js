import assert from "node:assert/strict";
import { loadFile, loadImage, loadModel, loadMotion } from "../../../core/load/mod.ts";
import { odoriError } from "../../support/assert.js";
import { fileServer } from "../../support/file_server.js";
import { bytesOf, dotPng } from "../../support/image_files.js";
import { scratchFolder } from "../../support/scratch.js";
import { LOADERS, pmxNaming, redsOf, smileVmd } from "./support.js";

const TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

Deno.test("loadFile tells each format by its content", async () => {
  const formatOf = async (bytes, name) => {
    const { format, kind } = await loadFile(bytes, { name });
    return format ?? kind;
  };
  assert.equal(await formatOf(pmxNaming([]), "a.vmd"), "pmx");
  assert.equal(await formatOf(smileVmd(), "a.pmx"), "motion");
  assert.equal(await formatOf(bytesOf("\xef\xbb\xbfVocaloid Pose Data file\r\n\r\na.osm;\r\n0;\r\n")), "motion");
  assert.equal(await formatOf(bytesOf(`# A triangle\r${TRIANGLE}`)), "obj");
  const likeTga = bytesOf([...`#\n# Some text\n${TRIANGLE}`].map((character) => [character, 0]));
  assert.equal(await formatOf(likeTga), "obj");
  assert.equal(await formatOf(bytesOf("# licence\n".repeat(9000), TRIANGLE), "late.OBJ"), "obj");
  assert.equal(await formatOf(bytesOf(' {"asset": {"version": "2.0"}}')), "gltf");
});

Deno.test("a model given as a motion, or the other way about, is called what it is", async () => {
  await assert.rejects(loadModel(smileVmd(), { name: "a" }), odoriError("format", /^a: is a VMD motion, not a model/));
  await assert.rejects(loadMotion(pmxNaming([]), { name: "a" }), odoriError("format", /^a: is a model, not a motion/));
});

Deno.test("a foreign file is refused with its real cause, its name, the section and the offset", async () => {
  const cases = [
    ["", /is empty/],
    ["PM", /ends early/],
    ["version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", /Git LFS pointer.*git lfs pull/],
    ["\xef\xbb\xbf\n<!DOCTYPE html>\n<p>Not found", /HTML page/],
    ["<html><body>\nv 1.0</body>", /HTML page/],
    ["Rar!\x1a\x07\0", /RAR archive/],
    ["Polygon Movie maker 0002", /MMD project/],
    [dotPng(0), /is a PNG image/],
    ["\0\x01\x02\x03 anything else", /is not a PMX, PMD, \.x, glTF or OBJ model/],
  ];
  for (const name of ["a.pmx", "a.obj"]) {
    for (const [content, pattern] of cases) {
      const loading = loadFile(bytesOf(content), { name });
      await assert.rejects(loading, odoriError("format", pattern));
      await assert.rejects(loading, { place: { file: name, section: "header", offset: 0 } });
    }
  }
});

Deno.test("a file that is not there is an io error that names it", async () => {
  using scratch = scratchFolder();
  await using server = fileServer((name) => name === "busy.pmx" ? new Response("", { status: 503 }) : undefined);
  const refused = (source, pattern, options) => assert.rejects(loadModel(source, options), odoriError("io", pattern));
  await refused(scratch.path("a.pmx"), /a\.pmx: no such file$/);
  await refused(scratch.folder, /is a folder/);
  await refused(server.url("a.pmx?token=secret"), /a\.pmx: the server has no such file$/);
  await refused(server.url("busy.pmx"), /busy\.pmx: the server answered 503/);
  await refused("a.pmx", /a\.pmx: is not among the files given/, { files: new Map() });
});

Deno.test("a download that breaks off is an io error", async () => {
  const short = () => new Response(ReadableStream.from([bytesOf("PMX ")]), { headers: { "content-length": "99" } });
  await using server = fileServer(short);
  await assert.rejects(loadModel(server.url("a.pmx")), odoriError("io", /a\.pmx: cannot be downloaded/));
});

Deno.test("bytes find their textures among the files given, and data URLs load", async () => {
  const files = new Map([["m/tex/a.png", dotPng(2)]]);
  assert.deepEqual(redsOf(await loadModel(pmxNaming(["tex/a.png"]), { name: "m/a.pmx", files })), [2]);
  assert.equal((await loadImage(`data:image/png;base64,${dotPng(9).toBase64()}`)).data[0], 9);
});

Deno.test("a file past the limit on bytes is refused, wherever it is kept", async () => {
  const pmx = pmxNaming([]), limits = { bytes: pmx.length - 1 };
  const refusal = odoriError("limit", /past the "bytes" limit/);
  for (const load of Object.values(LOADERS)) await assert.rejects(load({ "a.pmx": pmx }, "a.pmx", { limits }), refusal);
  await assert.rejects(loadModel(pmx, { limits }), refusal);
  assert.equal((await loadModel(pmx, { limits: { bytes: pmx.length } })).name, "model");

  await using endless = fileServer(() => new Response(new ReadableStream({ pull: (stream) => stream.enqueue(pmx) })));
  await assert.rejects(loadModel(endless.url("a.pmx"), { limits }), refusal);
});

Deno.test("limits reach the readers and decoders, and are checked themselves", async () => {
  const pmx = pmxNaming(["a.png"]), files = new Map([["a.png", dotPng(1)]]);
  await assert.rejects(loadModel(pmx, { limits: { vertices: 2 } }), odoriError("limit", /"vertices"/));
  await assert.rejects(loadModel(pmx, { limits: { bones: 0 } }), odoriError("limit", /"bones"/));
  await assert.rejects(loadMotion(smileVmd(), { limits: { keys: 1 } }), odoriError("limit", /"keys"/));
  assert.match((await loadModel(pmx, { files, limits: { imageSide: 0 } })).warnings[0], /"a.png".*"imageSide" limit/);

  await assert.rejects(loadModel(pmx, { limits: { pixels: 1 } }), odoriError("usage", /no limit "pixels".*imageSide/));
  for (const limits of [{ bytes: NaN }, { keys: -1 }, { bones: 70_000 }, { vertices: "9" }]) {
    await assert.rejects(loadModel(pmx, { limits }), odoriError("usage", /limit must be a number/));
  }
  for (const source of [undefined, "", 7]) {
    await assert.rejects(loadModel(source), odoriError("usage", /a path, a URL/));
  }
});

Deno.test("progress counts files, found or not, and ends complete", async () => {
  const reports = [];
  const files = { "a.pmx": pmxNaming(["a.png", "gone.png"]), "a.png": dotPng(1) };
  await LOADERS.folder(files, "a.pmx", { onProgress: (progress) => reports.push(progress) });
  assert.deepEqual(reports.map(({ done }) => done), [1, 2, 3]);
  assert.deepEqual(reports.at(-1), { done: 3, total: 3 });
});

Deno.test("a signal stops a load, before it starts or while a texture is on its way", async () => {
  const reason = new Error("enough");
  await assert.rejects(loadMotion(smileVmd(), { signal: AbortSignal.abort(reason) }), reason);

  const controller = new AbortController(), stopped = Promise.withResolvers();
  await using server = fileServer((name) => {
    if (name === "a.pmx") return pmxNaming(["a.png", "b.png"]);
    controller.abort(reason);
    return stopped.promise;
  });
  await assert.rejects(loadModel(server.url("a.pmx"), { signal: controller.signal }).finally(stopped.resolve), reason);
});

Deno.test("textures are fetched side by side, eight at most", async () => {
  const names = Array.from({ length: 20 }, (_, index) => `${index}.png`);
  const eight = Promise.withResolvers();
  let open = 0, most = 0;
  await using server = fileServer(async (name) => {
    if (name === "a.pmx") return pmxNaming(names);
    most = Math.max(most, ++open);
    if (open === 8) setTimeout(eight.resolve, 20);
    await eight.promise;
    open--;
    return dotPng(parseInt(name));
  });
  assert.deepEqual(redsOf(await loadModel(server.url("a.pmx"))), [...names.keys()]);
  assert.equal(most, 8);
});

Deno.test("a motion's keys are in shared memory", async () => {
  assert.ok((await loadMotion(smileVmd())).morphs[0].weight.times.buffer instanceof SharedArrayBuffer);
});
