import assert from "node:assert/strict";
import { Layer } from "../../anim/blending/layer.ts";
import { mat4, quat } from "../../core/math.ts";
import { assertClose, odoriError } from "../support/assert.js";
import {
  animate,
  assertRoll,
  held,
  limbs,
  motionOf,
  positionOf,
  rigOf,
  track,
  turn,
  vertexMorph,
  X,
  Z,
} from "./support/rigs.js";

const rig = rigOf({ a: {}, b: {}, child: { parent: "b" } }, { morphs: [vertexMorph("m"), vertexMorph("n")] });

const standAt = (x, bone = "a") => motionOf({ bones: { [bone]: { translation: held([x, 0, 0]) } } });
const rolled = (angle) => motionOf({ bones: { a: { rotation: held(turn(Z, angle)) } } });
/** Two seconds in which x is the time. */
const walk = motionOf({ bones: { a: { translation: track([[0, [0, 0, 0]], [2, [2, 0, 0]]]) } } });

const xAt = (animator, ...times) => times.map((time) => (animator.evaluate(time), positionOf(animator, "a")[0]));

Deno.test("speed, offset and loop set a motion's own time, and its duration", async () => {
  for (
    const [options, expected, duration] of [
      [{}, [0, 0.5, 2], 2],
      [{ loop: true }, [1.5, 0.5, 1], 2],
      [{ speed: 2, offset: 0.5 }, [0, 1.5, 2], 0.75],
      [{ speed: -1, offset: 1, loop: true }, [1.5, 0.5, 0], 1],
      [{ speed: 0, offset: 1 }, [1, 1, 1], 0],
    ]
  ) {
    using animator = await animate(rig, walk, options);
    assertClose([...xAt(animator, -0.5, 0.5, 3), animator.duration], [...expected, duration]);
  }
  assertClose(xAt(await animate(rig, standAt(3), { loop: true }), 5), [3]);
});

Deno.test("a cross-fade mixes two motions that both keep playing, and can be gone back through", async () => {
  using animator = await animate(rig, walk);
  animator.play(standAt(10), { at: 1, fade: 1 });
  animator.stop({ at: 3, fade: 2 });
  assertClose(xAt(animator, 6, 4, 2, 1.5, 1, 0.5), [0, 5, 10, (1.5 + 10) / 2, 1, 0.5]);
});

Deno.test("a change begins at the time last shown, and cancels what was due later", async () => {
  using animator = await animate(rig, standAt(7));
  animator.play(standAt(99), { at: 9 });
  animator.evaluate(5);
  animator.play(walk);
  assertClose([...xAt(animator, 4.9, 5, 6, 10), animator.duration], [7, 0, 1, 2, 7]);
});

Deno.test("a fade that interrupts a fade does not jump, and takes what only the old motion moved to rest", async () => {
  using animator = await animate(rig, standAt(8));
  animator.play(standAt(0), { fade: 2 });
  animator.play(standAt(1, "b"), { at: 1, fade: 1 });
  assertClose(xAt(animator, 0, 1, 1.5, 2), [8, 4, 1, 0]);
});

Deno.test("a layer shows by its weight, and only where it has tracks", async () => {
  using animator = await animate(rig, [rolled(0.4), standAt(3)]);
  animator.play(rolled(2), { layer: "over", weight: 0.25 });
  assertClose(xAt(animator, 0), [3]);
  assertRoll(animator, "a", 0.8);
  animator.setWeight("over", 1);
  animator.setWeight("base", 0.5);
  assertClose(xAt(animator, 0), [1.5]);
  assertRoll(animator, "a", 2);
  assert.throws(() => animator.setWeight("ovre", 1), odoriError("usage", /"ovre"/));
});

Deno.test("a mask takes bones with their descendants, and morphs by name", async () => {
  const moved = { translation: held(X) };
  using animator = await animate(rig);
  const motion = motionOf({
    bones: { a: moved, b: moved, child: moved },
    morphs: { m: held(1), n: held(1) },
    visible: held(0),
  });
  animator.play(motion, { mask: ["b", "n"] });
  animator.evaluate(0);
  assertClose(["a", "b", "child"].map((bone) => positionOf(animator, bone)[0]), [0, 1, 2]);
  assertClose([...animator.morphWeights, ...animator.pose.visible], [0, 1, 1]);
});

Deno.test("an additive layer adds its difference from rest", async () => {
  const keys = (x, rotation, scale) =>
    motionOf({
      bones: { a: { translation: held([x, 0, 0]), rotation: held(rotation), scale: held([scale, scale, scale]) } },
      morphs: { m: held(0.4) },
    });
  using animator = await animate(rig, keys(1, turn(Z, 1), 2));
  animator.play(keys(4, turn(X, 1), 3), { layer: "more", additive: true, weight: 0.5 });
  animator.evaluate(0);
  const turned = mat4.fromQuat(quat.multiply(turn(Z, 1), turn(X, 0.5)));
  assertClose(animator.boneMatrix("a"), mat4.setTranslation(mat4.uniformScale(turned, 4), [3, 0, 0]));
  assertClose(animator.morphWeights[0], 0.6);
});

Deno.test("IK fades in and out with a motion that switches it", async () => {
  const bones = { "センター": { translation: held([0, -3, 0]) } };
  using animator = await animate(limbs(), motionOf({ bones }));
  animator.play(motionOf({ bones, ik: { "左足ＩＫ": held(0) } }), { fade: 1 });
  const heights = Array.from(
    { length: 21 },
    (_, step) => (animator.evaluate(step / 20), positionOf(animator, "左足首")[1]),
  );
  assertClose([heights[0], heights[20]], [1, -2], 0.01);
  assertClose(heights.slice(1), heights.slice(0, -1), 0.3);
});

Deno.test("setBone and setMorph replace or add to the parts that they give, until they are lifted", async () => {
  using animator = await animate(rig, [rolled(0.5), standAt(3), motionOf({ morphs: { m: held(0.5) } })]);
  const before = animator.pose.data.slice();
  animator.setBone("a", { rotation: [0, 0, 1] });
  animator.setMorph("m", 0);
  assertClose([...xAt(animator, 0), animator.morphWeights[0]], [3, 0]);
  assertRoll(animator, "a", 1);
  animator.setBone("a", { rotation: turn(Z, 1), translation: [1, 0, 0], additive: true });
  assertClose(xAt(animator, 0), [4]);
  assertRoll(animator, "a", 1.5);
  animator.setBone("a", null);
  animator.setMorph("m", null);
  animator.evaluate(0);
  assert.deepEqual(animator.pose.data, before);
});

Deno.test("setBone's scale replaces the rest scale, or multiplies it when additive", async () => {
  using animator = await animate(
    rigOf({ a: { rest: { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [2, 2, 2] } } }),
  );
  const sizeWith = (additive) => {
    animator.setBone("a", { scale: [3, 3, 3], additive });
    animator.evaluate(0);
    return animator.boneMatrix("a")[0];
  };
  assertClose([sizeWith(false), sizeWith(true)], [3, 6]);
});

Deno.test("a program that plays thousands of times keeps a bounded past", async () => {
  const sizes = new Map(), { schedule } = Layer.prototype;
  Layer.prototype.schedule = function (change) {
    schedule.call(this, change);
    sizes.set(this.name, Math.max(sizes.get(this.name) ?? 0, this.changes.length));
  };
  try {
    using animator = await animate(rig);
    for (let step = 0; step < 2000; step++) {
      animator.evaluate(step / 60);
      animator.play(walk, { fade: 1e6, layer: "slow" });
      animator.play(walk, { fade: 1, at: 0, layer: "paused" });
      animator.play(standAt(step), { layer: "top" });
      animator.play(walk, { layer: `once ${step}` });
      animator.stop({ layer: `once ${step}` });
    }
    assert.ok(Math.max(...sizes.values()) < 100);
    assert.throws(() => animator.setWeight("once 0", 1), odoriError("usage"));
    assertClose(xAt(animator, 1999 / 60, 1950 / 60), [1999, 1950]);
  } finally {
    Layer.prototype.schedule = schedule;
  }
});

Deno.test("a long schedule that is laid down in advance is kept whole", async () => {
  using animator = await animate(rig);
  for (let second = 0; second < 300; second++) animator.play(standAt(second), { at: second });
  assertClose(xAt(animator, 299, 1), [299, 1]);
});
