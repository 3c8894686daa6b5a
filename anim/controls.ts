import type { Rotation, Vec3 } from "../core/math.ts";
import type { Motion } from "../core/motion.ts";

/** Which layer changes, and when. */
export interface LayerOptions {
  /** The layer's name. Layers apply in the order of their first use. Default `base`. */
  layer?: string;
  /**
   * When the change begins, in seconds. Default: the time that was last shown, or 0. It cancels whatever the layer was
   * due to do later.
   */
  at?: number;
  /** Seconds to cross-fade from what the layer played before. Default 0. */
  fade?: number;
}

/** How a motion plays. */
export interface PlayOptions extends LayerOptions {
  /** How much of it shows over the layers below, from 0 to 1. Default 1. */
  weight?: number;
  /** Seconds of motion in a second. Default 1. */
  speed?: number;
  /** Seconds into the motion to begin from. Default 0. */
  offset?: number;
  /** Whether it repeats. By default it plays once and holds its last pose. */
  loop?: boolean;
  /** Whether it adds to the layers below and does not replace them. Default false. */
  additive?: boolean;
  /** Moves only these bones and their descendants, and the morphs that are named here. */
  mask?: readonly string[];
}

/** A bone's pose relative to its rest, in the model's units. What is left out stays with the motion. */
export interface BonePose {
  /** Added to the rest translation. */
  translation?: Vec3;
  /** Follows the rest rotation. */
  rotation?: Rotation;
  /** Replaces the rest scale. */
  scale?: Vec3;
  /** Whether it adds to the motion's pose and does not replace it. Default false. */
  additive?: boolean;
}

/** A point that a bone is turned towards. */
export interface Goal {
  /** The point: in the stage's space for an actor, and in model space for an animator. */
  goal: Vec3;
  /** How much of the result shows, from 0 to 1. Default 1. */
  weight?: number;
}

/** Two-bone IK, for an arm or a leg. */
export interface ReachOptions extends Goal {
  /** A point that the elbow or knee bends towards, in the same space as the goal. By default it keeps its side. */
  pole?: Vec3;
  /** The middle and the root joint. By default the two nearest ancestors that are not twist bones. */
  joints?: [string, string];
}

/** CCD, for a chain of any length. */
export interface BendOptions extends Goal {
  /** The joints from the tip's side, or how many to take, twist bones aside. Limits are radians about X, Y and Z. */
  links: number | readonly (string | { bone: string; min: Vec3; max: Vec3 })[];
  /** The most rounds. Default 64. */
  iterations?: number;
}

/** Turning a head or an eye. */
export interface LookAtOptions extends Goal {
  /** The way that the bone faces at rest, in model space. Default +Z. */
  forward?: Vec3;
  /** The largest turn, in radians. Default 1. */
  limit?: number;
}

/** The forces on a model's bodies: accelerations in model space, in the model's units a second squared. */
export interface PhysicsOptions {
  /** Whether the bodies drive their bones. Default true. */
  enabled?: boolean;
  /** Default (0, -98, 0), as in MMD. */
  gravity?: Vec3;
  /** A gravity that goes evenly from key to key, in place of that one. Keys are in order of `time`, in seconds. */
  gravityKeys?: readonly { time: number; gravity: Vec3 }[];
  /** The mean push of a gusting wind. Default none. */
  wind?: Vec3;
  /** Whether bodies land on MMD's ground, at the model's height 0. Default true. */
  ground?: boolean;
}

/**
 * What a program can do to a character. A setting lasts until it is changed, and `null` lifts it.
 * Bones and morphs go by their name, their English name, or an alias such as `head` or `leftWrist`;
 * an unknown name throws a `usage` error.
 */
export interface Controls {
  /** Plays a motion on a layer. Several merge into one, and a later one wins where both move the same thing. */
  play(motion: Motion | readonly Motion[], options?: PlayOptions): void;
  /** Ends what a layer plays. */
  stop(options?: LayerOptions): void;
  /** Changes the weight of what a layer plays. */
  setWeight(layer: string, weight: number): void;
  /** Poses a bone, before IK and physics. */
  setBone(bone: string | number, pose: BonePose | null): void;
  /** Sets a morph's weight, whatever the motion says. */
  setMorph(morph: string, weight: number | null): void;
  /** Switches the file's IK chains whose goal is `bone`, by name or index, whatever the motion says. */
  setIk(bone: string | number, enabled: boolean | null): void;
  /** Brings `bone` to a goal by bending two joints above it. Out of reach, the limb points straight at it. */
  reach(bone: string, options: ReachOptions | null): void;
  /** Brings `bone` to a goal by bending a chain above it, within limits. */
  bend(bone: string, options: BendOptions | null): void;
  /** Turns `bone` to face a goal. */
  lookAt(bone: string, options: LookAtOptions | null): void;
  /** Changes the given physics settings, for all time. It does nothing to a character that was made without physics. */
  setPhysics(options: PhysicsOptions): void;
}
