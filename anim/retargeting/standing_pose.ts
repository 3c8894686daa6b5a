// Some programs export a glTF's nodes in whichever frame was showing. The pose that its skin was bound in still stands.
import { lineageOf } from "../../core/humanoid/lineage.ts";
import { bodyAxes, stanceError } from "../../core/humanoid/stance.ts";
import { mat4, radians } from "../../core/math.ts";
import type { BoneTracks, Track } from "../../core/motion.ts";
import { parentsFirst } from "../../core/skeleton.ts";
import { BONE_FLOATS } from "../local_pose.ts";
import { untransformPoint } from "../math/affine.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { SkeletonPose } from "../posing/skeleton_pose.ts";
import { Figure, placesIn, restingPose } from "./figure.ts";
import type { HumanoidRig } from "./figure.ts";

/** How much straighter than the rest the bind pose must stand to be taken for it. */
const STRAIGHTER = radians(3);

/** A humanoid's rest, or its bind pose if that stands straighter, upright and at the same size. */
export function standingPose(humanoid: HumanoidRig): SkeletonPose {
  const { rig, roles } = humanoid, rest = restingPose(rig), restError = stanceError(placesIn(rest, roles));
  if (restError <= STRAIGHTER || !rig.bones[roles.hips!].inverseBind) return rest;
  const bound = bindPose(humanoid), places = placesIn(bound, roles);
  const size = new Figure(humanoid, bound).legLength / new Figure(humanoid, rest).legLength;
  const isBetter = stanceError(places) < restError - STRAIGHTER && bodyAxes(places).up[1] > 0.95;
  return isBetter && Math.abs(size - 1) < 0.05 ? bound : rest;
}

/** The joints, and the bones between them, where the skin has them. The others keep their rest. */
function bindPose({ rig, roles }: HumanoidRig): SkeletonPose {
  const pose = restingPose(rig), above = new Set(lineageOf(rig.bones, roles.hips!).slice(1));
  const body = new Set(Object.values(roles).flatMap((bone) => lineageOf(rig.bones, bone)));
  for (const bone of parentsFirst(rig.bones)) {
    const { inverseBind } = rig.bones[bone];
    if (!inverseBind || !body.has(bone) || above.has(bone)) continue;
    const matrix = mat4.inverse(inverseBind);
    const [x, y, z, place] = [0, 4, 8, 12].map((at) => Vector.of([matrix[at], matrix[at + 1], matrix[at + 2]]));
    untransformPoint(pose.matrices, pose.locate(pose.skeleton.parents[bone]), place, place)
      .subtract(place, pose.getOffset(bone, new Vector())).store(pose.local, bone * BONE_FLOATS);
    const key = pose.getOrientation(bone, new Quaternion()).invert();
    key.multiply(key, new Quaternion().fromAxes(x.normalize(), y.normalize(), z.normalize()));
    pose.setRotation(bone, key.normalize());
  }
  return pose;
}

/** Keys that are measured from `pose`, by bone, as keys from the rest. A bone that has none is held in that pose. */
export function keysFromRest(
  { rig }: HumanoidRig,
  pose: SkeletonPose,
  keys: ReadonlyMap<number, BoneTracks>,
): BoneTracks[] {
  const tracks = new Map(keys), turn = new Quaternion();
  const still = (...values: number[]): Track => ({
    times: Float64Array.of(0),
    values: Float32Array.from(values),
    interpolation: "linear",
  });
  rig.bones.forEach(({ name }, bone) => {
    const shift = pose.local.subarray(bone * BONE_FLOATS, bone * BONE_FLOATS + 3);
    const posed = pose.getRotation(bone, new Quaternion());
    if ([...shift, posed.x, posed.y, posed.z].every((part) => part === 0)) return;
    const { translation = still(0, 0, 0), rotation = still(0, 0, 0, 1) } = keys.get(bone) ?? {};
    const turns = new Float64Array(rotation.values.length);
    for (let at = 0; at < turns.length; at += 4) {
      turn.multiply(posed, turn.loadKey(rotation.values, at)).store(turns, at);
    }
    tracks.set(bone, {
      name,
      translation: { ...translation, values: translation.values.map((value, at) => value + shift[at % 3]) },
      rotation: { ...rotation, values: Float32Array.from(turns) },
    });
  });
  return [...tracks.values()];
}
