import type { Motion } from "../core/motion.ts";
import type { Pose } from "../core/pose.ts";
import type { Controls, PhysicsOptions, PlayOptions } from "./controls.ts";

/** What a character starts with. */
export interface CharacterOptions extends Pick<PlayOptions, "speed" | "offset" | "loop"> {
  /** What the `base` layer plays from time 0. Several motions merge. Default: the model's first clip, if any. */
  motion?: Motion | readonly Motion[];
  /** Whether, and how, the model's bodies are simulated. Default true. */
  physics?: boolean | PhysicsOptions;
}

/** Options of `createAnimator`. */
export interface AnimatorOptions extends CharacterOptions {
  /** Told of tracks that do not bind and of bodies that had to be reset. Default `console.warn`. */
  onWarning?: (message: string) => void;
}

/** Poses one character, on the calling thread and with no GPU. Its arrays are rewritten by every call. */
export interface Animator extends Controls, Disposable {
  /**
   * Poses the character at `time` seconds. The result does not depend on which times were asked for before:
   * physics runs on a fixed grid from time 0, so going far ahead costs the steps in between. Going back resumes from
   * a checkpoint.
   */
  evaluate(time: number): void;
  /** Like `evaluate`, for live play: after a jump, physics takes a short warm-up and does not catch up. */
  preview(time: number): void;
  /** When the last motion ends, or ends its first loop, in seconds. */
  readonly duration: number;
  /** Everything that a renderer needs, but for the bounds. */
  readonly pose: Pose;
  /** Sixteen numbers a bone, from the mesh's space to posed model space, ready for upload. */
  readonly skinMatrices: Float32Array;
  /** One weight a morph, after groups and flips have been expanded. */
  readonly morphWeights: Float32Array;
  /** A copy of a bone's matrix in model space. Its position is in elements 12 to 14. */
  boneMatrix(bone: string | number): Float32Array;
  /**
   * The last pose as a motion of one key a bone and morph, with the file's IK switched off. Played without physics, it
   * gives that pose again.
   */
  snapshot(): Motion;
}
