import { encodeCp932 } from "./formats/mmd/cp932.ts";
import { humanoidOf } from "./humanoid/humanoid.ts";
import { ROLES } from "./humanoid/roles.ts";
import type { HumanoidRole } from "./humanoid/roles.ts";
import { mat3, mat4, quat, vec3 } from "./math.ts";
import type { Rig } from "./model.ts";
import type { BoneTracks, Motion, Track, TrackName } from "./motion.ts";
import { lookUpBone } from "./names.ts";
import { restMatrices } from "./skeleton.ts";

const OTHER_SIDE: Record<string, string> = Object.fromEntries(
  [["左", "右"], ["Left", "Right"], ["left", "right"], ["LEFT", "RIGHT"], ["L", "R"], ["l", "r"]]
    .flatMap(([left, right]) => [[left, right], [right, left]]),
);

const SIDE = /左|右|Left|Right|left|right|LEFT|RIGHT|(?<=^|[\s_.-])[LRlr](?=$|[\s_.\d-])|(?<=[a-z])[LR]$/g;

/** MMD's winks are of the left eye unless they say otherwise, and one of them is spelt in half-width kana. */
const WINKS = [["ウィンク", "ウィンク右"], ["ウィンク２", "ｳｨﾝｸ２右"]];

/** A motion as seen in a mirror beside the rig that plays it: left for right, and X for minus X. */
export function mirrorMotion(player: Pick<Rig, "bones" | "morphs" | "roles">, motion: Motion): Motion {
  const rig = motion.skeleton ? { ...motion.skeleton, morphs: [] } : player;
  const rests = restMatrices(rig.bones), { bones: roles } = humanoidOf(rig);
  const twinOf = (name: string): string => {
    const role = ROLES.find((role) => rig.bones[roles[role]!]?.name === name);
    return rig.bones[roles[otherSide(role ?? "") as HumanoidRole]!]?.name ?? otherSide(name);
  };
  // A turn is in its bone's axes at rest, and a move in its parent's.
  const axesOf = (bone: number): Float32Array => rests[bone] ?? mat4.identity();
  const mirrored = (tracks: BoneTracks): BoneTracks => {
    const twin = renamed(tracks, twinOf(tracks.name)), pair = [tracks, twin].map(({ name }) => lookUpBone(rig, name));
    const across = ([from, to]: number[]): Float32Array =>
      mat4.multiply(mat4.inverse(axesOf(to)), mat4.multiply(mat4.scaling([-1, 1, 1]), axesOf(from)));
    const moving = mat3.fromMat4(across(pair.map((bone) => rig.bones[bone]?.parent ?? -1)));
    // Minus a reflection is a rotation, and it takes the axis of a turn to that of the mirrored turn.
    const turning = quat.normalize(quat.fromMat(mat4.multiplyScalar(across(pair), -1)));
    return {
      ...twin,
      ...tracks.translation &&
        { translation: mapKeys(tracks.translation, 3, (key) => vec3.transformMat3(key, moving, key)) },
      ...tracks.rotation && { rotation: mapKeys(tracks.rotation, 4, (key) => vec3.transformQuat(key, turning, key)) },
    };
  };
  const winkOf = (name: string): string | undefined =>
    WINKS.find((pair) => pair.includes(name))?.find((one) => one !== name);
  return {
    ...motion,
    bones: motion.bones.map(mirrored),
    morphs: motion.morphs.map((track) => renamed(track, winkOf(track.name) ?? otherSide(track.name))),
    ...motion.gaze && { gaze: mapKeys(motion.gaze, 4, (key) => vec3.multiply(key, [1, -1, -1], key)) },
    ik: motion.ik.map((track) => renamed(track, otherSide(track.name))),
  };
}

function otherSide(name: string): string {
  return name.replace(SIDE, (side) => OTHER_SIDE[side]);
}

function renamed<Tracks extends TrackName>(tracks: Tracks, name: string): Tracks {
  if (name === tracks.name) return tracks;
  return { ...tracks, name, ...tracks.nameBytes && { nameBytes: encodeCp932(name).bytes } };
}

/** The track with the first three numbers of each row changed. */
function mapKeys(track: Track, width: number, change: (key: Float32Array) => void): Track {
  const values = new Float32Array(track.values);
  for (let at = 0; at < values.length; at += width) change(values.subarray(at, at + 3));
  return { ...track, values };
}
