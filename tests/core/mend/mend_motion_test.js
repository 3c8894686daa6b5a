import assert from "node:assert/strict";
import { readVmd } from "../../../core/formats/mmd/read_vmd.ts";
import { mendMotion } from "../../../core/mend/mend_motion.ts";
import { completeMotion, tracksOf } from "../../../core/motion.ts";
import { assertClose } from "../../support/assert.js";
import { buildVmd } from "../../support/mmd_files.js";
import { openVmd, readContext } from "../../support/mmd_read.js";
import { FULL_VMD } from "../../support/mmd_samples.js";
import { fc, forAll } from "../../support/property.js";

const track = (times, values, interpolation = "linear") => ({
  times: Float64Array.from(times),
  values: Float32Array.from(values),
  interpolation,
});

function mend(parts) {
  const context = readContext("clip");
  return { ...mendMotion(completeMotion(parts), context), warnings: context.warnings };
}

Deno.test("mending leaves a sound motion as it is", () => {
  const bytes = buildVmd(FULL_VMD);
  assert.deepEqual(openVmd(bytes), readVmd(bytes, readContext("a.vmd")));
  assert.equal(mend({ morphs: [{ name: "m", weight: track([0], [1]) }], duration: 5 }).duration, 5);
});

Deno.test("invalid values are replaced, and the warning names their tracks", () => {
  const { bones: [bone], morphs, camera, warnings } = openVmd(buildVmd({
    bones: [{
      name: "a",
      translation: [NaN, 2, 1e30],
      rotation: [Infinity, 0, 0, 1],
      curves: Array(4).fill([200, 0, 255, 127]),
    }, { name: "a", frame: 1, rotation: [0, 0, 3, 4] }],
    morphs: [{ name: "b", weight: -Infinity }],
    camera: [{ fov: 4000 }],
  }));
  assertClose([...bone.translation.values, ...bone.rotation.values], [0, 2, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0.6, 0.8]);
  assertClose([...bone.rotation.curves.subarray(0, 4), ...morphs[0].weight.values, ...camera.fov.values], [
    127,
    0,
    127,
    127,
    0,
    30,
  ]);
  assert.match(warnings.join(), /^[^.]*export it again\. Replaced invalid values in tracks: "a", "b", "camera"$/);
});

Deno.test("a key at an absurd frame is removed with its curve, and does not lengthen the motion", () => {
  const curves = Array(4).fill([1, 2, 3, 4]);
  const bones = [{ name: "a", frame: -1 }, { name: "a", frame: 30, curves }, { name: "b", frame: 2 ** 30 }];
  const motion = openVmd(buildVmd({ bones, camera: [{ frame: -5 }] }));
  assert.deepEqual([motion.duration, motion.bones.length, motion.camera, ...motion.bones[0].rotation.curves], [
    1,
    1,
    undefined,
    1,
    2,
    3,
    4,
  ]);
  assert.match(
    motion.warnings.join(),
    /^[^.]*export it again\. Removed keys at impossible times from tracks: "a", "b", "camera"$/,
  );
});

Deno.test("a cubic rotation keeps its tangents, and a track that starts before 0 is sampled as written", () => {
  const { bones, morphs } = mend({
    bones: [{ name: "a", rotation: track([0], [5, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0], "cubic") }],
    morphs: [{ name: "m", weight: track([1, -2, -1], [1, 2, 3]) }],
  });
  assertClose(bones[0].rotation.values, [5, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0]);
  assert.deepEqual(morphs[0].weight, track([0, 1], [2, 1]));

  // t³ from -1 to 1, which at 0 is level, and a half turn about Z that is half done by then.
  const { bones: [{ translation, rotation }] } = mend({
    bones: [{
      name: "a",
      translation: track([-1, 1], [0, 0, 0, -1, 0, 0, 3, 0, 0, 3, 0, 0, 1, 0, 0, 0, 0, 0], "cubic"),
      rotation: track([-1, 1], [0, 0, 0, 1, 0, 0, 1, 0]),
    }],
  });
  assertClose(translation.values.subarray(3, 15), [0, 0, 0, 0, 0, 0, 3, 0, 0, 1, 0, 0]);
  assertClose(rotation.values.subarray(0, 4), [0, 0, Math.SQRT1_2, Math.SQRT1_2]);
});

Deno.test("whatever a track holds, it comes out with rising times and one finite value for each", () => {
  const numbers = fc.array(fc.oneof(fc.integer({ min: -2, max: 4 }), fc.double()), { maxLength: 24 });
  forAll([numbers, numbers, fc.constantFrom("step", "linear", "cubic")], (times, values, interpolation) => {
    const motion = mend({ bones: [{ name: "a", rotation: track(times, values, interpolation) }] });
    assert.ok(motion.duration >= 0 && motion.duration <= 86400);
    for (const { times, values } of tracksOf(motion)) {
      assert.ok(times.length > 0 && times.every((time, key) => time >= 0 && !(time <= times[key - 1])));
      assert.equal(values.length, times.length * (interpolation === "cubic" ? 12 : 4));
      assert.ok(values.every(Number.isFinite));
    }
  });
});
