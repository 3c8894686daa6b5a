import { parentRole } from "../../core/humanoid/roles.ts";
import { clamp } from "../../core/math.ts";
import { Quaternion } from "../math/quaternion.ts";
import type { Figure, LimbSegment } from "./figure.ts";
import type { Performance } from "./performance.ts";

/** Radians taken from a joint that is twisted by a quarter turn, and given to the twist bone below it. */
const RELIEF = 0.8;

const turn = new Quaternion(), other = new Quaternion(), twist = new Quaternion();

/**
 * The turns of the bones that twist one segment of an arm, if the target has any: MMD's and Rigify's lie between the
 * joints, and Unreal's beside them. They only roll about the segment, so no joint moves.
 */
export function spreadTwist({ turns }: Performance, target: Figure, segment: LimbSegment): [number, Float64Array][] {
  const { rig: { bones }, roles } = target, { role, end } = segment, own = turns.get(role)!;
  const isForearm = end.endsWith("Hand"), between = target.twistBones(segment);
  const rolled = (by: Float64Array, angleOf: (relative: Quaternion) => number): Float64Array => {
    const result = new Float64Array(own.length);
    for (let at = 0; at < own.length; at += 4) {
      other.multiply(twist.load(own, at).invert(), other.load(by, at));
      const half = angleOf(other) / 2;
      turn.load(own, at).multiply(turn, twist.set(Math.sin(half), 0, 0, Math.cos(half))).store(result, at);
    }
    return result;
  };
  const towardsHand = (share: number): Float64Array =>
    rolled(turns.get(end)!, ({ x, w }) => share * 2 * Math.atan(x / w || 0));

  if (between.length === 0) {
    const { x: length } = target.offsetInTPose(role, roles[end]!);
    return [...bones.keys()].filter((bone) => {
      const { parent, name, append, constraint } = bones[bone];
      return isForearm && parent === roles[role] && /twist|roll/i.test(name) && !append && !constraint;
    }).map((bone) => [bone, towardsHand(clamp(target.offsetInTPose(role, bone).x / length, 0.5, 1))]);
  }
  let above = parentRole(role, roles)!;
  while (!turns.has(above)) above = parentRole(above, roles)!;
  const twister = between.find((bone) => bones[bone].fixedAxis) ?? between.find((bone) => !bones[bone].append);
  if (twister === undefined) return [];
  // 2wx is the sine of the twist, fading out towards the poses in which a twist has no meaning. So it never jumps.
  const relieved = rolled(turns.get(above)!, ({ x, w }) => RELIEF * 2 * w * x);
  return [[roles[role]!, relieved], [twister, isForearm ? towardsHand(bones[twister].fixedAxis ? 1 : 0.6) : own]];
}
