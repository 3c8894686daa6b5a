import assert from "node:assert/strict";
import { mat4 } from "../../core/math.ts";
import { completeModel } from "../../core/model.ts";
import { restPose } from "../../core/pose.ts";
import { completeBone, inverseBindMatrix } from "../../core/skeleton.ts";
import { assertClose } from "../support/assert.js";
import { poseByTheBook } from "./support/plain_poser.js";
import {
  animate,
  assertRoll,
  distance,
  forSeeds,
  held,
  limbs,
  motionOf,
  positionOf,
  rigOf,
  track,
  turn,
  X,
  Z,
} from "./support/rigs.js";

/** Poses `rig` by random keys on some of its bones, and holds its bone and skin matrices against the plain poser's. */
async function assertByTheBook(rig, random, { tolerance = 1e-4, keyFor = () => ({}) } = {}) {
  const keys = rig.bones.map((bone) => ({
    translation: random.chance(0.4) ? random.point(0.5) : [0, 0, 0],
    rotation: random.chance(0.6) ? random.rotation(1.5) : [0, 0, 0, 1],
    ...keyFor(bone),
  }));
  const tracksOf = (key) => Object.fromEntries(Object.entries(key).map(([part, value]) => [part, held(value)]));
  const bones = Object.fromEntries(keys.map((key, bone) => [rig.bones[bone].name, tracksOf(key)]));
  using animator = await animate(rig, motionOf({ bones }));
  poseByTheBook(rig, keys).forEach((matrix, bone) => {
    const skin = mat4.multiply(matrix, inverseBindMatrix(rig.bones[bone]));
    assertClose(animator.skinMatrices.subarray(bone * 16, bone * 16 + 16), skin, tolerance, `skin ${bone}`);
    assertClose(animator.boneMatrix(bone), matrix, tolerance, `bone ${bone}`);
  });
}

/** Bones in a shuffled order, so that many come before their parents. */
function randomTree(random, partsOf) {
  const names = Array.from({ length: 10 }, (_, index) => `b${index}`);
  const bones = names.map((name, index) => {
    const earlier = names.slice(0, index);
    return [name, { parent: random.pick([...earlier, undefined]), position: random.point(3), ...partsOf(earlier) }];
  });
  return rigOf(Object.fromEntries(bones.map((bone) => [random.between(0, 1), bone]).sort().map(([, bone]) => bone)));
}

function randomLimits(random) {
  const range = () => random.pick([[0, 0], [0, 0], [-1, 0.5], [0.3, -0.4], [0.01, 3], [-2, 2.5], [-4, -0.2]]);
  const ranges = [range(), range(), range()];
  return { min: ranges.map(([min]) => min), max: ranges.map(([, max]) => max) };
}

/** A goal, and a line of five bones with a sixth beside it. `linksOf` gives the chain. */
function randomChain(random, linksOf, iterations) {
  const bones = { side: { parent: "b0", position: random.point(2) } };
  for (let i = 0; i < 5; i++) bones[`b${i}`] = { parent: `b${i - 1}`, position: random.point(0.4).with(1, -i) };
  bones.goal = { position: random.point(2).with(1, random.between(-4, -2)) };
  const stepLimit = random.pick([0.1, 0.4, 2, 4]);
  return rigOf(bones, { ikChains: [{ goal: "goal", effector: "b4", links: linksOf(), iterations, stepLimit }] });
}

Deno.test("a rig with no motion has its rest pose", async () => {
  const rig = rigOf({ a: { position: [1, 2, 3] }, b: { parent: "a", position: [2, 2, 2] } });
  using animator = await animate(rig);
  assert.deepEqual(animator.pose.data, restPose(rig).data);
  assert.equal(animator.duration, 0);
});

Deno.test("a rig with no bones can be posed", async () => {
  using animator = await animate(rigOf({}));
  assert.equal(animator.skinMatrices.length, 0);
  assert.equal(animator.snapshot().bones.length, 0);
});

Deno.test("layers, appends and bones that come before their parents follow the rules", () =>
  forSeeds(150, (random) => {
    const rig = randomTree(random, (earlier) => ({
      layer: random.pick([0, 0, 1, 2]),
      afterPhysics: random.chance(0.2),
      append: earlier.length === 0 || random.chance(0.5) ? undefined : {
        bone: random.pick(earlier),
        ratio: random.pick([1, -1, 0.3, -0.5, 1.5]),
        rotation: random.chance(0.8),
        translation: random.chance(0.5),
        local: random.chance(0.3),
      },
    }));
    return assertByTheBook(rig, random);
  }));

Deno.test("rest transforms, negative scales and inverse binds mix with plain bones", () =>
  forSeeds(100, (random) => {
    const scale = () => [0, 1, 2].map(() => random.between(0.6, 1.4) * random.pick([1, 1, -1]));
    const rig = randomTree(random, () => ({
      ...random.chance(0.6) && { rest: { translation: random.point(2), rotation: random.rotation(), scale: scale() } },
      ...random.chance(0.6) && { inverseBind: mat4.translate(mat4.fromQuat(random.rotation()), random.point(2)) },
    }));
    return assertByTheBook(rig, random, { keyFor: () => random.chance(0.3) ? { scale: scale() } : {} });
  }));

Deno.test("CCD follows the rules with limits of every shape, and with gaps in the chain", () =>
  forSeeds(300, (random) => {
    const link = (bone) => ({ bone, limits: random.chance(0.6) ? randomLimits(random) : undefined });
    const links = () => ["b3", "b2", "b1", "b0"].filter(() => random.chance(0.7)).map(link);
    return assertByTheBook(randomChain(random, links, random.pick([1, 2, 5])), random, { tolerance: 1e-3 });
  }));

Deno.test("CCD follows the rules on legs, whatever the knee's key", () =>
  forSeeds(200, (random) => {
    const [min, max] = random.pick([[0.01, Math.PI], [-0.17, 2.88], [-Math.PI, -0.01], [0.5, 180]]);
    const links = () => [{ bone: "b3", limits: { min: [min, 0, 0], max: [max, 0, 0] } }, { bone: "b2" }];
    const keyFor = ({ name }) =>
      name === "b3" && random.chance(0.5) ? { rotation: turn(X, random.between(-1, 2)) } : {};
    return assertByTheBook(randomChain(random, links, random.pick([1, 3, 8, 12])), random, { tolerance: 1e-3, keyFor });
  }));

Deno.test("CCD follows the rules with links that are out of order, off the path or scaled", () =>
  forSeeds(100, (random) => {
    const links = () => [0, 1, 2].map(() => ({ bone: random.pick(["b0", "b1", "b2", "b3", "side"]) }));
    const keyFor = () => random.chance(0.2) ? { scale: [1.5, 1.5, 1.5] } : {};
    return assertByTheBook(randomChain(random, links, 3), random, { tolerance: 1e-3, keyFor });
  }));

Deno.test("a foot stays planted as the body sinks, and the bones that append from the leg follow it", async () => {
  using animator = await animate(limbs(), motionOf({ bones: { "センター": { translation: held([0, -3, 0]) } } }));
  assertClose(positionOf(animator, "左足首"), [1, 1, 0], 0.01);
  assertClose(positionOf(animator, "左つま先"), [1, 0, 2], 0.01);
  assert.ok(positionOf(animator, "左ひざ")[2] > 3, "the knee bends forwards");
  assertClose(animator.boneMatrix("左足首D"), animator.boneMatrix("左足首"));
});

Deno.test("IK switches step, and setIk overrules them until it is lifted", async () => {
  const bones = { "センター": { translation: held([0, -3, 0]) } };
  using animator = await animate(limbs(), motionOf({ bones, ik: { "左足ＩＫ": track([[0, 1], [1, 0]], "step") } }));
  const ankleAt = (time) => (animator.evaluate(time), positionOf(animator, "左足首")[1]);
  assertClose([ankleAt(0.99), ankleAt(1)], [1, -2], 0.01);
  animator.setIk("leftLegIk", true);
  assertClose(ankleAt(1), 1, 0.01);
  animator.setIk("leftLegIk", false);
  assertClose(ankleAt(0), -2);
  animator.setIk("leftLegIk", null);
  assertClose(ankleAt(0), 1, 0.01);
});

Deno.test("a fixed-axis bone keeps its key's whole angle, signed by the dot product", async () => {
  const rig = rigOf({ along: { fixedAxis: Z }, against: { fixedAxis: Z }, negated: { fixedAxis: Z } });
  const bones = {
    along: { rotation: held(turn([3, 0, 1], 0.8)) },
    against: { rotation: held(turn([3, 0, -1], 0.8)) },
    negated: { rotation: held(turn([3, 0, 1], 0.8).map((part) => -part)) },
  };
  using animator = await animate(rig, motionOf({ bones }));
  assertRoll(animator, "along", 0.8);
  assertRoll(animator, "against", -0.8);
  assertRoll(animator, "negated", 0.8);
});

Deno.test("a line of 20,000 bones is posed without recursion", async () => {
  const bone = (_, i) => completeBone({ name: `b${i}`, position: [0, -i, 0], parent: i < 19_999 ? i + 1 : -1 });
  const line = completeModel({ bones: Array.from({ length: 20_000 }, bone) });
  using animator = await animate(line, motionOf({ bones: { b19999: { translation: held([1, 0, 0]) } } }));
  assert.equal(distance(positionOf(animator, 0), [1, 0, 0]), 0);
});

Deno.test("a chain takes at most 256 iterations, each within its step limit", async () => {
  const ikChains = [{ goal: "goal", effector: "tip", links: [{ bone: "link" }], iterations: 1000, stepLimit: 0.001 }];
  const rig = rigOf({ link: {}, tip: { parent: "link", position: X }, goal: { position: [0, 1, 0] } }, { ikChains });
  assertRoll(await animate(rig), "link", 0.256);
});
