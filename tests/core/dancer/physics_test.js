import assert from "node:assert/strict";
import { createAnimator } from "../../../anim/mod.ts";
import { createDance } from "../../../core/dancer/mod.ts";
import { createMotion } from "../../../core/mod.ts";
import { loadMotion } from "../../../core/load/mod.ts";
import { clamp, vec3 } from "../../../core/math.ts";
import { sharedTest, WAVEFILE } from "../../support/shared.js";
import { dancer, itemOf, positionOf, skinned, verticesOn } from "./support.js";

const [SKIRT, TAILS] = [verticesOn(/スカート/), verticesOn(/テール/)];
const SWINGING = [...SKIRT, ...TAILS, ...verticesOn(/アホ毛/)];
const THIGH_RADIUS = 0.6;

const rest = (vertex) => itemOf(dancer.mesh.positions, vertex);
const furthest = (from, to) => Math.max(...from.map((point, index) => vec3.distance(point, to[index])));

function swingAt(animator, time) {
  animator.evaluate(time);
  return SWINGING.map((vertex) => skinned(animator, vertex));
}

/** The least distance from the skirt to the line of either thigh. */
function skirtClearance(animator) {
  const points = SKIRT.map((vertex) => skinned(animator, vertex));
  return Math.min(...["左", "右"].flatMap((side) => {
    const hip = positionOf(animator, `${side}足`);
    const thigh = vec3.subtract(positionOf(animator, `${side}ひざ`), hip);
    const nearest = vec3.create();
    return points.map((point) => {
      const along = clamp((vec3.dot(point, thigh) - vec3.dot(hip, thigh)) / vec3.lengthSq(thigh), 0, 1);
      return vec3.distance(point, vec3.addScaled(hip, thigh, along, nearest));
    });
  }));
}

Deno.test("her hair trails behind a step, then all settles into the shape that it was sculpted in", async () => {
  const keys = [[0, -4], [1, -4], [1.5, 0]].map(([time, z]) => ({ time, translation: [0, 0, z] }));
  const motion = createMotion({ bones: { 全ての親: keys } }, { easing: "ease-in-out" });
  using animator = await createAnimator(dancer, { motion, onWarning: assert.fail });

  const tip = TAILS.reduce((a, b) => rest(a)[1] < rest(b)[1] ? a : b);
  animator.evaluate(1.25);
  const lag = rest(tip)[2] + positionOf(animator, "全ての親")[2] - skinned(animator, tip)[2];
  assert.ok(lag > 1, `The tip lags by ${lag}`);

  const [settled, later] = [swingAt(animator, 6), swingAt(animator, 6.25)];
  assert.ok(furthest(settled, later) < 0.02, `It still moves by ${furthest(settled, later)}`);
  const sag = furthest(settled, SWINGING.map(rest));
  assert.ok(sag < 0.15, `It sags by ${sag}`);
});

Deno.test("in her dance the skirt stays outside her legs, and the hair repeats from the second lap", async () => {
  const motion = createDance();
  using animator = await createAnimator(dancer, { motion, loop: true, onWarning: assert.fail });
  for (let frame = 0; frame < 120; frame += 2) {
    animator.evaluate(frame / 30);
    assert.ok(skirtClearance(animator) > THIGH_RADIUS, `frame ${frame}`);
  }
  const gap = furthest(swingAt(animator, motion.duration), swingAt(animator, 2 * motion.duration));
  assert.ok(gap < 0.2, `The laps differ by ${gap}`);
});

sharedTest("in a real dance the skirt stays outside her legs, and no body has to be reset", async () => {
  const [motion, warnings] = [await loadMotion(WAVEFILE), []];
  using animator = await createAnimator(dancer, { motion, onWarning: (message) => warnings.push(message) });
  const clipped = [];
  for (let frame = 0; frame < motion.duration * 30; frame += 2) {
    animator.evaluate(frame / 30);
    if (!(skirtClearance(animator) > THIGH_RADIUS)) clipped.push(frame);
  }
  assert.deepEqual(clipped, []);
  assert.deepEqual(warnings.filter((message) => !message.includes("the rest plays")), []);
});
