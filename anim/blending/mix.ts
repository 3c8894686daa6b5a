import type { Channel } from "../local_pose.ts";
import { Quaternion } from "../math/quaternion.ts";

const ours = new Quaternion(), theirs = new Quaternion();

/** Moves `channels` of the local pose `pose` a share of the way to `other`. */
export function mixPose(pose: Float64Array, other: Float64Array, channels: readonly Channel[], share: number): void {
  for (const { kind, at, width } of channels) {
    if (share === 1) {
      for (let i = at; i < at + width; i++) pose[i] = other[i];
    } else if (kind === "rotation") {
      ours.load(pose, at).slerp(theirs.load(other, at), share).store(pose, at);
    } else {
      for (let i = at; i < at + width; i++) pose[i] += (other[i] - pose[i]) * share;
    }
  }
}

/** Adds a share of how `other` differs from `rest` to `channels` of the local pose `pose`. Switches do not add. */
export function addPose(
  pose: Float64Array,
  other: Float64Array,
  rest: Float64Array,
  channels: readonly Channel[],
  share: number,
): void {
  for (const { kind, at, width } of channels) {
    if (kind === "rotation") {
      ours.load(pose, at).multiply(ours, theirs.load(other, at).power(share)).store(pose, at);
    } else if (kind === "scale") {
      for (let i = at; i < at + width; i++) if (rest[i] !== 0) pose[i] *= 1 + (other[i] / rest[i] - 1) * share;
    } else if (kind !== "switch") {
      for (let i = at; i < at + width; i++) pose[i] += (other[i] - rest[i]) * share;
    }
  }
}
