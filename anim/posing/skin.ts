import { BONE_FLOATS, ROTATION, SCALE } from "../local_pose.ts";
import { Pin } from "./skeleton_pose.ts";
import type { SkeletonPose } from "./skeleton_pose.ts";

/** Writes a character's skin matrices: each bone's matrix times its inverse bind. */
export class Skin {
  readonly #matrices: Float32Array;
  /** The same memory, to copy two floats at a time. */
  readonly #pairs: Float64Array;

  /** The bottom rows of `matrices` must already be 0, 0, 0, 1. */
  constructor(matrices: Float32Array) {
    this.#matrices = matrices;
    this.#pairs = new Float64Array(matrices.buffer, matrices.byteOffset, matrices.length / 2);
  }

  /** Most of a model's bones have no keys. These take their parent's skin matrix, and need no matrix of their own. */
  write(skeletonPose: SkeletonPose): void {
    const { skeleton: { order, parents, ridesParent, hasOwnBind }, local, pins } = skeletonPose, pairs = this.#pairs;
    for (let rank = 0; rank < order.length; rank++) {
      const bone = order[rank];
      if (ridesParent[bone] && pins[bone] === Pin.none && isAtRest(local, bone * BONE_FLOATS)) {
        copyEight(pairs, parents[bone] * 8, bone * 8);
      } else if (hasOwnBind[bone]) {
        this.#bindByMatrix(skeletonPose, bone);
      } else {
        this.#bindByTranslation(skeletonPose, bone);
      }
    }
  }

  #bindByTranslation(skeletonPose: SkeletonPose, bone: number): void {
    const { matrices: world, skeleton: { inverseBinds: binds } } = skeletonPose, skin = this.#matrices;
    const from = skeletonPose.locate(bone), to = bone * 16;
    const x = binds[to + 12], y = binds[to + 13], z = binds[to + 14];
    for (let row = 0; row < 3; row++) {
      const a = world[from + row], b = world[from + row + 3], c = world[from + row + 6];
      skin[to + row] = a;
      skin[to + row + 4] = b;
      skin[to + row + 8] = c;
      skin[to + row + 12] = a * x + b * y + c * z + world[from + row + 9];
    }
  }

  #bindByMatrix(skeletonPose: SkeletonPose, bone: number): void {
    const { matrices: world, skeleton: { inverseBinds: binds } } = skeletonPose, skin = this.#matrices;
    const from = skeletonPose.locate(bone), to = bone * 16;
    for (let row = 0; row < 3; row++) {
      const a = world[from + row], b = world[from + row + 3], c = world[from + row + 6], d = world[from + row + 9];
      for (let at = to; at < to + 16; at += 4) {
        skin[at + row] = a * binds[at] + b * binds[at + 1] + c * binds[at + 2] + d * binds[at + 3];
      }
    }
  }
}

/** A unit quaternion whose w is 1 turns by less than 3e-8 radians. */
function isAtRest(local: Float64Array, at: number): boolean {
  return local[at + ROTATION + 3] === 1 &&
    local[at] === 0 && local[at + 1] === 0 && local[at + 2] === 0 &&
    local[at + SCALE] === 1 && local[at + SCALE + 1] === 1 && local[at + SCALE + 2] === 1;
}

/** Written out, since both a loop and `copyWithin` are slower. */
function copyEight(values: Float64Array, from: number, to: number): void {
  values[to] = values[from];
  values[to + 1] = values[from + 1];
  values[to + 2] = values[from + 2];
  values[to + 3] = values[from + 3];
  values[to + 4] = values[from + 4];
  values[to + 5] = values[from + 5];
  values[to + 6] = values[from + 6];
  values[to + 7] = values[from + 7];
}
