import assert from "node:assert/strict";
import { NumberCursor } from "../../anim/sampling/cursors.ts";
import { widthOf } from "../../anim/sampling/segment.ts";
import { mat4, quat } from "../../core/math.ts";
import { KEY_TOLERANCE } from "../../core/motion.ts";
import { sampleTrack } from "../../core/sample_track.ts";
import { assertClose } from "../support/assert.js";
import { between, fc, forAll } from "../support/property.js";
import {
  animate,
  assertRoll,
  forSeeds,
  held,
  limbs,
  motionOf,
  positionOf,
  rigOf,
  track,
  turn,
  vertexMorph,
  Z,
} from "./support/rigs.js";

const STRAIGHT = [20, 20, 107, 107];
const rig = rigOf({ a: {}, b: {} }, { name: "doll", morphs: [vertexMorph("m")] });

/** A track's numbers as playback's cursors have them, which must be what plain sampling gives. */
function sample(track, time) {
  const value = new Float64Array(widthOf(track));
  value.forEach((_, component) => new NumberCursor(track, component, component).write({ time }, value));
  // Plain sampling takes a time just after a key for that key, which on a vertical curve shows.
  const isJustAfter = track.times.some((key) => time > key && time <= key + KEY_TOLERANCE);
  if (!isJustAfter) assertClose(value, sampleTrack(track, time), 1e-4);
  return value;
}

const ease = (curve, x) => sample(track([[0, 0], [1, 1]], "bezier", [STRAIGHT, curve]), x)[0];

function bezier(first, second, t) {
  return 3 * (1 - t) ** 2 * t * first / 127 + 3 * (1 - t) * t * t * second / 127 + t ** 3;
}

Deno.test("a segment is eased by the curve of its later key", () => {
  assertClose([0.25, 0.5, 0.75].map((x) => ease([64, 0, 64, 127], x)), [0.10410, 0.49410, 0.89227]);
});

Deno.test("easing lands on the curve, however flat or steep that is", () => {
  const byte = fc.oneof(fc.constantFrom(0, 127), fc.integer({ min: 0, max: 127 }));
  forAll([fc.tuple(byte, byte, byte, byte), between(0, 0.98)], ([x1, y1, x2, y2], t) => {
    assertClose(ease([x1, y1, x2, y2], bezier(x1, x2, t)), bezier(y1, y2, t), 1e-4);
  }, { runs: 3000 });
});

Deno.test("each component of a translation may have its own curve", () => {
  const curves = [[STRAIGHT, STRAIGHT, STRAIGHT], [STRAIGHT, [64, 0, 64, 127], [0, 127, 0, 127]]];
  const moving = track([[0, [0, 0, 0]], [1, [1, 1, 1]]], "bezier", curves);
  assertClose(sample(moving, 0.25), [0.25, 0.10410, 1 - (1 - Math.cbrt(0.25)) ** 3]);
});

Deno.test("a track holds its ends, and steps on a key that rounding has put just ahead", () => {
  const keys = [[1, 10], [2, 20], [4, 0]],
    at = (interpolation) => (time) => sample(track(keys, interpolation), time)[0];
  assertClose([-5, 1, 1.5, 3, 4, 99].map(at("linear")), [10, 10, 15, 10, 0, 0]);
  assertClose([0, 1.999, 2 - 1e-9, 3.9, 4].map(at("step")), [10, 10, 20, 20, 0]);
});

Deno.test("cubic tracks are glTF's Hermite splines, with tangents scaled by the segment", async () => {
  // x = t³ from 1 to 3, and y starts and ends at 0 but leaves with a slope.
  const translation = track([[1, [9, 9, 0, 1, 0, 0, 3, 2, 0]], [3, [27, 0, 0, 27, 0, 0, 9, 9, 0]]], "cubic");
  const still = [0, 0, 0, 0];
  const rotation = track([[1, [...still, ...turn(Z, 0), ...still]], [3, [...still, ...turn(Z, 2), ...still]]], "cubic");
  using animator = await animate(rig, motionOf({ bones: { a: { translation, rotation } } }));
  animator.evaluate(2);
  assertClose(positionOf(animator, "a"), [8, 0.5, 0]);
  assertRoll(animator, "a", 1);
  animator.evaluate(5);
  assertClose(positionOf(animator, "a"), [27, 0, 0]);
});

Deno.test("rotations slerp by the shorter way", () =>
  forSeeds(100, async (random) => {
    const from = random.rotation(6), to = random.chance(0.1) ? from : random.rotation(6), time = random.between(0, 1);
    using animator = await animate(rig, motionOf({ bones: { a: { rotation: track([[0, from], [1, to]]) } } }));
    animator.evaluate(time);
    assertClose(animator.boneMatrix("a"), mat4.fromQuat(quat.slerp(from, to, time)));
  }));

Deno.test("scale and visibility are sampled", async () => {
  const scale = track([[0, [1, 1, 1]], [2, [-3, 1, 5]]]);
  using animator = await animate(rig, motionOf({ bones: { a: { scale } }, visible: track([[0, 1], [1, 0]], "step") }));
  assert.equal(animator.pose.visible[0], 1);
  animator.evaluate(1);
  assertClose(animator.boneMatrix("a"), mat4.scaling([-1, 1, 3]));
  assert.equal(animator.pose.visible[0], 0);
});

Deno.test("a pose is the same to the bit whatever was evaluated before, by this character or another", () =>
  forSeeds(10, async (random) => {
    const model = limbs({ morphs: [vertexMorph("m")] });
    const curve = () => [0, 1, 2, 3].map(() => Math.floor(random.between(0, 128)));
    const keyed = (value) => {
      const keys = Array.from({ length: 12 }, (_, key) => [key / 3, value()]);
      return track(keys, "bezier", keys.map(curve));
    };
    const tracks = () => ({ rotation: keyed(() => random.rotation(1)), translation: keyed(() => random.point(0.5)) });
    const dance = () =>
      motionOf({
        bones: Object.fromEntries(model.bones.filter(() => random.chance(0.6)).map(({ name }) => [name, tracks()])),
        morphs: { m: keyed(() => random.between(0, 1)) },
      });
    const [first, second] = [dance(), dance()];
    const open = async () => {
      const animator = await animate(model, first, { loop: true });
      animator.play(second, { at: 2, fade: 1 });
      animator.play(first, { layer: "more", at: 1, weight: 0.3, speed: 2, additive: true });
      animator.reach("leftWrist", { goal: [4, 13, 2], weight: 0.7 });
      return animator;
    };
    using worn = await open();
    for (let round = 0; round < 30; round++) {
      const time = random.pick([random.between(-1, 5), round / 3, round / 3 - 5e-7]);
      using fresh = await open();
      fresh.evaluate(time);
      worn.evaluate(time - random.pick([0.01, -0.01, 0.3]));
      worn.evaluate(time);
      assert.deepEqual(worn.pose.data, fresh.pose.data);
    }
  }));

Deno.test("of merged motions the later wins, but not by keys that stay at rest", async () => {
  const dance = motionOf({ bones: { a: { translation: held([1, 0, 0]) }, b: { translation: held([2, 0, 0]) } } });
  const lips = motionOf({
    bones: { a: { translation: held([0, 0, 0]) }, b: { translation: held([3, 0, 0]) } },
    morphs: { m: track([[0, 0.5], [7, 1]]) },
  });
  using animator = await animate(rig, [dance, lips]);
  assertClose([positionOf(animator, "a")[0], positionOf(animator, "b")[0], animator.morphWeights[0]], [1, 3, 0.5]);
  assert.equal(animator.duration, 7);
});

Deno.test("a model's first clip plays unless a motion, or an empty list, is given", async () => {
  const model = { ...rig, clips: [motionOf({ morphs: { m: held(1) } })] };
  assert.equal((await animate(model)).morphWeights[0], 1);
  assert.equal((await animate(model, [])).morphWeights[0], 0);
});

Deno.test("one warning counts the moving tracks that do not bind", async () => {
  const warningsFor = async (parts) => {
    const warnings = [], motion = motionOf({ name: "x.vmd", ...parts });
    using animator = await animate(rig, motion, { onWarning: (message) => warnings.push(message) });
    animator.play(motion);
    return warnings;
  };
  const moving = { rotation: held(turn(Z, 1)) },
    resting = { rotation: held([0, 0, 0, -1]), translation: held([0, 0, 0]) };
  assert.deepEqual(
    await warningsFor({ bones: { a: moving, p: moving, q: moving, r: resting }, morphs: { n: held(1) } }),
    [
      'x.vmd: the model "doll" has nothing to match 2 bone tracks, 1 morph track (p, q, n); the rest plays',
    ],
  );
  assert.match((await warningsFor({ bones: { p: moving } })).join(), /nothing binds/);
  const idle = await warningsFor({ bones: { r: resting }, morphs: { n: held(0) }, ik: { k: held(1) } });
  assert.match(idle.join(), /^x\.vmd: no key leaves the rest pose[^,]*, so nothing moves; is it the right file\?$/);
  assert.deepEqual(await warningsFor({ light: { color: held([1, 1, 1]), direction: held([0, -1, 0]) } }), []);
});
