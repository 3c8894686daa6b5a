/**
 * Poses characters on the calling thread, with no GPU: motions, blending, IK and physics.
 *
 * @module
 */
export type { Animator, AnimatorOptions, CharacterOptions } from "./animator.ts";
export { bakeGlb, bakeMotion, bakeVrma } from "./bake.ts";
export type { BakeOptions } from "./baking/recording.ts";
export type {
  BendOptions,
  BonePose,
  Controls,
  Goal,
  LayerOptions,
  LookAtOptions,
  PhysicsOptions,
  PlayOptions,
  ReachOptions,
} from "./controls.ts";
export { createAnimator } from "./create_animator.ts";
export { mapMotion, retargetMotion } from "./retargeting/retarget.ts";
export type { MotionMapping } from "./retargeting/retarget.ts";
export { mmdCamera, sampleSun } from "./scene_tracks.ts";
