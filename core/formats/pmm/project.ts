// What an MMD project holds that bears on the picture. It is in our axes and MMD's units, and keys are in time order.
import type { Vec3 } from "../../math.ts";
import type { Motion } from "../../motion.ts";

/** A bone of one of a project's models: that model's `id`, and the bone's place in its `boneNames`. */
export interface BoneReference {
  readonly model: number;
  readonly bone: number;
}

/** From `frame` on, something follows a bone, or nothing. */
export interface ParentKey {
  readonly frame: number;
  readonly parent?: BoneReference;
}

export interface ProjectModel {
  readonly id: number;
  /** On the disk that the project was saved on. */
  readonly path: string;
  readonly drawOrder: number;
  /** As the project knew them, which may be cut short. */
  readonly boneNames: readonly string[];
  /** Its keys, with a track for every bone and morph, in the project's order. */
  readonly motion: Motion;
  /** The bones that have an outside parent at some time. -1 is the whole model. */
  readonly outsideParents: readonly { readonly bone: number; readonly keys: readonly ParentKey[] }[];
  readonly additive: boolean;
  readonly edgeScale: number;
  readonly selfShadow: boolean;
}

export interface AccessoryKey extends ParentKey {
  readonly visible: boolean;
  readonly opacity: number;
  readonly position: Vec3;
  /** Radians about X, Y and Z. */
  readonly angles: Vec3;
  readonly scale: number;
  readonly groundShadow: boolean;
}

export interface ProjectAccessory {
  readonly path: string;
  readonly drawOrder: number;
  readonly keys: readonly AccessoryKey[];
  readonly additive: boolean;
}

export interface GravityChange {
  readonly frame: number;
  readonly gravity: Vec3;
  readonly isNoisy: boolean;
}

/** All that follows the accessories. Early projects of version 1 lack the optional ones. */
export interface ProjectSettings {
  readonly sound?: string;
  /** A picture or a video. */
  readonly background?: string;
  readonly groundShadow: boolean;
  /** Accessories with a draw order below this are drawn before the models. */
  readonly accessoriesBeforeModels: number;
  readonly physics?: boolean;
  readonly gravity?: readonly GravityChange[];
  readonly selfShadow?: Motion["selfShadow"] | false;
  readonly blackBackground?: boolean;
  readonly groundCollision?: boolean;
}

export interface Project extends ProjectSettings {
  readonly version: number;
  readonly size: [width: number, height: number];
  readonly models: readonly ProjectModel[];
  readonly accessories: readonly ProjectAccessory[];
  /** The camera's and the light's keys. */
  readonly camera: Motion;
  readonly cameraParents: readonly ParentKey[];
}
