// Holding poses against babylon-mmd's, with the tolerances of its compare-pose.js.
import assert from "node:assert/strict";

export const WORST = 0.1;
const MEDIAN = 0.01;

/**
 * The model as babylon-mmd 1.3.0 reads it. In a PMD it takes the knees' limits of 0.5° and 180° for radians, so that
 * they never straighten, and it makes no working append of the bones of types 5 and 9.
 */
export function asBabylonReads(model) {
  if (model.format !== "pmd") return model;
  const limits = { min: [0.5, 0, 0], max: [180, 0, 0] };
  return {
    ...model,
    bones: model.bones.map((bone) => ({ ...bone, append: undefined })),
    ikChains: model.ikChains.map((chain) => ({
      ...chain,
      links: chain.links.map((link) => link.limits ? { ...link, limits } : link),
    })),
  };
}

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
