import type { Controls } from "../anim/controls.ts";
import type { Rotation, Vec3, Vec4 } from "../core/math.ts";
import type { Model } from "../core/model.ts";
import type { Motion } from "../core/motion.ts";

/** Where an actor stands and how it shows. Each is an option of `Stage.add` and a property of the actor. */
export interface Placement {
  /** Metres from its parent, or from the stage's origin. */
  position: Vec3;
  /** Its turn about its own origin. */
  rotation: Rotation;
  /** Its size, where 1 is its true size. */
  scale: number | Vec3;
  /** Multiplies its colours and its alpha. */
  tint: Vec4;
  /** Whether it is drawn. */
  visible: boolean;
  /** Among MMD's models, and among translucent parts, a lower order is drawn first whatever its distance. Default 0. */
  renderOrder?: number;
}

/** A model on a stage. Its controls take effect from the next pose. */
export interface Actor extends Placement, Controls {
  /** What it shows. */
  readonly model: Model;
  /** When its last motion ends, or ends its first loop, in seconds. */
  readonly duration: number;
  /** Makes its placement relative to another actor, or to one of that actor's bones. `null` frees it. */
  attachTo(parent: Actor | null, bone?: string): void;
  /** A bone's matrix on the stage in the last frame, from the model's units to metres. */
  boneMatrix(bone: string | number): Float32Array;
  /** A morph's weight in the last frame. */
  morphWeight(morph: string | number): number;
  /** Shows or hides a material, given by name or index. */
  showMaterial(material: string | number, visible: boolean): void;
  /** The pose of the last frame as a motion of one key, ready for `writeVpd`. */
  snapshot(): Promise<Motion>;
  /** Takes it off the stage and frees what it held. Actors attached to it are freed from it. */
  remove(): void;
}
