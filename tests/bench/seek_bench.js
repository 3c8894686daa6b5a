// Poses, physics and seeks on one thread, in turns with a release's.
import assert from "node:assert/strict";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { sharedTest, WAVEFILE } from "../support/shared.js";
import { median, race, report } from "./support/measure.js";
import { BASELINE, bySide, checkOutRelease, MODELS } from "./support/release.js";

/** For each side, a function that makes a character who loops the dance. */
async function openers(release, file) {
  const sides = {};
  for (const [side, root] of Object.entries(release.roots)) {
    const { createAnimator, loadModel, loadMotion } = await import(pathToFileURL(path.join(root, "mod.ts")).href);
    const [model, motion] = await Promise.all([loadModel(file), loadMotion(WAVEFILE)]);
    sides[side] = (physics) => createAnimator(model, { motion, loop: true, physics, onWarning() {} });
  }
  return sides;
}

/** The joints have been made stiffer since the release, so hair hangs a little differently. */
function assertSamePose(ours, other, mostApart) {
  const apart = ours.reduce((sum, value, at) => sum + Math.abs(value - other[at]), 0) / ours.length;
  assert.ok(apart < mostApart, `The skin matrices are ${apart} apart on average`);
}

async function raceThroughDance(sides, { physics, rounds }) {
  const poses = {};
  const times = await race(
    bySide(sides, (open, side) => async () => {
      using animator = await open(physics);
      for (let frame = 0; frame < 900; frame++) animator.evaluate(frame / 30);
      poses[side] = animator.skinMatrices.slice();
    }),
    { rounds },
  );
  assertSamePose(poses.ours, poses.other, physics ? 0.5 : 1e-4);
  return times;
}

/** The milliseconds of a seek back by two seconds from `time`, and the pose that it gives. */
function seekBack(animator, time) {
  animator.evaluate(time);
  const start = performance.now();
  animator.evaluate(time - 2);
  return { ms: performance.now() - start, pose: animator.skinMatrices.slice() };
}

for (const [name, file] of MODELS) {
  sharedTest(`posing and seeking ${name}`, async () => {
    using release = checkOutRelease();
    const sides = await openers(release, file), row = { against: BASELINE, unit: "ms" };
    report(`900 poses of ${name}`, {
      ...await raceThroughDance(sides, { physics: false, rounds: 40 }),
      ...row,
      atLeast: 1,
    });
    const simulated = await raceThroughDance(sides, { physics: true, rounds: 5 });
    report(`30 s of pose and physics of ${name}`, { ...simulated, ...row, atLeast: 1.3 });

    using ours = await sides.ours(true), other = await sides.other(true);
    const rounds = Array.from({ length: 5 }, () => [ours, other].map((animator) => seekBack(animator, 30)));
    assertSamePose(rounds[0][0].pose, rounds[0][1].pose, 0.5);
    const [mine, theirs] = [0, 1].map((side) => median(...rounds.map((round) => round[side].ms)));
    report(`A seek from 30 s to 28 s of ${name}`, { ours: mine, other: theirs, ...row, atLeast: 5 });
    const pairs = Array.from({ length: 15 }, () => [30, 300].map((time) => seekBack(ours, time).ms));
    const [early, late] = [0, 1].map((which) => median(...pairs.map((pair) => pair[which])));
    report("  from 300 s to 298 s", { ours: late, other: early, against: "at 30 s", unit: "ms", atMost: 1 });
  });
}
