import { bindMotion } from "../../core/binding.ts";
import { expressionsAmong } from "../../core/humanoid/expressions.ts";
import type { ExpressionName } from "../../core/humanoid/expressions.ts";
import { humanoidOf } from "../../core/humanoid/humanoid.ts";
import { SIDES } from "../../core/humanoid/roles.ts";
import type { Rig } from "../../core/model.ts";
import type { BoneTracks, MorphTrack, Motion } from "../../core/motion.ts";
import { Quaternion } from "../math/quaternion.ts";
import { leavesRest } from "../sampling/track_values.ts";
import { restingPose } from "./figure.ts";
import { linearTrack } from "./keys.ts";
import type { Performance } from "./performance.ts";

/** Drawn eyes are large and flat, and turn by about this share of the angle that they seem to look at. */
const EYE_SHARE = 0.25;

/** For each of a motion's morph tracks that moves and does not bind by name, the morphs of the same expression. */
export function matchExpressions(rig: Rig, motion: Motion): Map<MorphTrack, string[]> {
  const bound = bindMotion(rig, motion).morphs, { expressions } = humanoidOf(rig);
  const loose = motion.morphs.filter(({ weight }, track) => bound[track] < 0 && leavesRest(weight, [0]));
  const matches = new Map<MorphTrack, string[]>();
  for (const [expression, tracks] of Object.entries(expressionsAmong(loose.map(({ name }) => name)))) {
    const morphs = expressions[expression as ExpressionName];
    // A blink that is made of two winks goes across as those, if the rig has them.
    if (!morphs || (tracks.length > 1 && expressions.blinkLeft && expressions.blinkRight)) continue;
    matches.set(loose[tracks[0]], morphs.map((morph) => rig.morphs[morph].name));
  }
  return matches;
}

/** The motion with its expressions and its gaze under the rig's own names, or the same one if that changes nothing. */
export function withFaceOf(rig: Rig, motion: Motion): Motion {
  const matches = matchExpressions(rig, motion);
  if (matches.size === 0 && !motion.gaze) return motion;
  const carried = [...matches].flatMap(([{ weight }, names]) => names.map((name) => ({ name, weight })));
  const eyes = gazeTracks(rig, motion), taken = new Set([...carried, ...eyes].map(({ name }) => name));
  return {
    ...motion,
    bones: [...motion.bones.filter(({ name }) => !taken.has(name)), ...eyes],
    morphs: [...motion.morphs.filter((track) => !matches.has(track) && !taken.has(track.name)), ...carried],
  };
}

/** A VRM turns its eyes by its own ranges. Any other rig's are turned directly. */
function gazeTracks(rig: Rig, { gaze }: Motion): BoneTracks[] {
  if (!gaze) return [];
  if (rig.gaze) return [{ name: rig.bones[rig.gaze.bone].name, rotation: gaze }];
  const [stride, first] = gaze.interpolation === "cubic" ? [12, 4] : [4, 0], rest = restingPose(rig);
  return SIDES.flatMap((side) => humanoidOf(rig).bones[`${side}Eye`] ?? []).map((bone) => {
    const axes = rest.getOrientation(bone, new Quaternion()), toAxes = new Quaternion().copy(axes).invert();
    const keys = new Float64Array(gaze.times.length * 4), turn = new Quaternion();
    for (let key = 0; key < gaze.times.length; key++) {
      turn.loadKey(gaze.values, key * stride + first).power(EYE_SHARE).multiply(toAxes, turn).multiply(turn, axes)
        .store(keys, key * 4);
    }
    return { name: rig.bones[bone].name, rotation: linearTrack(gaze.times, keys) };
  });
}

/** Takes the eyes' turns out of a performance, and returns the gaze that they stand for, if they ever leave rest. */
export function takeGaze({ times, turns }: Performance): Motion["gaze"] {
  const eye = turns.get("leftEye"), head = turns.get("head")!;
  for (const side of SIDES) turns.delete(`${side}Eye`);
  if (!eye) return undefined;
  const keys = new Float64Array(eye.length), turn = new Quaternion(), toHead = new Quaternion();
  for (let at = 0; at < keys.length; at += 4) {
    turn.multiply(toHead.load(head, at).invert(), turn.load(eye, at));
    turn.power(Math.min(1 / EYE_SHARE, Math.PI / 2 / turn.angle())).store(keys, at);
  }
  const gaze = linearTrack(times, keys);
  return leavesRest(gaze, [0, 0, 0]) ? gaze : undefined;
}
