import assert from "node:assert/strict";
import { bindMotion } from "../../core/binding.ts";
import { buildPmx, buildVmd, encodeLegacy } from "../support/mmd_files.js";
import { openPmx, openVmd } from "../support/mmd_read.js";
import { FULL_PMX, FULL_VMD } from "../support/mmd_samples.js";

const ENCODERS = {
  CP932: encodeLegacy,
  GBK: (name) => encodeLegacy(name, "gbk"),
  "UTF-8": (name) => new TextEncoder().encode(name),
};

/** Which of a model's bones each track binds to. Tracks are names, or bytes that the field will cut. */
function bind(bones, tracks) {
  const model = openPmx(buildPmx({ bones: bones.map((name) => ({ name })) }));
  return [...bindMotion(model, openVmd(buildVmd({ bones: tracks.map((name) => ({ name })) }))).bones];
}

Deno.test("tracks bind by name, and the rest are listed", () => {
  const motion = openVmd(buildVmd({
    bones: [...FULL_VMD.bones, { name: "尻尾" }],
    morphs: [{ name: "ω" }, ...FULL_VMD.morphs],
    properties: [{ ik: [["左足", 0], ["左足ＩＫ", 0]] }],
  }));
  const { bones, morphs, ik, unbound } = bindMotion(openPmx(buildPmx(FULL_PMX)), motion);
  assert.deepEqual([[...bones], [...morphs], [...ik]], [[0, 5, 4, -1], [-1, 0, 5], [-1, 4]]);
  assert.deepEqual(unbound, { bones: ["尻尾"], morphs: ["ω"], ik: ["左足"] });
});

Deno.test("names bind in CP932, GBK and UTF-8", () => {
  const names = ["センター", "上半身", "頭", "左足ＩＫ", "root"];
  for (const [encoding, encode] of Object.entries(ENCODERS)) {
    assert.deepEqual(bind(names, names.map((name) => encode(name))), [0, 1, 2, 3, 4], encoding);
  }
  assert.deepEqual(bind(["头发"], [ENCODERS.GBK("头发")]), [0]);
});

Deno.test("a name that is cut inside a character binds to the one that it was cut from", () => {
  for (const [encoding, stem] of [["CP932", "左スカート前先"], ["GBK", "左スカート前先"], ["UTF-8", "a左スカー"]]) {
    const names = [stem, `${stem}あ`, `${stem}端`, `${stem}ア１`];
    assert.deepEqual(bind(names, names.toReversed().map((name) => ENCODERS[encoding](name))), [3, 2, 1, 0], encoding);
  }
});

Deno.test("a name that fills its field binds exactly if it can, and else to the first that begins so", () => {
  assert.deepEqual(bind(["LeftHandMiddle12", "LeftHandMiddle1"], ["LeftHandMiddle1"]), [1]);
  assert.deepEqual(bind(["x", "LeftHandMiddle12", "LeftHandMiddle13"], ["LeftHandMiddle1"]), [1]);
});

Deno.test("a short name is not taken for a cut one", () => {
  assert.deepEqual(bind(["左足首", "LeftHandMiddle1"], ["左足", "LeftHandMiddle", ""]), [-1, -1, -1]);
  assert.deepEqual(bind(["左スカート前先端"], ["左スカート前先"]), [0], "but a tool may cut between characters");
});

Deno.test("of bones with one name the first binds, and a renamed track goes by its new name", () => {
  assert.deepEqual(bind(["a", "b", "b"], ["b"]), [1]);
  const model = openPmx(buildPmx(FULL_PMX)), motion = openVmd(buildVmd(FULL_VMD));
  const bones = ["左足", "尻尾"].map((name) => ({ ...motion.bones[0], name }));
  assert.deepEqual([...bindMotion(model, { ...motion, bones }).bones], [1, -1]);
});
