import assert from "node:assert/strict";
import { createAnimator } from "../../../anim/mod.ts";
import { vec3 } from "../../../core/math.ts";
import { completeMotion } from "../../../core/motion.ts";
import { completeBone } from "../../../core/skeleton.ts";
import { assertClose } from "../../support/assert.js";
import { body, pendulum, positionOf, slide, track } from "../../support/pendulum.js";

const DAMPED = { linearDamping: 0.99, angularDamping: 0.99 };
/** A push, and then a steady drift across it, since bones are smoothed once a character stands still. */
const SHOVE = slide([[0, 0, 0, 0], [0.2, 1, 0, 0], [10, 1, 0, 0.2]]);
const SHAKE = slide([[0, 0, 0, 0], [0.3, 3, 0, 1], [0.7, -2, 1, 0], [1.2, 0, 0, 0]]);

const open = (model, options) => createAnimator(model, { onWarning: assert.fail, ...options });

/** Where the bob is at `time`, seen from the pivot. */
function hang(animator, time, pose = "evaluate") {
  animator[pose](time);
  return [...vec3.subtract(positionOf(animator.boneMatrix("bob")), positionOf(animator.boneMatrix("string")))];
}

Deno.test("a pendulum swings with the period that its length, inertia and gravity give", async () => {
  using animator = await open(pendulum(), { motion: SHOVE });
  const crossings = [];
  for (let time = 0.5, last; time < 5; time += 1 / 240) {
    const [x] = hang(animator, time);
    if (last < 0 && x >= 0) crossings.push(time);
    last = x;
  }
  assertClose(crossings[1] - crossings[0], 2 * Math.PI * Math.sqrt((5 ** 2 + 0.4 * 4 ** 2) / (98 * 5)), 0.03);
});

Deno.test("gravity can be turned, and wind leans a body by its mean strength", async () => {
  using tilted = await open(pendulum({ bob: DAMPED }), { physics: { gravity: [60, -80, 0] } });
  assertClose(hang(tilted, 4), [3, -4, 0], 0.05);

  using blown = await open(pendulum({ bob: DAMPED }));
  blown.setPhysics({ wind: [0, 0, 20] });
  const leans = Array.from({ length: 600 }, (_, frame) => hang(blown, 1 + frame / 30)).map(([, y, z]) => z / -y);
  assertClose(leans.reduce((sum, lean) => sum + lean) / leans.length, 20 / 98, 0.02);
  assert.ok(Math.max(...leans) - Math.min(...leans) > 0.1, "the wind gusts");
});

Deno.test("gravity goes evenly from key to key, and holds after the last", async () => {
  const gravityKeys = [{ time: 0, gravity: [-60, -80, 0] }, { time: 40, gravity: [60, -80, 0] }];
  using animator = await open(pendulum({ bob: DAMPED }), { physics: { gravityKeys } });
  // A damped bob lags, and by as much at both times.
  const [[early], [late]] = [10, 30].map((time) => hang(animator, time));
  assertClose(late - early, 2 * 5 * Math.sin(Math.atan(30 / 80)), 0.05);
  assertClose(hang(animator, 44), [3, -4, 0], 0.05);
});

Deno.test("a joint keeps its limits, and a spring pulls back", async () => {
  const physics = { gravity: [98, 0, 0] };
  const limits = { turnMin: [0, 0, -0.4], turnMax: [0, 0, 0.1] };
  using limited = await open(pendulum({ bob: DAMPED, pivot: limits }), { physics });
  assertClose(hang(limited, 3), [5 * Math.sin(0.4), -5 * Math.cos(0.4), 0], 0.05);

  const leanWith = async (stiffness) => {
    const pivot = { turnMin: [0, 0, -1.2], turnMax: [0, 0, 1.2], turnSpring: [0, 0, stiffness] };
    using sprung = await open(pendulum({ bob: DAMPED, pivot }), { physics: { gravity: [50, 0, 0] } });
    return hang(sprung, 6)[0];
  };
  const [slack, soft, stiff] = [await leanWith(0), await leanWith(300), await leanWith(3000)];
  assert.ok(slack > soft + 0.5 && soft > stiff + 0.5 && stiff > 0, `${slack}, ${soft}, ${stiff}`);
});

/** A free body on bone `string`, above a slab whose top is at height 0. */
const dropped = (parts, slab = {}) =>
  pendulum({
    joints: [],
    bodies: [
      body({
        mode: "follow",
        shape: "box",
        size: [9, 1, 9],
        position: [0, -1, 0],
        group: 15,
        mask: 1,
        friction: 1,
        ...slab,
      }),
      body({ bone: 1, position: [0, 10, 0], mask: 1 << 15, friction: 1, ...DAMPED, ...parts }),
    ],
  });

for (
  const [shape, size, rotation, height] of [
    ["sphere", [1.5, 0, 0], [0, 0, 0], 1.5],
    ["box", [2, 0.75, 2], [0, 0, 0], 0.75],
    ["capsule", [0.5, 3, 0], [0, 0, Math.PI / 2], 0.5],
  ]
) {
  Deno.test(`a ${shape} comes to rest at the height that its size gives`, async () => {
    using animator = await open(dropped({ shape, size, rotation }));
    animator.evaluate(2);
    assertClose(animator.boneMatrix("string")[13], height, 0.05);
  });
}

Deno.test("bodies collide only if each has the other's group in its mask", async () => {
  for (const model of [dropped({ mask: 0x7fff }), dropped({}, { mask: 0xfffe })]) {
    using animator = await open(model, { physics: { ground: false } });
    animator.evaluate(2);
    assert.ok(animator.boneMatrix("string")[13] < -10);
  }
});

Deno.test("a body that drives only rotation leaves its bone on its parent", async () => {
  const slack = { moveMin: [0, -2, 0], moveMax: [0, 0, 0] }, physics = { gravity: [60, -80, 0] };
  using whole = await open(pendulum({ bob: DAMPED, pivot: slack }), { physics });
  using turning = await open(pendulum({ bob: { ...DAMPED, mode: "drive-rotation" }, pivot: slack }), { physics });
  assertClose(hang(turning, 4), hang(whole, 4), 1e-3);
  assertClose(positionOf(whole.boneMatrix("string")), [0, 8, 0], 0.05);
  assertClose(positionOf(turning.boneMatrix("string")), [0, 10, 0]);
});

Deno.test("an after-physics bone appends what physics did", async () => {
  const append = { bone: 1, ratio: 1, rotation: true, translation: false, local: true };
  const bones = [...pendulum().bones, completeBone({ name: "echo", afterPhysics: true, append })];
  using animator = await open(pendulum({ bob: DAMPED, bones }), { physics: { gravity: [60, -80, 0] } });
  animator.evaluate(4);
  assertClose(animator.boneMatrix("echo").subarray(4, 7), [-0.6, 0.8, 0], 0.02);
});

Deno.test("the motion's physics switch holds a bone to its keys, and lets it go", async () => {
  const motion = completeMotion({ bones: [{ name: "string", physics: track([[0, 0], [1, 1], [5, 0]], "step") }] });
  using animator = await open(pendulum({ bob: DAMPED }), { motion, physics: { gravity: [60, -80, 0] } });
  assertClose(hang(animator, 0.9), [0, -5, 0]);
  assertClose(hang(animator, 4.9), [3, -4, 0], 0.05);
  assertClose(hang(animator, 5.1), [0, -5, 0]);
});

Deno.test("an impulse morph adds its velocity once a frame", async () => {
  const offsets = [{ body: 1, local: false, velocity: [2, 0, 0], torque: [0, 0, 0] }];
  const model = pendulum({
    joints: [],
    morphs: [{ name: "push", englishName: "", panel: 4, kind: "impulse", offsets }],
  });
  const motion = completeMotion({ morphs: [{ name: "push", weight: track([[0, 0], [1, 1], [1.1, 0]], "step") }] });
  using animator = await open(model, { motion, physics: { gravity: [0, 0, 0] } });
  const [early, late] = [4, 5].map((time) => (animator.evaluate(time), animator.boneMatrix("bob")[12]));
  assertClose(late - early, 3 * 2, 1e-3);
});

Deno.test("a pose is the same, bit for bit, whichever times came before", async () => {
  const poseAfter = async (history) => {
    using animator = await open(pendulum(), { motion: SHAKE });
    history(animator);
    return [1, 1.2345].map((time) => (animator.evaluate(time), animator.skinMatrices.slice()));
  };
  const alone = await poseAfter(() => {});
  for (const fps of [24, 30, 144]) {
    const stepped = await poseAfter((animator) => {
      for (let frame = 0; frame < fps; frame++) animator.evaluate(frame / fps);
    });
    assert.deepEqual(stepped, alone, `${fps} fps`);
  }
  assert.deepEqual(await poseAfter((animator) => animator.evaluate(3)), alone);
  assert.deepEqual(await poseAfter((animator) => [0.9, 1].forEach((time) => animator.preview(time))), alone);
});

Deno.test("between steps a body moves smoothly", async () => {
  using animator = await open(pendulum(), { motion: SHOVE });
  const [a, middle, b] = [60, 60.5, 61].map((step) => hang(animator, step / 60)[0]);
  assert.ok(Math.abs(a - b) > 0.005);
  assertClose(middle, (a + b) / 2, 1e-3);
});

Deno.test("a live seek warms up at the new time and does not replay", async () => {
  using animator = await open(pendulum(), { motion: SHAKE });
  assert.ok(Math.abs(hang(animator, 10)[0]) + Math.abs(hang(animator, 10.3)[0]) > 0.1, "replayed, it still swings");
  assertClose(hang(animator, 1e6, "preview"), [0, -5, 0], 0.02);
});

Deno.test("neither a loop's seam nor a teleport flings a body", async () => {
  const looped = { motion: slide([[0.5, 0, 0, 0], [5, 4, 0, 0], [10, 4, 0, 0]]), loop: true };
  const teleported = { motion: slide([[0, 0, 0, 0], [10, 0, 0, 0], [10 + 1 / 30, 40, 0, 0]]) };
  for (const options of [looped, teleported]) {
    using animator = await open(pendulum({ bob: DAMPED }), options);
    for (let time = 9.9; time < 10.4; time += 1 / 144) assertClose(hang(animator, time), [0, -5, 0], 0.1, `${time} s`);
  }
});

Deno.test("a seamless loop keeps its swing", async () => {
  const keys = [[0, 0, 0, 0], [0.25, 1, 0, 0], [0.75, -1, 0, 0], [1, 0, 0, 0]];
  using looped = await open(pendulum(), { motion: slide(keys), loop: true });
  using written = await open(pendulum(), { motion: slide([...keys, [1.25, 1, 0, 0]]) });
  assertClose(hang(looped, 1.2), hang(written, 1.2), 1e-3);
});

Deno.test("a control that changes while time stands still is settled anew", async () => {
  for (const pose of ["evaluate", "preview"]) {
    using animator = await open(pendulum({ bob: DAMPED }));
    animator[pose](0);
    animator.setBone("root", { rotation: [0, 0, 0.5] });
    assertClose(hang(animator, 0, pose), [0, -5, 0], pose === "preview" ? 1.5 : 0.3);
  }
});

Deno.test("a body that diverges is reset, with one warning, and the pose stays finite", async () => {
  const warnings = [];
  const options = { motion: SHAKE, physics: { gravity: [1e8, 0, 0] }, onWarning: (text) => warnings.push(text) };
  using animator = await open(pendulum(), options);
  for (let time = 0; time < 1; time += 0.1) assertClose(vec3.length(hang(animator, time)), 5, 1e-3);
  assert.deepEqual(warnings, ['pendulum: the rigid body "bob" diverged and was reset']);
});

Deno.test("a small body on a lever of many metres stays on its bone", async () => {
  using animator = await open(pendulum({ bob: { position: [0, -80, 0], size: [0.5, 0, 0] } }), { motion: SHAKE });
  assertClose(hang(animator, 0.8), [0, -5, 0]);
});

Deno.test("physics can be switched off and on", async () => {
  using animator = await open(pendulum({ bob: DAMPED }), { physics: { gravity: [60, -80, 0], enabled: false } });
  assertClose(hang(animator, 3), [0, -5, 0]);
  animator.setPhysics({ enabled: true });
  assertClose(hang(animator, 4), [3, -4, 0], 0.05);
});
