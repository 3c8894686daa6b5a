import assert from "node:assert/strict";
import { createAnimator } from "../../../anim/mod.ts";
import { capsule, createModel, createMotion, cube, withSkeleton } from "../../../core/mod.ts";
import { assertClose, odoriError } from "../../support/assert.js";
import { leavesAlone, posedPositions, rows, sum } from "../../support/meshes.js";
import { fc, forAll, point } from "../../support/property.js";

const chain = (count) =>
  Array.from({ length: count }, (_, y) => ({ name: `${y}`, position: [0, y, 0], ...y > 0 && { parent: `${y - 1}` } }));
const points = (positions) => createModel({ positions }, { topology: "point-list" });

/** Each vertex's weight for every bone. */
function weightTable({ mesh, bones }) {
  return rows(mesh.boneWeights, 4).map((weights, vertex) => {
    const row = bones.map(() => 0);
    weights.forEach((weight, slot) => row[mesh.boneIndices[vertex * 4 + slot]] += weight);
    return row;
  });
}

Deno.test("the capsule bends about its pivots, whatever order they come in", async () => {
  const mesh = capsule({ radius: 0.2, height: 3, center: [0, 1.5, 0], segments: 8 });
  const motion = createMotion({ bones: { 1: [{ time: 0, rotation: [0, 0, Math.PI / 2] }] } });
  for (const pivots of [chain(4), chain(4).reverse()]) {
    const model = await leavesAlone([mesh, pivots], () => withSkeleton(mesh, pivots));
    assertClose(await posedPositions(model, 0), mesh.mesh.positions);
    const posed = await posedPositions(model, 0, { motion });
    assertClose(posed.slice(0, 3), [-2, 1, 0], 1e-4, "top");
    assertClose(posed.slice(-3), [0, 0, 0], 1e-4, "foot");
  }
});

Deno.test("weights sum to 1, split evenly at a joint, and change smoothly as bones drop out", () => {
  forAll([fc.array(point(2), { minLength: 1, maxLength: 8 }), point(2)], (positions, vertex) => {
    const pivots = positions.map((position, at) => ({ ...chain(8)[at], position }));
    for (const row of weightTable(withSkeleton(points([...vertex, ...positions[0]]), pivots))) {
      assertClose(sum(row), 1);
      assert.ok(row.every((weight) => weight >= 0));
    }
  });
  const along = Array.from({ length: 701 }, (_, step) => [1, step / 100, 0]).flat();
  const table = weightTable(withSkeleton(points(along), chain(8), { falloff: 2 }));
  assertClose(table[300][2], table[300][3]);
  table.slice(1).forEach((row, step) => assertClose(row, table[step], 0.01));
});

Deno.test("a wrong skeleton is named", () => {
  const [a, b] = chain(2);
  const posed = { ...cube(), bones: [{ ...cube().bones[0], position: [1, 0, 0], inverseBind: new Float32Array(16) }] };
  for (
    const [args, pattern] of [
      [[cube(), []], /pivots must be a list/],
      [[cube(), [a, a]], /Two pivots are named "0"/],
      [[cube(), [b]], /parent of "1", "0", is not a pivot/],
      [[cube(), [{ ...a, parent: "1" }, b]], /its own ancestor/],
      [[cube(), [{ name: "x" }]], /position of "x"/],
      [[cube(), [a], { falloff: 0 }], /falloff/],
      [[posed, [a]], /static mesh/],
    ]
  ) assert.throws(() => withSkeleton(...args), odoriError("usage", pattern));
});

Deno.test("keys may come in any order, and each part runs through its own", async () => {
  const keys = {
    bones: {
      root: [{ time: 2, translation: [4, 0, 0], scale: 3 }, { time: 0, scale: 1, translation: [0, 0, 0] }, {
        time: 1,
        rotation: [0, 0, 0, 2],
      }],
    },
  };
  const motion = await leavesAlone(keys, () => createMotion(keys));
  assert.equal(motion.duration, 2);
  assertClose(await posedPositions(points([1, 1, 1]), 0.5, { motion }), [2.5, 1.5, 1.5]);
});

Deno.test("easings follow their Bézier curves", async () => {
  const bezier = (a, b, s) => 3 * (1 - s) ** 2 * s * a + 3 * (1 - s) * s * s * b + s ** 3;
  const valueAt = async (time, options, keyEasing) => {
    const keys = [{ time: 0, translation: [0, 0, 0] }, { time: 1, translation: [1, 0, 0], easing: keyEasing }];
    using animator = await createAnimator(cube(), { motion: createMotion({ bones: { root: keys } }, options) });
    animator.evaluate(time);
    return animator.boneMatrix("root")[12];
  };
  const curves = [["ease-in", 0.42, 0, 1, 1], ["ease-out", 0, 0, 0.58, 1], ["ease-in-out", 0.42, 0, 0.58, 1], [
    [0.1, 0.9, 0.3, 1],
    0.1,
    0.9,
    0.3,
    1,
  ]];
  for (const [easing, x1, y1, x2, y2] of curves) {
    assertClose(await valueAt(bezier(x1, x2, 0.3), { easing }), bezier(y1, y2, 0.3), 0.01);
    assertClose(await valueAt(bezier(x1, x2, 0.7), {}, easing), bezier(y1, y2, 0.7), 0.01);
  }
  assertClose(await valueAt(0.3, { easing: "ease-in" }, "linear"), 0.3, 1e-3);
  assertClose([await valueAt(0.99, { easing: "step" }), await valueAt(1, { easing: "step" })], [0, 1]);
});

Deno.test("wrong keys are named", () => {
  const bone = (...keys) => ({ bones: { arm: keys } });
  for (
    const [keys, pattern] of [
      [{ arm: [] }, /bones, morphs, not "arm"/],
      [bone(), /"arm" needs a list of at least one key/],
      [bone({ time: -1 }), /time from 0 up/],
      [bone({ time: 0, position: [0, 0, 0] }), /not "position"/],
      [bone({ time: 0, rotation: [0, 0] }), /rotation of "arm"/],
      [bone({ time: 1, scale: 1 }, { time: 1, scale: 2 }), /at time 1/],
      [bone({ time: 0, scale: 1, easing: "bounce" }), /easing must be one of/],
      [bone({ time: 0, scale: 1, easing: [0, -1, 1, 1] }), /from 0 to 1/],
      [{ morphs: { smile: [{ time: 0 }] } }, /weight of "smile"/],
    ]
  ) assert.throws(() => createMotion(keys), odoriError("usage", pattern));
});
