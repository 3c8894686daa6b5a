/** The numbers in a rigid transform: a position, then a quaternion. */
export const RIGID_FLOATS = 7;

/** A character as physics sees it. One pose is `animate`, any number of `drive` calls, then `finish`. */
export interface Articulation {
  /**
   * Poses every bone as its keys, controls and IK have it at `time`. `blend` eases from the rest pose at 0 to that
   * pose at 1; bones that carry the whole body (roots, centres, IK goals) ease like any other.
   */
  animate(time: number, blend: number): void;
  /** Writes a bone's model-space rigid transform, as `animate` left it, to `out`. */
  readBone(bone: number, out: Float32Array): void;
  /** False while the motion's physics switch holds this bone to its keys, at the time last animated. */
  isSimulated(bone: number): boolean;
  /** Puts a bone at a model-space rigid transform. With `rotationOnly` it stays attached to its parent. */
  drive(bone: number, transform: Float32Array, rotationOnly: boolean): void;
  /** Moves what hangs from the driven bones, poses the after-physics bones, and completes the pose. */
  finish(): void;
  /** Whether a loop wraps, or a motion starts or stops with no fade, after `from` and up to `to`. */
  jumpsBetween(from: number, to: number): boolean;
  /** One weight a morph, at the time last animated. */
  readonly morphWeights: Float32Array;
}
