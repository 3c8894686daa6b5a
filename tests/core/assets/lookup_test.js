import assert from "node:assert/strict";
import { stockToon } from "../../../core/images/toon_ramp.ts";
import { loadModel } from "../../../core/load/mod.ts";
import { bmpFile, dotPng } from "../../support/image_files.js";
import { LOADERS, pmxNaming, redsOf } from "../load/support.js";

/** What a model names, and the path that it is stored at, from the model's folder's parent. */
const SPELLINGS = [
  ["Tex\\Face.PNG", "m/tex/face.png"],
  ["\u304c.png", "m/\u304b\u3099.png"],
  ["\u304d\u3099.png", "m/\u304e.png"],
  ["no#1 100%.png", "m/no#1 100%.png"],
  ["a%20b?.png", "m/a%20b?.png"],
  ["ソ\\表.png", "m/ソ/表.png"],
  [".\\tex\\\\doubled.png ", "m/tex/doubled.png"],
  ["..\\Shared\\up.png", "shared/up.png"],
  ["C:\\Users\\x\\tex\\tail.png", "m/tex/tail.png"],
  ["/home/x/models/bare.png", "m/bare.png"],
  ["file:///C:/My%20Models/uri%20name.png", "m/uri name.png"],
  ["folder\\lost\\flattened.png", "m/flattened.png"],
];

for (const [place, load] of Object.entries(LOADERS)) {
  Deno.test(`${place}: a texture is found however its path is spelt`, async () => {
    const files = Object.fromEntries(SPELLINGS.map(([, stored], index) => [stored, dotPng(index)]));
    const model = await load({ ...files, "m/a.pmx": pmxNaming(SPELLINGS.map(([named]) => named)) }, "m/a.pmx");
    assert.deepEqual(model.warnings, []);
    assert.deepEqual(redsOf(model), [...SPELLINGS.keys()]);
  });

  Deno.test(`${place}: the exact spelling wins, and then the longest tail`, async () => {
    const files = { "a.png": dotPng(1), "tex/a.png": dotPng(2), "tex/A.png": dotPng(3) };
    const pmx = pmxNaming(["tex/a.png", "tex/A.png", "D:\\work\\tex\\a.png"]);
    assert.deepEqual(redsOf(await load({ ...files, "a.pmx": pmx }, "a.pmx")), [2, 3, 2]);
  });

  Deno.test(`${place}: a missing or damaged texture is left out, with one warning each, in order`, async () => {
    const files = { "cut.png": dotPng(1).subarray(0, 45), "lfs.png": "version https://git-lfs", "ok.png": dotPng(7) };
    const pmx = pmxNaming(["cut.png", "gone.png", "ok.png", "gone.png", "lfs.png", "x".repeat(300)]);
    const model = await load({ ...files, "a.pmx": pmx }, "a.pmx");
    assert.deepEqual(redsOf(model), [undefined, undefined, 7, undefined, undefined, undefined]);
    const expected = [
      /"cut.png".*damaged/,
      /"gone.png" is left out: no such file\. .* beside the model$/,
      /"lfs.png".*LFS/,
      /no such file/,
    ];
    assert.equal(model.warnings.length, expected.length);
    expected.forEach((pattern, index) => assert.match(model.warnings[index], pattern));
  });
}

Deno.test("on a disk, every folder that differs only in case is searched", async () => {
  const files = { "TEX/a.png": dotPng(1), "Tex/b.png": dotPng(2), "a.pmx": pmxNaming(["tex/A.png", "tex/B.png"]) };
  assert.deepEqual(redsOf(await LOADERS.folder(files, "a.pmx")), [1, 2]);
});

Deno.test("the content of a texture or a model decides its format, not its name", async () => {
  const bmp = bmpFile({ width: 1, height: 1, bits: 24, rows: [[0, 0, 9]] });
  const pmx = pmxNaming(["a.bmp", "b.spa"]);
  for (const name of ["A.PMX", "a.pmd", "download"]) {
    const model = await LOADERS.folder({ "a.bmp": dotPng(8), "b.spa": bmp, [name]: pmx }, name);
    assert.deepEqual([model.format, redsOf(model)], ["pmx", [8, 9]]);
  }
});

Deno.test("two spellings of one file share one image", async () => {
  const { textures } = await LOADERS.folder({ "a.png": dotPng(1), "a.pmx": pmxNaming(["a.png", "./A.PNG"]) }, "a.pmx");
  assert.ok(textures[0].image && textures[0].image === textures[1].image);
});

Deno.test("a file is read once, however many ways it is spelt, and one that is not named is never read", async () => {
  const reads = [];
  const counted = (name) =>
    Object.assign(new Blob(), { arrayBuffer: () => Promise.resolve(reads.push(name) && dotPng(1).buffer) });
  const files = new Map(["a.png", "b.png"].map((name) => [name, counted(name)]));
  assert.deepEqual(redsOf(await loadModel(pmxNaming(["a.png", "A.png", "x/../a.png"]), { files })), [1, 1, 1]);
  assert.deepEqual(reads, ["a.png"]);
});

Deno.test("a stock toon comes from beside the model, or else is generated without a warning", async () => {
  const pmx = pmxNaming(["toon02.bmp", "toon05.bmp"], { materials: [{ toonMap: 0 }, { toonMap: 1, sharedToon: 4 }] });
  const rampsOf = ({ materials, textures }) => materials.map(({ toonMap }) => textures[toonMap].image);
  const bare = await loadModel(pmx);
  assert.deepEqual([rampsOf(bare), bare.warnings], [[stockToon(1), stockToon(4)], []]);
  const shipped = await LOADERS.folder({ "a.pmx": pmx, "TOON05.BMP": dotPng(3) }, "a.pmx");
  assert.deepEqual(rampsOf(shipped).map(({ data }) => data[0]), [255, 3]);
});

Deno.test("a texture that no material draws, or that has no name, is not missed", async () => {
  const materials = [{ texture: 1, sphereMap: 2, sphereMode: "none" }, { texture: 3 }];
  const model = await loadModel(pmxNaming(["unused.png", " ", "off.spa", "tex\\"], { materials }));
  assert.deepEqual(model.warnings, []);
});
