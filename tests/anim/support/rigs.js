// Small rigs and motions, and the maths to check them with.
import { createAnimator } from "../../../anim/mod.ts";
import { completeModel } from "../../../core/model.ts";
import { completeMotion } from "../../../core/motion.ts";
import { completeBone } from "../../../core/skeleton.ts";
import { assertClose } from "../../support/assert.js";

export const X = [1, 0, 0], Y = [0, 1, 0], Z = [0, 0, 1];

/** A model of `bones`, by name, whose `parent` and `append.bone` are names too. So are the bones of `ikChains`. */
export function rigOf(bones, { ikChains = [], morphs = [], ...parts } = {}) {
  const index = (name) => Object.keys(bones).indexOf(name);
  return completeModel({
    ...parts,
    bones: Object.entries(bones).map(([name, { parent, append, ...bone }]) =>
      completeBone({
        ...bone,
        name,
        parent: index(parent),
        append: append &&
          { ratio: 1, rotation: true, translation: false, local: false, ...append, bone: index(append.bone) },
      })
    ),
    ikChains: ikChains.map(({ goal, effector, links, iterations = 40, stepLimit = 2 }) => ({
      goal: index(goal),
      effector: index(effector),
      iterations,
      stepLimit,
      links: links.map(({ bone, limits }) => ({ bone: index(bone), limits })),
    })),
    morphs: morphs.map((morph) => ({ englishName: "", panel: 4, ...morph })),
  });
}

/** A vertex morph as a worker gets it, with its arrays emptied. */
export const vertexMorph = (name, parts) => ({
  name,
  kind: "vertex",
  vertices: new Uint32Array(),
  positions: new Float32Array(),
  ...parts,
});

/** A track from `[time, value]` pairs. */
export function track(keys, interpolation = "linear", curves = undefined) {
  return {
    times: Float64Array.from(keys, ([time]) => time),
    values: Float32Array.from(keys.flatMap(([, value]) => value)),
    interpolation,
    curves: curves && Uint8Array.from(curves.flat(2)),
  };
}

export const held = (value) => track([[0, value]]);

/** A motion from tracks by name. */
export function motionOf({ bones = {}, morphs = {}, ik = {}, ...parts }) {
  return completeMotion({
    ...parts,
    bones: Object.entries(bones).map(([name, tracks]) => ({ name, ...tracks })),
    morphs: Object.entries(morphs).map(([name, weight]) => ({ name, weight })),
    ik: Object.entries(ik).map(([name, enabled]) => ({ name, enabled })),
  });
}

/** An animator without physics, posed at time 0, for which any warning is a failure. */
export async function animate(rig, motion, options) {
  const onWarning = (message) => {
    throw new Error(`Unexpected warning: ${message}`);
  };
  const animator = await createAnimator(rig, { motion, physics: false, onWarning, ...options });
  animator.evaluate(0);
  return animator;
}

export function turn(axis, angle) {
  const sin = Math.sin(angle / 2) / Math.hypot(...axis);
  return [...axis.map((part) => part * sin), Math.cos(angle / 2)];
}

export const positionOf = (animator, bone) => [...animator.boneMatrix(bone).subarray(12, 15)];
export const distance = (a, b) => Math.hypot(...a.map((part, axis) => part - b[axis]));

/** Asserts that a bone is turned by `angle` about Z in model space, and no other way. */
export function assertRoll(animator, bone, angle) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  assertClose(animator.boneMatrix(bone).subarray(0, 8), [cos, sin, 0, 0, -sin, cos, 0, 0], 1e-5, bone);
}

/** Ordinary numbers, with none of the exact ties that fast-check favours and that two right answers break differently. */
export function randomFrom(seed) {
  let state = seed >>> 0;
  const unit = () => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x9e3779b9) >>> 0;
    return state / 2 ** 32;
  };
  const between = (min, max) => min + unit() * (max - min);
  const point = (size) => [0, 1, 2].map(() => between(-size, size));
  return {
    between,
    point,
    chance: (odds) => unit() < odds,
    pick: (list) => list[Math.floor(unit() * list.length)],
    rotation: (most = Math.PI) => turn(point(1), between(0, most)),
  };
}

/** Runs `check` with `runs` generators, and names the seed of one that fails. */
export async function forSeeds(runs, check) {
  for (let seed = 1; seed <= runs; seed++) {
    try {
      await check(randomFrom(seed * 0x51ed270b));
    } catch (cause) {
      throw new Error(`Seed ${seed}: ${cause.message}`, { cause });
    }
  }
}

const KNEE = { min: [0.01, 0, 0], max: [Math.PI, 0, 0] };

/** A left leg and arm as modern MMD models have them: IK, bones that append from its links, twists and a sleeve. */
export function limbs(parts) {
  return rigOf({
    "センター": { position: [0, 8, 0] },
    "左足": { parent: "センター", position: [1, 10, 0] },
    "左ひざ": { parent: "左足", position: [1, 5.5, 0.1] },
    "左足首": { parent: "左ひざ", position: [1, 1, 0] },
    "左つま先": { parent: "左足首", position: [1, 0, 2] },
    "左足ＩＫ": { position: [1, 1, 0] },
    "左つま先ＩＫ": { parent: "左足ＩＫ", position: [1, 0, 2] },
    "左足D": { parent: "センター", position: [1, 10, 0], layer: 1, append: { bone: "左足" } },
    "左ひざD": { parent: "左足D", position: [1, 5.5, 0.1], layer: 1, append: { bone: "左ひざ" } },
    "左足首D": { parent: "左ひざD", position: [1, 1, 0], layer: 1, append: { bone: "左足首" } },
    "上半身": { parent: "センター", position: [0, 11, 0] },
    "頭": { parent: "上半身", position: [0, 16, 0] },
    "両目": { parent: "頭", position: [0, 17, 0] },
    "左目": { parent: "頭", position: [0.5, 17, 1], append: { bone: "両目", ratio: 0.5 } },
    "左腕": { parent: "上半身", position: [2, 15, 0] },
    "左腕捩": { parent: "左腕", position: [3.5, 15, 0], fixedAxis: X },
    "左ひじ": { parent: "左腕捩", position: [5, 15, 0] },
    "左手捩": { parent: "左ひじ", position: [6, 15, 0], fixedAxis: X },
    "左手首": { parent: "左手捩", position: [7.5, 15, 0] },
    "袖": { parent: "上半身", position: [2, 15, 0] },
    "袖先": { parent: "袖", position: [5, 15, 0] },
    "袖IK": { parent: "左腕", position: [5, 15, 0] },
  }, {
    ikChains: [
      { goal: "左足ＩＫ", effector: "左足首", links: [{ bone: "左ひざ", limits: KNEE }, { bone: "左足" }] },
      { goal: "左つま先ＩＫ", effector: "左つま先", links: [{ bone: "左足首" }], iterations: 3, stepLimit: 4 },
      { goal: "袖IK", effector: "袖先", links: [{ bone: "袖" }], stepLimit: 4 },
    ],
    ...parts,
  });
}
