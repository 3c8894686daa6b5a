import assert from "node:assert/strict";
import { odoriError } from "../../../support/assert.js";
import { buildPmd, buildPmx, buildVmd, int } from "../../../support/mmd_files.js";
import { openPmd, openPmx, openVmd } from "../../../support/mmd_read.js";
import { FULL_PMD, FULL_PMX, FULL_VMD } from "../../../support/mmd_samples.js";

const PMX = buildPmx({ ...FULL_PMX, version: 2 }), PMD = buildPmd(FULL_PMD), VMD = buildVmd(FULL_VMD);
const LAST_JOINT = buildPmx({ ...FULL_PMX, version: 2, joints: FULL_PMX.joints.slice(0, -1) }).length;

/** The section that holds the byte at `offset`. */
const sectionAt = ({ offsets }, offset) => Object.keys(offsets).findLast((name) => offsets[name] <= offset);

/** Checks that the file, cut to each of `lengths`, is refused at a place in or before the section that was cut. */
function assertRefusesCuts(open, bytes, lengths) {
  for (const length of lengths) {
    assert.throws(() => open(bytes.subarray(0, length)), (error) => {
      odoriError("format", /^a\.\w+: the file (ends early|is cut short).* \(section ".+", at byte offset \d+\)$/)(
        error,
      );
      const { section, offset } = error.place;
      assert.ok(offset <= length);
      assert.deepEqual([section, section], [sectionAt(bytes, length), sectionAt(bytes, offset)], error.message);
      return true;
    }, `cut to ${length}`);
  }
}

const upTo = (end) => [...Array(end).keys()];

Deno.test("a PMX cut at any byte before its last joint is refused with the file, section and offset", () => {
  assertRefusesCuts(openPmx, PMX, upTo(LAST_JOINT + 1));
});

Deno.test("a PMX that ends inside its last joint loads, with zeros and a warning", () => {
  for (const length of upTo(PMX.length).slice(LAST_JOINT + 1)) {
    assert.match(openPmx(PMX.subarray(0, length)).warnings[0], /ends inside the last of its joints/);
  }
  const whole = openPmx(PMX).joints.at(-1);
  assert.notDeepEqual(whole.turnSpring, [0, 0, 0]);
  assert.deepEqual(openPmx(PMX.subarray(0, -12)).joints.at(-1), { ...whole, turnSpring: [0, 0, 0] });
});

Deno.test("a PMD cut anywhere but before an optional section is refused likewise", () => {
  const optional = Object.values(PMD.offsets).slice(-4);
  assertRefusesCuts(openPmd, PMD, upTo(PMD.length).filter((length) => !optional.includes(length)));
});

Deno.test("a VMD cut inside its bone, morph or camera keys is refused; later, it plays with a warning", () => {
  const { offsets } = VMD;
  const isInCount = (length) => Object.values(offsets).slice(2).some((start) => length >= start && length < start + 4);
  const lengths = upTo(VMD.length).filter((length) => !isInCount(length));
  assertRefusesCuts(openVmd, VMD, lengths.filter((length) => length < offsets["light keys"]));
  for (const length of lengths.filter((length) => length >= offsets["light keys"])) {
    const { camera, warnings } = openVmd(VMD.subarray(0, length));
    assert.ok(camera);
    assert.match(warnings.join(), new RegExp(`offset ${offsets[sectionAt(VMD, length)]}.*${sectionAt(VMD, length)}`));
  }
});

Deno.test("a count that the file could not hold is refused at the count itself", () => {
  const files = [
    [openPmx, PMX, Object.keys(PMX.offsets).slice(1, -1)],
    [openPmd, PMD, ["vertices", "indices", "materials", "bones", "IK", "morphs", "rigid bodies", "joints"]],
    [openVmd, VMD, ["bone keys"]],
  ];
  for (const [open, bytes, sections] of files) {
    for (const section of sections) {
      for (const count of [0x7fffffff, -1]) {
        const damaged = bytes.slice();
        damaged.set(int(count), bytes.offsets[section]);
        const place = new RegExp(
          `a count of [\\d,]+ needs .*"${section}", at byte offset ${bytes.offsets[section]}\\)`,
        );
        assert.throws(() => open(damaged), odoriError("format", place));
      }
    }
  }
});

Deno.test("each limit is refused by name just past its value, and not at it", () => {
  const cases = [[openPmx, PMX, "vertices", 5], [openPmx, PMX, "bones", 7], [openPmd, PMD, "vertices", 3], [
    openPmd,
    PMD,
    "bones",
    10,
  ], [openVmd, VMD, "keys", 17]];
  for (const [open, bytes, name, count] of cases) {
    assert.deepEqual(open(bytes, { [name]: count }).warnings, []);
    assert.throws(
      () => open(bytes, { [name]: count - 1 }),
      odoriError("limit", new RegExp(`"${name}" limit of ${count - 1}`)),
    );
  }
});
