/**
 * Models and motions as plain data: loading them, making them in code and writing them. It needs no GPU and no worker.
 *
 * @module
 */
export * from "./binding.ts";
export * from "./dancer/mod.ts";
export * from "./formats/mmd/mod.ts";
export * from "./geometry/mod.ts";
export * from "./load/mod.ts";
export { createImage } from "./images/create_image.ts";
export { createMotion } from "./create_motion.ts";
export type { BoneKey, Easing, Key, MorphKey, MotionKeys, MotionOptions } from "./create_motion.ts";
export { OdoriError } from "./errors.ts";
export { withRoles } from "./humanoid/bone_map.ts";
export { humanoidOf } from "./humanoid/humanoid.ts";
export { FRAME_RATE } from "./motion.ts";
export { lookUpBone } from "./names.ts";
export { loadScene } from "./scene/load_scene.ts";
export { writeScene } from "./scene/write_scene.ts";
export { defaultSun } from "./view.ts";

export type { ErrorCode, ErrorPlace } from "./errors.ts";
export type { Gaze, GazeRange } from "./gaze.ts";
export type { BoneMap } from "./humanoid/bone_map.ts";
export type { ExpressionName } from "./humanoid/expressions.ts";
export type { Humanoid } from "./humanoid/humanoid.ts";
export type { HumanoidBones, HumanoidRole } from "./humanoid/roles.ts";
export type { Image } from "./image.ts";
export type { Limits } from "./limits.ts";
export type { MapName, Material, Texture } from "./material.ts";
export type { Quat, Rotation, Vec3, Vec4 } from "./math.ts";
export type { Mesh } from "./mesh.ts";
export type { DisplayGroup, Model, Rig } from "./model.ts";
export type { ExpressionRules, Morph, MorphAction, MorphBase } from "./morph.ts";
export type {
  BoneTracks,
  CameraTracks,
  IkTrack,
  MorphTrack,
  Motion,
  MotionSkeleton,
  Track,
  TrackName,
} from "./motion.ts";
export type { MToon } from "./mtoon.ts";
export type { Pose } from "./pose.ts";
export type { Joint, RigidBody } from "./rigid_body.ts";
export type { ActorDescription, LightDescription, MotionDescription, SceneDescription } from "./scene/description.ts";
export type { AttachmentKey, GravityKey, OutsideParentKey, PlacementKey } from "./scene/key_settings.ts";
export type { LocateOptions } from "./scene/load_scene.ts";
export type { SceneFileOptions } from "./scene/scene_files.ts";
export type { WriteSceneOptions } from "./scene/write_scene.ts";
export type { Bone, Constraint, IkChain, Transform } from "./skeleton.ts";
export type { Spring, SpringCollider } from "./spring.ts";
export type { Camera, Light, Sun } from "./view.ts";
