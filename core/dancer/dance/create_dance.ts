import { createMotion } from "../../create_motion.ts";
import type { BoneKey, Key } from "../../create_motion.ts";
import { radians, toQuat } from "../../math.ts";
import type { Quat, Vec3 } from "../../math.ts";
import { FRAME_RATE } from "../../motion.ts";
import type { Motion } from "../../motion.ts";
import { ANKLE, TOE } from "../measurements.ts";
import { between, moved, opposite, turned } from "../sculpting/vectors.ts";
import { onRight } from "../skeleton.ts";
import * as score from "./choreography.ts";
import type { Footing, Keyframe } from "./choreography.ts";
import { GESTURES, poseArm } from "./gestures.ts";

type BoneKeys = Record<string, BoneKey[]>;

/**
 * The dance of the model that `createDancer` gives: four seconds that loop without a seam. Its keys lie on whole
 * frames, so a VMD holds it exactly.
 */
export function createDance(): Motion {
  const right = { ...armKeys(score.RIGHT_ARM), ...footKeys(score.RIGHT_FOOT) };
  const bones: BoneKeys = { ...armKeys(score.LEFT_ARM), ...footKeys(score.LEFT_FOOT) };
  for (const [bone, keys] of Object.entries(right)) bones[onRight(bone)] = keys.map(mirroredKey);
  for (const [bone, cues] of Object.entries(score.SHIFTS)) {
    bones[bone] = looped(cues, (translation) => ({ translation }));
  }
  for (const [bone, cues] of Object.entries(score.TURNS)) {
    bones[bone] = looped(cues, (degrees) => ({ rotation: degrees.map(radians) as Vec3 }));
  }
  const morphs = Object.entries(score.EXPRESSIONS).map(([morph, cues]) => {
    // A VMD cannot ease a morph.
    return [morph, looped(cues, (weight) => ({ weight, easing: "linear" }))];
  });
  const dance = createMotion({ bones, morphs: Object.fromEntries(morphs) }, { name: "dance", easing: "ease-in-out" });
  return { ...dance, modelName: "おどり" };
}

/** A key for each cue, and the first again at the end. */
function looped<Value, Parts>(cues: Keyframe<Value>[], partsOf: (value: Value) => Parts): (Key & Parts)[] {
  const closing: Keyframe<Value> = [score.LAST_FRAME, cues[0][1]];
  return [...cues, closing].map(([frame, value, easing]) => ({ time: frame / FRAME_RATE, easing, ...partsOf(value) }));
}

function armKeys(cues: Keyframe<keyof typeof GESTURES>[]): BoneKeys {
  const bones: BoneKeys = {};
  for (const { pose, ...key } of looped(cues, (name) => ({ pose: poseArm(GESTURES[name]) }))) {
    for (const [bone, rotation] of pose) (bones[bone] ??= []).push({ ...key, rotation });
  }
  return bones;
}

/** The IK goal is the ankle, so it has to rise as the heel tips for the toe to stay put. */
function footKeys(cues: Keyframe<Footing>[]): BoneKeys {
  const toAnkle = between(TOE, ANKLE);
  const keys = looped(cues, ([outwards, up, forward, tip]) => {
    const rotation = toQuat([radians(tip), 0, 0]);
    return { rotation, translation: moved([outwards, up, forward], between(toAnkle, turned(toAnkle, rotation))) };
  });
  return { 左足ＩＫ: keys };
}

function mirroredKey({ translation, rotation, ...key }: BoneKey): BoneKey {
  const [x, y, z, w] = rotation as Quat;
  return { ...key, rotation: [x, -y, -z, w], translation: translation && opposite(translation) };
}
