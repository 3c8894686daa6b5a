import assert from "node:assert/strict";
import { win32 } from "node:path";
import { parseWindowsPath } from "../../../core/assets/windows_path.ts";
import { loadModel } from "../../../core/mod.ts";
import { dotPng } from "../../support/image_files.js";
import { scratchFolder } from "../../support/scratch.js";
import { pmxNaming, redsOf } from "../load/support.js";

Deno.test("Windows paths resolve as in Node's win32 module", () => {
  const paths = ["a\\b", "..\\..\\..\\a", "\\a/b", "/a", "C:\\a\\..\\..\\b", "D:/a", "\\\\nas\\art\\..\\a"];
  for (const [folder, ...others] of [["C:\\Users\\me", "C:a", "C:..\\a", "C:"], ["\\\\host\\share\\me"]]) {
    for (const text of [...paths, ...others]) {
      assert.deepEqual(
        parseWindowsPath(text, () => folder),
        win32.resolve(folder, text).split("\\").filter(Boolean),
        text,
      );
    }
  }
  const parse = (text) => parseWindowsPath(text, (drive = "C:") => `${drive}\\here`).join("/");
  assert.deepEqual(["d:a", "\\\\?\\c:\\a", "\\\\?\\UNC\\nas\\art\\a"].map(parse), ["D:/here/a", "C:/a", "nas/art/a"]);
});

Deno.test("where letter case does not count, neither does that of the asset root", async () => {
  using folder = scratchFolder({ "art/m/a.pmx": pmxNaming(["../tex/a.png"]), "art/tex/a.png": dotPng(5) });
  const build = Object.getOwnPropertyDescriptor(Deno, "build");
  Object.defineProperty(Deno, "build", { ...build, value: { ...Deno.build, os: "darwin" } });
  try {
    assert.deepEqual(redsOf(await loadModel(folder.path("art/m/a.pmx"), { root: folder.path("ART") })), [5]);
  } finally {
    Object.defineProperty(Deno, "build", build);
  }
});
