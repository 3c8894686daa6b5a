// Holding poses against babylon-mmd's, with the tolerances of its compare-pose.js.
import assert from "node:assert/strict";

export const WORST = 0.1;
const MEDIAN = 0.01;

/** How far the worst bone is from `positions`, which are in MMD's left-handed space and may have gaps. */
export function worstDistance(animator, names, positions) {
  const distances = names.flatMap((name, bone) => {
    if (!positions[bone] || names.indexOf(name) !== bone) return [];
    const [x, y, z] = animator.boneMatrix(name).subarray(12);
    return Math.hypot(x - positions[bone][0], y - positions[bone][1], -z - positions[bone][2]);
  });
  assert.ok(distances.length > 0, "no bone was compared");
  return Math.max(...distances);
}

/** Takes the worst distance of each frame. */
export function assertPosesAgree(distances) {
  const sorted = distances.toSorted((a, b) => a - b), median = sorted[sorted.length >> 1];
  assert.ok(sorted.every((distance) => distance <= WORST), `the worst bone is ${Math.max(...sorted)} away`);
  assert.ok(median <= MEDIAN, `the median of the worst bones is ${median}`);
}
