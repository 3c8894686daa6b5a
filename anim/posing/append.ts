import type { Bone } from "../../core/skeleton.ts";
import { BONE_FLOATS } from "../local_pose.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { SkeletonPose } from "./skeleton_pose.ts";

const rotation = new Quaternion(), turn = new Quaternion(), translation = new Vector(), shift = new Vector();

/** Adds a share of one bone's movement to another's. */
export class Append {
  readonly bone: number;
  readonly #rule: NonNullable<Bone["append"]>;
  readonly #sourceAtRest: Vector;

  constructor(bones: readonly Bone[], bone: number) {
    this.bone = bone;
    this.#rule = bones[bone].append!;
    this.#sourceAtRest = Vector.of(bones[this.#rule.bone].position);
  }

  /**
   * A `direction` of -1 undoes what 1 does. The source's local pose is taken as it stands, so it holds whatever the
   * source has itself appended by now, and its IK rotation.
   */
  apply(skeletonPose: SkeletonPose, direction: 1 | -1): void {
    const { bone } = this, rule = this.#rule, ratio = rule.ratio * direction;
    if (rule.rotation) {
      if (rule.local) skeletonPose.getOrientation(rule.bone, turn);
      else skeletonPose.getRotation(rule.bone, turn);
      skeletonPose.setRotation(bone, skeletonPose.getRotation(bone, rotation).multiply(rotation, turn.power(ratio)));
    }
    if (rule.translation) {
      if (rule.local) skeletonPose.getPosition(rule.bone, shift).subtract(shift, this.#sourceAtRest);
      else shift.load(skeletonPose.local, rule.bone * BONE_FLOATS);
      const at = bone * BONE_FLOATS;
      translation.load(skeletonPose.local, at).addScaled(shift, ratio).store(skeletonPose.local, at);
      skeletonPose.moved(bone);
    }
  }
}
