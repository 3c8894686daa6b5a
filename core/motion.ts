import type { HumanoidBones } from "./humanoid/roles.ts";
import type { Bone } from "./skeleton.ts";

/** MMD's frames in a second. */
export const FRAME_RATE = 30;

/** A time this close before a key, in seconds, counts as on it, so that rounding cannot delay a step or a cut. */
export const KEY_TOLERANCE = 1e-6;

/** One value that changes over time. It holds its first key before it starts, and its last after it ends. */
export interface Track {
  /** Seconds, strictly rising. There is at least one key. */
  readonly times: Float64Array;
  /** The keys' values, back to back. A `cubic` key holds three: in-tangent, value and out-tangent, as in glTF. */
  readonly values: Float32Array;
  /** How to get from key to key. Rotations take the shortest arc; `bezier` is `linear` with eased timing. */
  readonly interpolation: "step" | "linear" | "bezier" | "cubic";
  /**
   * For `bezier`: x1, y1, x2, y2, each from 0 to 127, easing the segment that ends at a key. A key has one curve for
   * all of its components, or one for each.
   */
  readonly curves?: Uint8Array;
}

/** What a motion's tracks are bound to a model by. */
export interface TrackName {
  /** The bone's or morph's name. */
  readonly name: string;
  /** The name's bytes in a VMD, which may be cut inside a character or be in another encoding. */
  readonly nameBytes?: Uint8Array;
}

/** A bone's movement. */
export interface BoneTracks extends TrackName {
  /** Added to the rest translation. */
  readonly translation?: Track;
  /** Quaternions that follow the rest rotation: the result is rest · key. */
  readonly rotation?: Track;
  /** Replaces the rest scale. */
  readonly scale?: Track;
  /** Stepped: 0 while the bone follows its keys and not physics. Absent means always simulated. */
  readonly physics?: Track;
}

/** A morph's weight. */
export interface MorphTrack extends TrackName {
  /** One number a key. */
  readonly weight: Track;
}

/** The switch of the IK chains whose goal is the named bone. */
export interface IkTrack extends TrackName {
  /** Stepped: 1 for on, 0 for off. */
  readonly enabled: Track;
}

/**
 * MMD's camera, in MMD's units. All tracks have the same times, and keys one frame apart are a cut.
 * With R = Ry·Rx·Rz of `angles`, the eye is at target + R·(0, 0, distance) and looks along R·(0, 0, -1).
 */
export interface CameraTracks {
  /** The point that the camera turns about. */
  readonly target: Track;
  /** Radians about X, Y and Z, interpolated as numbers so that whole turns survive. */
  readonly angles: Track;
  /** Positive when the target is in front of the eye. It may be zero or negative. */
  readonly distance: Track;
  /** The vertical field of view, in degrees. */
  readonly fov: Track;
  /** Stepped: 1 for orthographic. */
  readonly orthographic: Track;
}

/** The bones that a motion was made on, at rest, in any unit. */
export interface MotionSkeleton {
  /** The motion's bone tracks bind to these by name. */
  readonly bones: readonly Bone[];
  /** Which of them are the hips, the head and so on. Without it, that is guessed. */
  readonly roles?: Readonly<HumanoidBones>;
  /** Whether any rig with the same names plays the keys as they are, even one that rests otherwise. */
  readonly bindsByName?: boolean;
}

/** A dance, a pose, a camera move or any mix of them. It is immutable, and shared between actors and workers. */
export interface Motion {
  /** Tells a motion from a model. */
  readonly kind: "motion";
  /** The file's or the clip's name. */
  readonly name: string;
  /** The model that it was made for, or an empty string. */
  readonly modelName: string;
  /** The time of its last key, in seconds. */
  readonly duration: number;
  /** One entry a bone. */
  readonly bones: readonly BoneTracks[];
  /** One entry a morph. */
  readonly morphs: readonly MorphTrack[];
  /** One entry an IK goal. */
  readonly ik: readonly IkTrack[];
  /** Stepped: 0 while the model is hidden. */
  readonly visible?: Track;
  /** Where the eyes look: quaternions that turn +Z, straight ahead of the head, onto the line of sight. */
  readonly gaze?: Track;
  /** What it was made on, by which it is retargeted to other humanoids. A VMD needs none, as MMD's bones are standard. */
  readonly skeleton?: MotionSkeleton;
  /** All the clips or takes of the glTF or FBX that it came from. It is itself the first of them. */
  readonly clips?: readonly Motion[];
  /** The camera's movement. */
  readonly camera?: CameraTracks;
  /** The sun's gamma-encoded colour, and the direction that its light travels. */
  readonly light?: { readonly color: Track; readonly direction: Track };
  /** MMD's self shadow, stepped: mode 0 is off, and the range is as the file stores it. */
  readonly selfShadow?: { readonly mode: Track; readonly range: Track };
  /** What was mended or left out while loading. */
  readonly warnings: readonly string[];
}

/** Every track of a motion. */
export function tracksOf(motion: Omit<Motion, "duration">): Track[] {
  return [
    ...motion.bones.flatMap((bone) => [bone.translation, bone.rotation, bone.scale, bone.physics]),
    ...motion.morphs.map((morph) => morph.weight),
    ...motion.ik.map((chain) => chain.enabled),
    motion.visible,
    motion.gaze,
    ...[motion.camera, motion.light, motion.selfShadow].flatMap((group): Track[] => Object.values(group ?? {})),
  ].filter((track) => track !== undefined);
}

/** An empty motion, changed by `parts`. It lasts until its last key, unless `parts` gives a duration. */
export function completeMotion(parts: Partial<Motion>): Motion {
  const motion = {
    kind: "motion",
    name: "",
    modelName: "",
    bones: [],
    morphs: [],
    ik: [],
    warnings: [],
    ...parts,
  } as const;
  const lastKey = tracksOf(motion).reduce((last, { times }) => Math.max(last, times[times.length - 1]), 0);
  return { ...motion, duration: parts.duration ?? lastKey };
}
