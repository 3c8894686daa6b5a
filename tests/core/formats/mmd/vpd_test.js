import assert from "node:assert/strict";
import { assertClose, odoriError } from "../../../support/assert.js";
import { buildPmx, buildVmd, encodeLegacy, int } from "../../../support/mmd_files.js";
import { openPmx, openVmd, openVpd, written } from "../../../support/mmd_read.js";
import { FULL_VMD, FULL_VPD } from "../../../support/mmd_samples.js";
import { bindMotion } from "../../../../core/binding.ts";
import { writeVpd } from "../../../../core/formats/mmd/mod.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text, swap) =>
  Uint8Array.from(
    text.split("").flatMap((unit) => swap ? int(unit.charCodeAt(0), 2).reverse() : int(unit.charCodeAt(0), 2)),
  );
const pose = openVpd(encodeLegacy(FULL_VPD));

Deno.test("a VPD is a motion of one key, mirrored", () => {
  assert.partialDeepStrictEqual(pose, { modelName: "見本", duration: 0, warnings: [] });
  assert.deepEqual(pose.bones.map(({ name }) => name), ["センター", "左足"]);
  assertClose([...pose.bones[0].translation.values, ...pose.bones[0].rotation.values], [
    1,
    -2,
    -3,
    -0.5,
    -0.5,
    0.5,
    0.5,
  ]);
  assert.deepEqual([pose.morphs[0].name, ...pose.morphs[0].weight.values], ["あ", 0.25]);
});

Deno.test("a VPD reads the same however it was saved or typed", () => {
  const variants = {
    "UTF-8": utf8(FULL_VPD),
    "UTF-8 with a mark": utf8(`\ufeff${FULL_VPD}`),
    "UTF-8 with a stray byte": Uint8Array.from([...utf8(`${FULL_VPD}//`), 0xe9]),
    "UTF-16LE": utf16(`\ufeff${FULL_VPD}`),
    "UTF-16BE": utf16(`\ufeff${FULL_VPD}`, true),
    "UTF-16LE with no mark": utf16(FULL_VPD),
    "UTF-16BE with no mark": utf16(FULL_VPD, true),
    CRLF: utf8(FULL_VPD.replaceAll("\n", "\r\n")),
    CR: utf8(FULL_VPD.replaceAll("\n", "\r")),
    "no last newline": utf8(FULL_VPD.trimEnd()),
    capitals: utf8(FULL_VPD.toUpperCase()),
    spacing: utf8(FULL_VPD.replaceAll(",", " ,\t").replaceAll("{", " { ")),
  };
  for (const [name, bytes] of Object.entries(variants)) assert.deepEqual(openVpd(bytes), pose, name);
});

Deno.test("a VPD in GBK binds", () => {
  const model = openPmx(buildPmx({ bones: [{ name: "左足" }, { name: "センター" }], morphs: [{ name: "あ" }] }));
  const { bones, morphs } = bindMotion(model, openVpd(encodeLegacy(FULL_VPD, "gbk")));
  assert.deepEqual([...bones, ...morphs], [1, 0, 0]);
});

Deno.test("a damaged VPD is refused with the line and the cause", () => {
  const refused = (text, pattern) => assert.throws(() => openVpd(utf8(text)), odoriError("format", pattern));
  refused("Vocaloid", /a\.vpd: this is not a VPD/);
  refused(FULL_VPD.replace("0,0,0;", "0,zero,0;"), /"左足" holds "zero".*line 12/);
  refused(FULL_VPD.replace("0,0,0;", "0,0;"), /"左足" holds 6 numbers, not 7.*line 11/);
  refused(FULL_VPD.replace("}", ""), /"センター" has no closing.*line 6/);
  refused(FULL_VPD.slice(0, -4), /morph "あ" is cut short.*line 16/);
  assert.throws(() => openVpd(utf8(FULL_VPD), { keys: 2 }), odoriError("limit", /"keys"/));
});

Deno.test("a VPD that lacks bones, or holds C's NaN, plays with a warning", () => {
  assert.match(openVpd(utf8(FULL_VPD.split("Bone1")[0])).warnings[0], /counts 2 bones, and holds only 1/);
  const { bones, warnings } = openVpd(utf8(FULL_VPD.replace("-2.000000", "-1.#IND00")));
  assert.deepEqual([...bones[0].translation.values, ...warnings.map((text) => text.split(". ").at(-1))], [
    1,
    0,
    -3,
    'Replaced invalid values in tracks: "センター"',
  ]);
});

Deno.test("a written VPD is CP932 in MMD's layout, and reads back", () => {
  const { bytes, warnings } = written(writeVpd, pose);
  assert.deepEqual([openVpd(bytes), warnings], [pose, []]);
  const plain = (text) => text.replace(/\s*\/\/[^\r\n]*/g, "").split(/\r?\n/).slice(0, 10);
  assert.deepEqual(plain(new TextDecoder("shift_jis").decode(bytes)), plain(FULL_VPD));
});

Deno.test("a VPD holds a motion's start, and what it cannot hold gets a warning", () => {
  const motion = openVmd(buildVmd({ ...FULL_VMD, properties: [{ ik: [["左足ＩＫ", 0]] }] }));
  const scale = { ...motion.bones[2].translation, values: Float32Array.of(2, 2, 2) };
  const { bytes, warnings } = written(writeVpd, {
    ...motion,
    bones: [{ ...motion.bones[2], name: "头\nBone9{x", scale }],
  });
  assert.deepEqual(openVpd(bytes).bones.map(({ name, translation }) => [name, ...translation.values]), [[
    "??Bone9{x",
    0,
    2,
    1,
  ]]);
  assert.match(warnings.join("\n"), /scale.*CP932.*IK is off.*"左足ＩＫ"/s);
});
