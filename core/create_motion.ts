import { toQuat } from "./math.ts";
import type { Rotation, Vec3, Vec4 } from "./math.ts";
import { completeMotion } from "./motion.ts";
import type { BoneTracks, Motion, Track } from "./motion.ts";
import { check, checkChoice, checkVector, quoted } from "./check.ts";

/** The timing of a move: one of CSS's curves, or x1, y1, x2, y2 of a cubic Bézier, each from 0 to 1. */
export type Easing = "linear" | "ease-in" | "ease-out" | "ease-in-out" | Vec4;

/** A moment in a motion. */
export interface Key {
  /** Seconds from the start. */
  time: number;
  /** The timing of the move that ends at this key. By default, the motion's. */
  easing?: Easing;
}

/** A bone's pose at a moment. Each part runs through the keys that give it. */
export interface BoneKey extends Key {
  /** Added to the rest translation, in the model's units. */
  translation?: Vec3;
  /** Follows the rest rotation. It takes the shortest way from key to key, so keep them under half a turn apart. */
  rotation?: Rotation;
  /** Replaces the rest scale. */
  scale?: number | Vec3;
}

/** A morph's weight at a moment. */
export interface MorphKey extends Key {
  /** 0 for none of it, and 1 for all. */
  weight: number;
}

/** Lists of keys, in any order, under the names of what they move. */
export interface MotionKeys {
  /** By bone name. */
  bones?: Record<string, readonly BoneKey[]>;
  /** By morph name. */
  morphs?: Record<string, readonly MorphKey[]>;
}

/** Options of `createMotion`. */
export interface MotionOptions {
  /** The motion's name. Default `motion`. */
  name?: string;
  /** The timing of keys that give none, or `step` to jump to every key. Default `linear`. */
  easing?: Easing | "step";
}

const CURVES: Record<string, Vec4> = {
  "linear": [0, 0, 1, 1],
  "ease-in": [0.42, 0, 1, 1],
  "ease-out": [0, 0, 0.58, 1],
  "ease-in-out": [0.42, 0, 0.58, 1],
};

/** A motion from keys. It lasts until its last key. */
export function createMotion(keys: MotionKeys, { name = "motion", easing = "linear" }: MotionOptions = {}): Motion {
  check(keys instanceof Object, `keys must be an object, not ${quoted(keys)}`);
  for (const group of Object.keys(keys)) checkChoice("A group of keys", group, ["bones", "morphs"]);
  return completeMotion({
    name,
    bones: Object.entries(keys.bones ?? {}).map(([bone, list]) => boneTracks(bone, list, easing)),
    morphs: Object.entries(keys.morphs ?? {}).map(([morph, list]) => {
      const weight = toTrack(inOrder(morph, list, ["weight"]), easing, (key) => {
        check(Number.isFinite(key.weight), `A weight of "${morph}" must be a finite number, not ${quoted(key.weight)}`);
        return [key.weight];
      });
      return { name: morph, weight };
    }),
  });
}

function boneTracks(name: string, list: readonly BoneKey[], easing: Easing | "step"): BoneTracks {
  const parts = ["translation", "rotation", "scale"] as const;
  const keys = inOrder(name, list, parts);
  const tracks = parts.filter((part) => keys.some((key) => key[part] !== undefined)).map((part) => {
    const track = toTrack(keys.filter((key) => key[part] !== undefined), easing, (key) => {
      const given = key[part]!;
      const value = part === "scale" && typeof given === "number" ? [given, given, given] : given as number[];
      checkVector(`A ${part} of "${name}"`, value, ...part === "rotation" ? [3, 4] : [3]);
      return part === "rotation" ? toQuat(value as Rotation) : [...value];
    });
    return [part, track];
  });
  return { name, ...Object.fromEntries(tracks) };
}

function inOrder<K extends Key>(name: string, keys: readonly K[], parts: readonly string[]): K[] {
  check(Array.isArray(keys) && keys.length > 0, `"${name}" needs a list of at least one key, not ${quoted(keys)}`);
  for (const key of keys) {
    const time = key?.time;
    check(Number.isFinite(time) && time >= 0, `A key of "${name}" needs a time from 0 up, not ${quoted(time)}`);
    for (const field of Object.keys(key)) {
      checkChoice(`A field of a key of "${name}"`, field, ["time", "easing", ...parts]);
    }
  }
  return keys.toSorted((a, b) => a.time - b.time);
}

function toTrack<K extends Key>(keys: K[], easing: Easing | "step", valueOf: (key: K) => number[]): Track {
  const times = Float64Array.from(keys, (key) => key.time);
  const repeated = times.find((time, at) => time === times[at - 1]);
  check(repeated === undefined, `Two keys set the same thing at time ${repeated}`);
  const values = Float32Array.from(keys.flatMap(valueOf));
  if (easing === "step") return { times, values, interpolation: "step" };
  const easings = keys.map((key) => key.easing ?? easing);
  if (easings.every((each) => each === "linear")) return { times, values, interpolation: "linear" };
  return { times, values, interpolation: "bezier", curves: Uint8Array.from(easings.flatMap(toCurve)) };
}

function toCurve(easing: Easing): number[] {
  if (typeof easing === "string") checkChoice("easing", easing, Object.keys(CURVES));
  const points = typeof easing === "string" ? CURVES[easing] : easing;
  checkVector("easing", points, 4);
  check(points.every((value) => value >= 0 && value <= 1), `easing must lie from 0 to 1, not ${quoted(points)}`);
  return points.map((value) => Math.round(value * 127));
}
