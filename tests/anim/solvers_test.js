import assert from "node:assert/strict";
import { mat4, vec3 } from "../../core/math.ts";
import { assertClose } from "../support/assert.js";
import { between, fc, forAll, point } from "../support/property.js";
import { eulerAngles } from "./support/plain_poser.js";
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
  turn,
  X,
  Y,
  Z,
} from "./support/rigs.js";

const NAMES = ["j0", "j1", "j2", "j3", "j4"];

/** Five bones up Y, a unit apart. */
const line = rigOf(Object.fromEntries(NAMES.map((name, i) => [name, { parent: NAMES[i - 1], position: [0, i, 0] }])));

/** Five bones as glTF has them: each with its own axes, under a root that is scaled and may be mirrored. */
function randomLine(random) {
  const size = random.pick([0.01, 1, 100]), scale = [size * random.pick([1, -1]), size, size];
  const bone = (i) => ({
    parent: NAMES[i - 1],
    rest: {
      translation: [0, random.between(0.5, 2), 0],
      rotation: random.rotation(),
      scale: i === 0 ? scale : [1, 1, 1],
    },
  });
  return { size, rig: rigOf(Object.fromEntries(NAMES.map((name, i) => [name, bone(i)]))) };
}

const positions = (animator, names) => names.map((name) => positionOf(animator, name));
const lengths = (points) => points.slice(1).map((point, i) => distance(point, points[i]));
const localOf = (animator, i) => mat4.multiply(mat4.inverse(animator.boneMatrix(i - 1)), animator.boneMatrix(i));

/** The unit vector from the line through `from` and `to`, out to `point`. */
function sideOf(point, from, to) {
  const along = vec3.normalize(vec3.subtract(to, from)), offset = vec3.subtract(point, from);
  return vec3.normalize(vec3.addScaled(offset, along, -vec3.dot(offset, along)));
}

Deno.test("reach keeps lengths and gets as near as an arm can, through twist bones", async () => {
  const bones = { "左腕捩": { rotation: held(turn(X, 1)) }, "左手捩": { rotation: held(turn(X, -2)) } };
  using animator = await animate(limbs(), motionOf({ bones }));
  const onAxis = between(-8, 8).map((x) => [x, 0, 0]);
  forAll([fc.oneof(point(6), onAxis), fc.option(point(9), { nil: undefined })], (offset, pole) => {
    const goal = [2 + offset[0], 15 + offset[1], offset[2]], away = Math.hypot(...offset);
    animator.reach("leftWrist", { goal, pole });
    animator.evaluate(0);
    const points = positions(animator, ["左腕", "左ひじ", "左手首"]);
    assertClose(lengths(points), [3, 2.5]);
    assertClose(distance(points[2], goal), Math.max(away - 5.5, 0.5 - away, 0), 1e-4);
  }, { runs: 1000 });
});

Deno.test("reach works on bones with their own axes and scale, and bends towards the pole", () =>
  forSeeds(200, async (random) => {
    const { rig, size } = randomLine(random);
    using animator = await animate(rig);
    const before = positions(animator, ["j2", "j3", "j4"]), [a, b] = lengths(before);
    const away = Math.abs(a - b) + random.between(0.05, 0.95) * 2 * Math.min(a, b);
    const goal = vec3.addScaled(before[0], vec3.normalize(random.point(1)), away), pole = random.point(9 * size);
    animator.reach("j4", { goal, pole });
    animator.evaluate(0);
    const [root, middle, tip] = positions(animator, ["j2", "j3", "j4"]);
    assertClose([...tip, ...root, ...lengths([root, middle, tip])], [...goal, ...before[0], a, b], 1e-4 * size);
    assertClose(sideOf(middle, root, tip), sideOf(pole, root, tip), 1e-3);
  }));

Deno.test("without a pole a bent limb keeps its side, and straight knees and elbows bend as a person's do", async () => {
  using bent = await animate(line, motionOf({ bones: { j3: { rotation: held(turn(Z, 0.1)) } } }));
  bent.reach("j4", { goal: [0, 3, 0] });
  bent.evaluate(0);
  assertClose(positionOf(bent, "j3"), [Math.sqrt(0.75), 2.5, 0]);

  using person = await animate(limbs());
  person.reach("leftWrist", { goal: [5, 15, 0] });
  person.reach("leftAnkle", { goal: [1, 5, 0] });
  person.evaluate(0);
  assert.ok(positionOf(person, "leftElbow")[2] < -2 && positionOf(person, "leftKnee")[2] > 3);
});

Deno.test("reach overrules the file's chain on its limb, and what follows the limb comes along", async () => {
  using animator = await animate(limbs(), motionOf({ bones: { "センター": { translation: held([0, -2, 0]) } } }));
  const before = animator.pose.data.slice();
  animator.reach("leftAnkle", { goal: [3, 3, 4] });
  animator.reach("leftWrist", { goal: [3, 11, 3] });
  animator.evaluate(0);
  assertClose(positionOf(animator, "左足首"), [3, 3, 4]);
  assertClose(animator.boneMatrix("左足首D"), animator.boneMatrix("左足首"));
  assertClose(positionOf(animator, "袖先"), positionOf(animator, "左ひじ"), 1e-3);

  animator.reach("leftAnkle", null);
  animator.reach("leftWrist", { goal: [3, 11, 3], weight: 0 });
  animator.evaluate(0);
  assert.deepEqual(animator.pose.data, before);
});

Deno.test("reach takes named joints", async () => {
  using animator = await animate(line);
  animator.reach("j4", { goal: [2, 2, 0], joints: ["j2", "j0"] });
  animator.evaluate(0);
  assertClose([...positionOf(animator, "j4"), distance(positionOf(animator, "j2"), [2, 2, 0])], [2, 2, 0, 2]);
});

Deno.test("goals are met from the root outwards, in whatever order they were set", async () => {
  using animator = await animate(limbs());
  animator.reach("leftWrist", { goal: [4, 13, 3] });
  animator.lookAt("head", { goal: [9, 16, 9], limit: 3 });
  animator.bend("head", { goal: [0, 15, 3], links: 1 });
  animator.evaluate(0);
  assertClose(positions(animator, ["head", "leftWrist"]).flat(), [0, 15, 3, 4, 13, 3], 1e-4);
  assertClose(animator.boneMatrix("head").subarray(8, 11), vec3.normalize([9, 1, 6]));
});

Deno.test("bend keeps lengths and reaches what is in range, on the chain's own line too", async () => {
  using animator = await animate(line);
  const onLine = fc.oneof(between(-3.6, 3.6), fc.integer({ min: -3, max: 3 })).map((y) => [0, y, 0]);
  forAll([fc.oneof(point(2.1), onLine)], (goal) => {
    animator.bend("j4", { goal, links: 4 });
    animator.evaluate(0);
    assertClose(lengths(positions(animator, NAMES)), [1, 1, 1, 1]);
    assertClose(positionOf(animator, "j4"), goal, 0.01);
  }, { runs: 1000 });
});

Deno.test("bend points straight at a goal that is out of range", async () => {
  using animator = await animate(line);
  for (const goal of [[9, 0, 0], [0, 9, 0], [0, -9, 0]]) {
    animator.bend("j4", { goal, links: 4 });
    animator.evaluate(0);
    assertClose(positionOf(animator, "j4"), goal.map((part) => part * 4 / 9), 0.01);
  }
});

Deno.test("bend reaches on bones with their own axes and scale", () =>
  forSeeds(100, async (random) => {
    const { rig, size } = randomLine(random);
    const bones = Object.fromEntries(NAMES.map((name) => [name, { rotation: held(random.rotation(0.7)) }]));
    const goal = positionOf(await animate(rig, motionOf({ bones })), "j4");
    using animator = await animate(rig);
    animator.bend("j4", { goal, links: 4, iterations: 500 });
    animator.evaluate(0);
    assertClose(positionOf(animator, "j4"), goal, 0.01 * size);
  }));

Deno.test("bend keeps each resulting angle within its limits, even if the motion did not", async () => {
  using animator = await animate(line, motionOf({ bones: { j2: { rotation: held(turn([1, 1, 1], 2)) } } }));
  const range = (most) =>
    fc.oneof(
      fc.constant([0, 0]),
      fc.tuple(between(-most, most), between(-most, most)).map((pair) => pair.sort((a, b) => a - b)),
    );
  // X has the narrowest range that can be, so the angles compose as Y·X·Z.
  const link = fc.tuple(range(3), range(3)).map(([y, z]) => ({ min: [0, y[0], z[0]], max: [0, y[1], z[1]] }));
  forAll([point(5), fc.tuple(link, link, link)], (goal, limits) => {
    animator.bend("j4", { goal, links: limits.map((limit, i) => ({ bone: NAMES[3 - i], ...limit })), iterations: 8 });
    animator.evaluate(0);
    limits.forEach(({ min, max }, i) => {
      const angles = eulerAngles(localOf(animator, 3 - i), [1, 0, 2]);
      assertClose(angles, angles.map((angle, axis) => Math.max(min[axis], Math.min(angle, max[axis]))), 1e-4);
    });
  }, { runs: 500 });
});

Deno.test("bend reaches with a one-way hinge, from straight", async () => {
  using animator = await animate(line);
  for (const [min, max] of [[0, 2.8], [-2.8, 0]]) {
    const links = [{ bone: "j3", min: [min, 0, 0], max: [max, 0, 0] }, "j2"];
    forAll([fc.oneof(point(1), fc.constant(Y)), between(0.6, 1.8)], (direction, away) => {
      fc.pre(Math.hypot(...direction) > 0.01);
      const goal = vec3.addScaled([0, 2, 0], vec3.normalize(direction), away);
      animator.bend("j4", { goal, links });
      animator.evaluate(0);
      assertClose(positionOf(animator, "j4"), goal, 0.01);
    });
  }
});

Deno.test("lookAt faces the goal, or turns by its limit times its weight", async () => {
  using animator = await animate(line);
  const look = (options) => {
    animator.lookAt("j0", { goal: [0, 5, 0], forward: X, ...options });
    animator.evaluate(0);
  };
  for (
    const [options, angle] of [[{ limit: 3 }, Math.PI / 2], [{}, 1], [{ weight: 0.5 }, 0.5], [{ goal: [0, 0, 0] }, 0]]
  ) {
    look(options);
    assertRoll(animator, "j0", angle);
  }
  look({ goal: [-1, 0, 0], limit: 4 });
  assertClose(animator.boneMatrix("j0"), mat4.rotationY(Math.PI));
});

Deno.test("lookAt's forward is in model space at rest, whatever axes the bone has", () =>
  forSeeds(100, async (random) => {
    const { rig, size } = randomLine(random), name = random.pick(NAMES), goal = random.point(20 * size);
    const forward = vec3.transformMat4Upper3x3(Z, mat4.inverse((await animate(rig)).boneMatrix(name)));
    using animator = await animate(rig, motionOf({ bones: { j0: { rotation: held(random.rotation()) } } }));
    animator.lookAt(name, { goal, limit: Math.PI });
    animator.evaluate(0);
    const facing = vec3.normalize(vec3.transformMat4Upper3x3(forward, animator.boneMatrix(name)));
    assertClose(facing, vec3.normalize(vec3.subtract(goal, positionOf(animator, name))), 1e-4);
  }));

Deno.test("eyes that append from the bone that looks take their share", async () => {
  using animator = await animate(limbs());
  animator.lookAt("eyes", { goal: [5, 17, 5] });
  animator.evaluate(0);
  assertClose(animator.boneMatrix("leftEye").subarray(0, 12), mat4.rotationY(Math.PI / 8).subarray(0, 12));
});

Deno.test("no solver gives NaN for bones of no length or scale, or for goals on top of joints", async () => {
  const limits = { min: [0.01, 0, 0], max: [3, 0, 0] };
  const ikChains = [{ goal: "goal", effector: "j4", links: [{ bone: "j3", limits }, { bone: "j2" }] }];
  using animator = await animate(
    rigOf({ ...Object.fromEntries(NAMES.map((name, i) => [name, { parent: NAMES[i - 1] }])), goal: {} }, { ikChains }),
  );
  const place = fc.oneof(fc.constantFrom([0, 0, 0], X, Y, Z, [0, -1, 0]), point(2), point(1e-160), point(1e6));
  const scale = fc.constantFrom([1, 1, 1], [1, 1, 1], [1, 1, 1], [1, 1, 1], [0, 0, 0], [1, 0, -2]);
  const bones = fc.array(fc.record({ translation: place, scale }), { minLength: 6, maxLength: 6 });
  const controls = { reach: { pole: X }, bend: { links: 3, iterations: 4 }, lookAt: {} };
  forAll([bones, place, fc.subarray(Object.keys(controls))], (poses, goal, used) => {
    poses.forEach((pose, bone) => animator.setBone([...NAMES, "goal"][bone], pose));
    for (const [name, options] of Object.entries(controls)) {
      animator[name]("j4", used.includes(name) ? { goal, ...options } : null);
    }
    animator.evaluate(0);
    assert.ok(animator.pose.data.every(Number.isFinite));
  }, { runs: 3000 });
});
