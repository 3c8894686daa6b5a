import assert from "node:assert/strict";
import zlib from "node:zlib";
import { listEntries, loadFile, loadImage, loadModel, loadMotion } from "../../../core/load/mod.ts";
import { odoriError } from "../../support/assert.js";
import { bytesOf, dotPng, le16, le32 } from "../../support/image_files.js";
import { zipFile } from "../../support/zip_file.js";
import { pmxNaming, redsOf, smileVmd } from "../load/support.js";

const utf8 = (text) => new TextEncoder().encode(text);
const named = (name) => pmxNaming([], { name });

Deno.test("a zip's names may be CP932, or UTF-8 whether marked or not, with either slash", async () => {
  const pmx = pmxNaming(["ソ\\表.png"]);
  // ミ is 83 7E, ソ is 83 5C and 表 is 95 5C; 5C alone is a backslash.
  const cp932 = [bytesOf("\x83\x7e\\a.pmx"), bytesOf("\x83\x7e\\\x83\x5c/\x95\x5c.png")];
  const unicode = ["ミ/a.pmx", "ミ/ソ/表.png"];
  for (const [model, texture] of [cp932, unicode, unicode.map(utf8)]) {
    const zip = zipFile([[model, pmx], [texture, dotPng(5)]]);
    assert.deepEqual(await listEntries(zip), ["ミ/a.pmx"]);
    assert.deepEqual(redsOf(await loadModel(zip)), [5]);
  }
});

Deno.test("a zip's Unicode path field overrides a name in another code page", async () => {
  const gbk = bytesOf("\xc1\xb3.png"), name = utf8("脸.png");
  const extra = [le16(0x7075), le16(5 + name.length), 1, le32(zlib.crc32(gbk)), name];
  const zip = zipFile([["a.pmx", pmxNaming(["脸.png"])], [gbk, dotPng(6), { extra }]]);
  assert.deepEqual(redsOf(await loadModel(zip)), [6]);
});

Deno.test("textures are found in a zip whose names are GBK", async () => {
  // 模型/贴图/脸.png
  const [model, texture] = ["/a.pmx", "/\xcc\xf9\xcd\xbc/\xc1\xb3.png"].map((end) => bytesOf("\xc4\xa3\xd0\xcd", end));
  assert.deepEqual(redsOf(await loadModel(zipFile([[model, pmxNaming(["贴图\\脸.png"])], [texture, dotPng(7)]]))), [7]);
});

Deno.test("stored entries, Zip64, a comment, and macOS's shadow files all load", async () => {
  const files = [
    ["m/", ""],
    ["m/a.pmx", pmxNaming(["a.png"]), { method: 0 }],
    ["m/a.png", dotPng(4)],
    ["m/._a.pmx", "junk"],
    ["__MACOSX/m/b.pmx", "junk"],
  ];
  for (const options of [{}, { zip64: true }, { comment: "Thank you for downloading" }]) {
    assert.deepEqual(redsOf(await loadModel(zipFile(files, options))), [4]);
  }
});

Deno.test("a zip with several models lists them, and takes a choice", async () => {
  const zip = zipFile({ "b/Miku.PMX": named("b"), "a/miku.pmx": named("a"), "a/rin.pmx": named("rin"), "0.vmd": "" });
  const load = (entry) => loadModel(zip, { name: "pack.zip", entry });
  assert.deepEqual(await listEntries(zip), ["a/miku.pmx", "a/rin.pmx", "b/Miku.PMX", "0.vmd"]);
  assert.deepEqual(await listEntries(named("loose")), []);
  await assert.rejects(load(), odoriError("usage", /^pack.zip: holds 3 models.*"a\/miku.pmx", "a\/rin.pmx", "b\/Miku/));
  assert.equal((await load("b/Miku.PMX")).name, "b");
  assert.equal((await load("A\\MIKU.pmx")).name, "a");
  assert.equal((await load("rin.pmx")).name, "rin");
  await assert.rejects(load("miku.pmx"), odoriError("usage", /2 files called "miku.pmx"/));
  await assert.rejects(load("len.pmx"), odoriError("usage", /no "len.pmx".*"a\/rin.pmx"/));
});

Deno.test("each loader takes its own kind of file from a zip", async () => {
  const zip = zipFile({ "a.pmx": named("a"), "smile.vmd": smileVmd(), "a.png": dotPng(3) });
  assert.equal((await loadFile(zip)).kind, "model");
  assert.equal((await loadFile(zip, { entry: "smile.vmd" })).kind, "motion");
  assert.equal((await loadMotion(zip)).duration, 1);
  assert.equal((await loadImage(zip)).data[0], 3);
  assert.equal((await loadFile(zipFile({ "smile.vmd": smileVmd() }))).kind, "motion");
  await assert.rejects(loadFile(zipFile({ "readme.txt": "" })), odoriError("format", /holds no model or motion/));
  await assert.rejects(loadModel(zipFile({})), odoriError("format", /holds no model/));
});

Deno.test("a zip that cannot be read says why, and names the entry", async () => {
  const refused = (zip, pattern) => assert.rejects(loadModel(zip, { name: "p.zip" }), odoriError("format", pattern));
  const holding = (overrides, content = named("a")) => zipFile([["a.pmx", content, overrides]]);
  await refused(holding().subarray(0, -30), /^p.zip: .*ends early.*byte offset/);
  await refused(holding({ flags: 1 }), /password.*a\.pmx/);
  await refused(holding({ method: 14 }), /compression method 14.*a\.pmx/);
  await refused(holding({ crc: 1 }), /checksum.*a\.pmx/);
  await refused(holding({}, ""), /^p.zip\/a.pmx: is empty/);

  const model = await loadModel(zipFile([["a.pmx", pmxNaming(["a.png"])], ["a.png", dotPng(1), { crc: 1 }]]));
  assert.match(model.warnings[0], /"a.png".*checksum/);
});

Deno.test("a zip bomb is refused, whether it declares its size or lies about it", async () => {
  const sized = (...sizes) => zipFile(sizes.map((size, index) => [`${index}.pmx`, "x", { size }]), { zip64: true });
  await assert.rejects(loadModel(sized(2 ** 40)), odoriError("limit", /"bytes" limit.*unpacked size/));
  await assert.rejects(listEntries(sized(6e8, 6e8)), odoriError("limit", /1,200,000,000 bytes/));
  await assert.rejects(loadModel(sized(1e9)), odoriError("format", /damaged/));
  const liar = zipFile([["a.pmx", new Uint8Array(2e7), { size: 100 }]]);
  await assert.rejects(loadModel(liar), odoriError("format", /damaged/));
});

Deno.test("names in GBK, Big5 and EUC-KR are listed as written, and their textures are found", async () => {
  const cases = [
    ["角色", "\xbd\xc7\xc9\xab", "脸", "\xc1\xb3"],
    // The second byte of 功 is a backslash.
    ["功夫", "\xa5\x5c\xa4\xd2", "頭髮", "\xc0\x59\xbe\x76"],
    ["한국어모델", "\xc7\xd1\xb1\xb9\xbe\xee\xb8\xf0\xb5\xa8", "머리카락", "\xb8\xd3\xb8\xae\xc4\xab\xb6\xf4"],
  ];
  for (const [model, modelBytes, texture, textureBytes] of cases) {
    const zip = zipFile([
      [bytesOf(modelBytes, "/", modelBytes, ".pmx"), pmxNaming([`${texture}.png`])],
      [bytesOf(modelBytes, "/", textureBytes, ".png"), dotPng(7)],
    ]);
    assert.deepEqual(await listEntries(zip), [`${model}/${model}.pmx`]);
    assert.deepEqual(redsOf(await loadModel(zip)), [7]);
  }
});

Deno.test("an entry is chosen by its name in any code page, and a PMX before its PMD twin", async () => {
  // Alone, 머리 could as well be GBK.
  const korean = zipFile([[bytesOf("\xb8\xd3\xb8\xae.pmx"), named("hair")], ["b.pmx", named("b")]]);
  assert.equal((await loadModel(korean, { entry: "머리.pmx" })).name, "hair");
  const twins = zipFile({ "a.pmd": "junk", "a.pmx": named("a") });
  assert.deepEqual([await listEntries(twins), (await loadModel(twins)).name], [["a.pmx", "a.pmd"], "a"]);
});
