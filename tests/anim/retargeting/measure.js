// How alike two figures move. A figure is `(time) => (role) => its joint's place`.
import { createAnimator } from "../../../anim/mod.ts";
import { vec3 } from "../../../core/math.ts";
import { humanoidOf } from "../../../core/mod.ts";

const SEGMENTS = ["left", "right"].flatMap((side) =>
  [["UpperArm", "LowerArm"], ["LowerArm", "Hand"], ["UpperLeg", "LowerLeg"], ["LowerLeg", "Foot"]]
    .map((ends) => ends.map((end) => side + end))
);

/** A model as Odori plays `motion` on it, in metres. */
export async function figureOf(model, motion, roles = humanoidOf(model).bones) {
  const animator = await createAnimator(model, { motion, physics: false, onWarning() {} });
  const placeOf = (role) =>
    [...animator.boneMatrix(roles[role]).subarray(12, 15)].map((part) => part * model.metresPerUnit);
  return (time) => (animator.evaluate(time), placeOf);
}

export function framesOf({ duration }, step = 1) {
  return Array.from({ length: Math.floor(duration * 30 / step) + 1 }, (_, frame) => frame * step / 30);
}

/** The mean difference, in degrees, of the angles among the vertical and the eight limb segments. */
export function limbError(one, other, times) {
  const anglesOf = (at) => {
    const lines = [[0, 1, 0], ...SEGMENTS.map(([from, to]) => vec3.normalize(vec3.subtract(at(to), at(from))))];
    return lines.flatMap((a, index) =>
      lines.slice(0, index).map((b) => Math.acos(Math.min(Math.max(vec3.dot(a, b), -1), 1)))
    );
  };
  const errors = times.flatMap((time) => {
    const wanted = anglesOf(one(time));
    return anglesOf(other(time)).map((angle, index) => Math.abs(angle - wanted[index]));
  });
  return errors.reduce((sum, error) => sum + error) / errors.length * 180 / Math.PI;
}

/**
 * Wherever the source's ankle stays for a fifth of a second within 5 mm of one spot at its usual standing height: the
 * most that the target's slides, and the most that it is off `restHeight`. Lengths are for a source with legs of 0.8 m.
 */
export function footError(source, target, { times, restHeight }) {
  const at = source(0),
    leg = vec3.distance(at("leftUpperLeg"), at("leftLowerLeg")) + vec3.distance(at("leftLowerLeg"), at("leftFoot"));
  const worst = { slide: 0, height: 0, plants: 0 };
  for (const foot of ["leftFoot", "rightFoot"]) {
    const given = times.map((time) => vec3.scale(source(time)(foot), 0.8 / leg)),
      own = times.map((time) => target(time)(foot));
    const spans = [];
    for (let start = 0, end = 1; start < times.length; start = end++) {
      while (end < times.length && vec3.distance(given[start], given[end]) < 0.005) end++;
      if (times[end - 1] - times[start] >= 0.2) spans.push([start, end]);
    }
    const lowest = Math.min(...given.map(([, y]) => y));
    const heights = spans.flatMap(([start, end]) => given.slice(start, end).map(([, y]) => y)).filter((y) =>
      y < lowest + 0.06
    );
    const floor = heights.sort((a, b) => a - b)[heights.length >> 1];
    for (const [start, end] of spans.filter(([start]) => Math.abs(given[start][1] - floor) < 0.005)) {
      worst.plants++;
      for (const [x, y, z] of own.slice(start, end)) {
        worst.slide = Math.max(worst.slide, Math.hypot(x - own[start][0], z - own[start][2]));
        worst.height = Math.max(worst.height, Math.abs(y - restHeight));
      }
    }
  }
  return worst;
}
