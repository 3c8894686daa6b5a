import type { Character } from "./character.ts";
import { BONE_FLOATS } from "./local_pose.ts";
import { untransformPoint } from "./math/affine.ts";
import { Quaternion } from "./math/quaternion.ts";
import { Vector } from "./math/vector.ts";
import { Append } from "./posing/append.ts";
import { Pin, SkeletonPose } from "./posing/skeleton_pose.ts";

/**
 * Turns a character's finished pose into the keys that give it again with IK and physics off: a new local pose, laid
 * out as local_pose.ts says. Playing the keys adds appends and bone morphs once more, so they are taken out here.
 */
export function localKeys({ compiled, skeletonPose, morphWeights }: Character): Float64Array {
  const keys = unpinned(skeletonPose);
  for (const step of [...compiled.beforePhysics, ...compiled.afterPhysics].reverse()) {
    if (step instanceof Append) step.apply(keys, -1);
  }
  compiled.boneMorphs.remove(morphWeights, keys.local);
  return keys.local;
}

/** The same pose by local transforms alone. */
export function unpinned(skeletonPose: SkeletonPose): SkeletonPose {
  const keys = new SkeletonPose(skeletonPose.skeleton, skeletonPose.local);
  skeletonPose.pins.forEach((pin, bone) => {
    if (pin !== Pin.none) copyPinnedBone(skeletonPose, keys, bone);
  });
  return keys;
}

/** Gives a bone of `to` the local pose that puts it where physics has put it in `from`. */
function copyPinnedBone(from: SkeletonPose, to: SkeletonPose, bone: number): void {
  const { parents, restTranslations, restRotations } = from.skeleton, parent = parents[bone];
  const offset = untransformPoint(
    from.matrices,
    from.locate(parent),
    from.getPosition(bone, new Vector()),
    new Vector(),
  );
  offset.subtract(offset, new Vector().load(restTranslations, bone * 3)).store(to.local, bone * BONE_FLOATS);

  const unturned = from.getOrientation(parent, new Quaternion());
  unturned.multiply(unturned, new Quaternion().load(restRotations, bone * 4));
  const rotation = from.getOrientation(bone, new Quaternion());
  to.setRotation(bone, rotation.multiply(unturned.invert(), rotation));
}
