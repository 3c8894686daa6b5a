import assert from "node:assert/strict";
import { Character } from "../../anim/character.ts";
import { RigAnimator } from "../../anim/rig_animator.ts";
import { assertClose } from "../support/assert.js";
import {
  animate,
  assertRoll,
  held,
  motionOf,
  positionOf,
  rigOf,
  track,
  turn,
  vertexMorph,
  X,
  Z,
} from "./support/rigs.js";

const rig = rigOf({
  early: { parent: "hair", position: [0, 3, 0] },
  head: {},
  hair: { parent: "head", position: [0, 1, 0] },
  tip: { parent: "hair", position: [0, 2, 0] },
  goal: { position: [1, 1, 0] },
  late: { afterPhysics: true, append: { bone: "hair", local: true } },
  pointer: { afterPhysics: true },
  pointerTip: { parent: "pointer", position: [0, 0, 1], afterPhysics: true },
  lateGoal: { parent: "tip", position: [0, 2, 0], afterPhysics: true },
}, {
  ikChains: [
    { goal: "goal", effector: "tip", links: [{ bone: "hair" }] },
    { goal: "lateGoal", effector: "pointerTip", links: [{ bone: "pointer" }] },
  ],
  bodies: [{ bone: 2, mode: "drive" }],
  morphs: [vertexMorph("m")],
});
const HAIR = 2;

/** An animator whose physics is `script`, which is given the articulation between `animate` and `finish`. */
function scripted(motion, script, { blend = 1, enabled = true } = {}) {
  const articulation = new Character(rig, assert.fail);
  const poseAt = (time) => {
    articulation.animate(time, blend);
    script(articulation);
    articulation.finish();
  };
  const animator = new RigAnimator(articulation, { enabled, poseAt, forget() {} });
  animator.play(motion);
  animator.evaluate(0);
  return animator;
}

const rolledAt = (position, angle) => Float32Array.of(...position, ...turn(Z, angle));

Deno.test("what hangs from a driven bone follows it, and the after-physics bones see it, once", async () => {
  const animator = scripted([], (articulation) => articulation.drive(HAIR, rolledAt([5, 0, 0], Math.PI / 2), false));
  assertClose([...positionOf(animator, "tip"), ...positionOf(animator, "early")], [4, 0, 0, 3, 0, 0]);
  assertRoll(animator, "late", Math.PI / 2);
  assertClose(positionOf(animator, "pointerTip"), X, 1e-3);
  assertClose((await animate(rig, animator.snapshot())).skinMatrices, animator.skinMatrices);
});

Deno.test("a bone whose rotation alone is driven stays on its parent, and is let go by the next pose", () => {
  let isDriven = true;
  const motion = motionOf({ bones: { head: { translation: held([0, 0, 7]) } } });
  const animator = scripted(
    motion,
    (articulation) => isDriven && articulation.drive(HAIR, rolledAt([5, 5, 5], 1), true),
  );
  assertClose(positionOf(animator, "hair"), [0, 1, 7]);
  assertRoll(animator, "hair", 1);
  isDriven = false;
  animator.evaluate(0);
  assertRoll(animator, "hair", 0);
});

Deno.test("a chain of simulated links is skipped, unless physics is off or the motion switches it off", () => {
  const motion = motionOf({ bones: { hair: { physics: track([[0, 1], [1, 0]], "step") } } }), seen = [];
  const animator = scripted(motion, (articulation) => seen.push(articulation.isSimulated(HAIR)));
  assertRoll(animator, "hair", 0);
  animator.evaluate(1);
  assertRoll(animator, "hair", -Math.PI / 2);
  assert.deepEqual(seen, [true, false]);
  assertRoll(scripted(motion, () => {}, { enabled: false }), "hair", -Math.PI / 2);
});

Deno.test("readBone gives the rigid transform of a pose that is eased in from rest", () => {
  const head = { translation: held([4, 0, 0]), rotation: held(turn(Z, 2)), scale: held([3, 3, 3]) };
  const transform = new Float32Array(7);
  scripted(motionOf({ bones: { head } }), (articulation) => articulation.readBone(1, transform), { blend: 0.25 });
  assertClose(transform, rolledAt(X, 0.5));
});

Deno.test("loops and sudden changes of the bones are jumps; fades and morphs are not", () => {
  const articulation = new Character(rig, assert.fail), { mixer } = articulation;
  const dance = motionOf({ bones: { head: { translation: track([[0, X], [2, Z]]) } } });
  mixer.play([dance], { loop: true });
  mixer.play([dance], { at: 5 });
  mixer.play([dance], { at: 7, fade: 1 });
  mixer.schedule.stop({ at: 9 });
  mixer.play([motionOf({ morphs: { m: track([[0, 0], [0.3, 1]]) } })], { layer: "blink", at: 1, loop: true });
  const ends = Array.from({ length: 24 }, (_, step) => (step + 1) / 2);
  assert.deepEqual(ends.filter((to) => articulation.jumpsBetween(to - 0.5, to)), [2, 4, 5, 9]);
});
