import assert from "node:assert/strict";
import { assertClose } from "../../../support/assert.js";
import { buildVmd, encodeLegacy } from "../../../support/mmd_files.js";
import { openVmd, written } from "../../../support/mmd_read.js";
import { FULL_VMD } from "../../../support/mmd_samples.js";
import { between, fc, forAll, point } from "../../../support/property.js";
import { createAnimator } from "../../../../anim/mod.ts";
import { sampleCamera } from "../../../../anim/scene_tracks.ts";
import { writeVmd } from "../../../../core/formats/mmd/mod.ts";
import { toQuat } from "../../../../core/math.ts";
import { completeModel } from "../../../../core/model.ts";
import { completeMotion } from "../../../../core/motion.ts";
import { completeBone } from "../../../../core/skeleton.ts";

const roundTrip = (motion) => openVmd(written(writeVmd, motion).bytes);
const framesOf = ({ times }) => Array.from(times, (time) => Math.round(time * 30));
const track = (frames, values, interpolation = "linear") => {
  return { times: Float64Array.from(frames, (frame) => frame / 30), values: Float32Array.from(values), interpolation };
};
const named = (...names) => completeMotion({ morphs: names.map((name) => ({ name, weight: track([0], [1]) })) });

Deno.test("a written VMD is, byte for byte, the file that was read", () => {
  const bones = Object.values(Object.groupBy(FULL_VMD.bones, ({ name }) => name)).flat();
  const file = buildVmd({ ...FULL_VMD, bones: bones.map((key) => ({ physics: true, ...key })) });
  assert.deepEqual(written(writeVmd, openVmd(file)), { bytes: file.slice(), warnings: [] });
});

/** Tracks of any interpolation, with keys on frames and between them. */
const anyTrack = (value, size) =>
  fc.record({
    keys: fc.uniqueArray(fc.tuple(fc.oneof(fc.nat(12), fc.nat(96).map((n) => n / 8)), value), {
      minLength: 1,
      maxLength: 4,
      selector: ([frame]) => frame,
    }),
    interpolation: fc.constantFrom("step", "linear", "bezier", "cubic"),
    controls: fc.array(fc.nat(127), { minLength: 48, maxLength: 48 }),
    curvesPerKey: fc.constantFrom(1, size === 3 ? 3 : 1),
  }).map(({ keys, interpolation, controls, curvesPerKey }) => {
    keys.sort(([one], [other]) => one - other);
    const tangent = controls.slice(0, size).map((control) => control / 127);
    const values = keys.flatMap(([, value]) => interpolation === "cubic" ? [...tangent, ...value, ...tangent] : value);
    const curves = interpolation === "bezier"
      ? Uint8Array.from(controls.slice(0, keys.length * curvesPerKey * 4))
      : undefined;
    return { ...track(keys.map(([frame]) => frame), values, interpolation), curves };
  });

const NUMBER = anyTrack(fc.tuple(between(0, 1)), 1),
  POINT = anyTrack(point(1), 3),
  ROTATION = anyTrack(point(0.8).map(toQuat), 4);

Deno.test("tracks of any interpolation and timing play the same at every whole frame", async () => {
  const morph = { name: "m", englishName: "", panel: 4, kind: "group", offsets: [] };
  using animator = await createAnimator(
    completeModel({ bones: [completeBone({ name: "b" })], morphs: [{ ...morph, kind: "bone" }] }),
  );
  const play = (motion) => {
    animator.play(motion, { at: 0 });
    return Array.from({ length: 14 }, (_, frame) => {
      animator.evaluate(frame / 30);
      return [...animator.skinMatrices, ...animator.morphWeights];
    }).flat();
  };
  forAll([fc.option(POINT, { nil: undefined }), ROTATION, NUMBER], (translation, rotation, weight) => {
    const motion = completeMotion({ bones: [{ name: "b", translation, rotation }], morphs: [{ name: "m", weight }] });
    assertClose(play(roundTrip(motion)), play(motion), 1e-3);
  });
});

Deno.test("an eased camera that VMD cannot hold is resampled", () => {
  const { camera } = openVmd(buildVmd({ camera: [{}, { frame: 10, angles: [1, 2, 0.5], distance: -10 }] }));
  const curves = Uint8Array.from({ length: 24 }, (_, at) => at * 37 % 128);
  const motion = completeMotion({ camera: { ...camera, angles: { ...camera.angles, curves } } });
  const copy = roundTrip(motion);
  assert.equal(copy.modelName, "カメラ・照明");
  for (let frame = 0; frame <= 10; frame++) {
    assertClose(sampleCamera(copy.camera, frame / 30).position, sampleCamera(motion.camera, frame / 30).position, 1e-3);
  }
});

Deno.test("keys are added only where they are needed", () => {
  const translation = track([0, 100], [0, 0, 0, 1, 0, 0]), rotation = track([0, 50], [0, 0, 0, 1, 0, 1, 0, 0], "step");
  const physics = track([0, 70], [1, 0], "step");
  const [bone] = roundTrip(completeMotion({ bones: [{ name: "b", translation, rotation, physics }] })).bones;
  assert.deepEqual([framesOf(bone.rotation), [...bone.physics.values]], [[0, 49, 50, 70, 100], [1, 1, 1, 0, 0]]);
});

Deno.test("a motion that outlasts its keys keeps its length", () => {
  assert.equal(roundTrip({ ...named("a"), duration: 2 }).duration, 2);
});

Deno.test("names are written as Windows encodes them", () => {
  const { morphs } = roundTrip(named("ｳｨﾝｸ２右", "髙∵", "あ〜"));
  assert.deepEqual(morphs.map(({ nameBytes }) => nameBytes.toHex()), ["b3a8ddb882518945", "fbfc81e6", "82a08160"]);
});

Deno.test("a name that CP932 or its field cannot hold gets a warning that quotes it", () => {
  const { bytes, warnings } = written(writeVmd, named("头发", "左スカート前先端1", "左スカート前先端2"));
  assert.deepEqual(openVmd(bytes).morphs.map(({ nameBytes }) => nameBytes), [
    encodeLegacy("??"),
    encodeLegacy("左スカート前先端").subarray(0, 15),
  ]);
  assert.equal(warnings.length, 3);
  assert.match(warnings[0], /CP932.*"头发"/);
  assert.match(warnings[1], /15 bytes.*"左スカート前先端1", "左スカート前先端2"/);
  assert.match(warnings[2], /same in the file.*"左スカート前先"/);
});

Deno.test("a renamed track is written under its new name, and scale is left out with a warning", () => {
  const [bone] = openVmd(buildVmd(FULL_VMD)).bones;
  const { bytes, warnings } = written(
    writeVmd,
    completeMotion({ bones: [{ ...bone, name: "頭", scale: track([0], [1, 2, 1]) }] }),
  );
  assert.equal(openVmd(bytes).bones[0].name, "頭");
  assert.match(warnings.join(), /scale.*"頭"/);
});
