/**
 * Odori plays and renders animated characters: MikuMikuDance, glTF and OBJ.
 *
 * Space is right-handed with Y up, and a stage measures in metres. Times are seconds, and angles are radians but for a
 * camera's field of view. Everything here runs in Deno and in a browser.
 *
 * @module
 */
export * from "./core/mod.ts";
export * from "./anim/mod.ts";
export * from "./render/mod.ts";
export { createStage } from "./stage/create_stage.ts";
export { openScene } from "./stage/scene/open_scene.ts";

export type { Backdrop, MovingPicture } from "./stage/backdrop/backdrop.ts";
export type { MotionBlur } from "./stage/motion_blur.ts";
export type { Actor, Placement } from "./stage/actor.ts";
export type { SceneOptions } from "./stage/scene/open_scene.ts";
export type { OpenedScene } from "./stage/scene/opened_scene.ts";
export type {
  ActorOptions,
  Clock,
  FramesOptions,
  Stage,
  StageLight,
  StageOptions,
  StageSettings,
  StageStats,
} from "./stage/stage.ts";
