// Her joints, in MMD's units, on her left side (+X). She is three heads tall and as high as a usual MMD model, so that
// cameras made for one frame her, with legs as long as a chibi can have, so that its dances do not fold her up.
import { radians } from "../math.ts";
import type { Vec3 } from "../math.ts";
import { FORWARD, moved, sample } from "./vectors.ts";

export const WAIST: Vec3 = [0, 9.8, 0];
export const CHEST: Vec3 = [0, 11.1, 0];
export const NECK: Vec3 = [0, 12.85, -0.05];
export const HEAD: Vec3 = [0, 13.55, -0.05];
/** Far behind the eye, so that the iris slides along the nearly flat face. */
export const EYE_PIVOT: Vec3 = [0.3, 15.5, -1.6];

export const HIP: Vec3 = [0.76, 8.1, 0];
export const KNEE: Vec3 = [0.76, 4.55, 0.08];
export const ANKLE: Vec3 = [0.76, 1.05, -0.05];
export const TOE: Vec3 = [0.76, 0, 1.2];

const ARM_DROOP = radians(38);
/** The way that the arm points at rest: MMD's A-pose. */
export const ALONG_ARM: Vec3 = [Math.cos(ARM_DROOP), -Math.sin(ARM_DROOP), 0];
export const BACK_OF_HAND: Vec3 = [Math.sin(ARM_DROOP), Math.cos(ARM_DROOP), 0];
export const UPPER_ARM_LENGTH = 2.15;
export const ARM_LENGTH = 4.05;
export const COLLARBONE: Vec3 = [0.35, 12.5, -0.05];
export const SHOULDER: Vec3 = [1.35, 12.25, -0.05];
export const ELBOW = moved(SHOULDER, ALONG_ARM, UPPER_ARM_LENGTH);
export const WRIST = moved(SHOULDER, ALONG_ARM, ARM_LENGTH);

/** A finger. `fan` is its angle from the line of the arm towards the thumb, in degrees. */
function finger(name: string, englishName: string, [along, across, lift]: Vec3, length: number, fan: number): Finger {
  const root = moved(moved(moved(WRIST, ALONG_ARM, along), FORWARD, across), BACK_OF_HAND, lift);
  const direction = moved([0, 0, Math.sin(radians(fan))], ALONG_ARM, Math.cos(radians(fan)));
  return { name, englishName, root, direction, length };
}

export interface Finger {
  name: string;
  englishName: string;
  root: Vec3;
  direction: Vec3;
  length: number;
}

export const FINGERS = [
  finger("親指", "thumb", [0.28, 0.24, -0.07], 0.66, 50),
  finger("人指", "index", [0.66, 0.3, 0], 0.66, 11),
  finger("中指", "middle", [0.7, 0.1, 0], 0.7, 2),
  finger("薬指", "ring", [0.68, -0.1, 0], 0.65, -6),
  finger("小指", "little", [0.62, -0.29, 0], 0.55, -16),
];

/** A twin tail's joints, then its tip. They hang plumb, so that gravity leaves the sculpted shape alone. */
export const TAIL_JOINTS = sample(5, (t): Vec3 => [4.8, 18.5 - 9 * t, -1.65]);
export const COWLICK_ROOT: Vec3 = [0, 20.05, 0.5];

export const SKIRT_PANELS = 12;
export const SKIRT_TOP = 9.75;
export const SKIRT_HEM = 6.75;
/** How far down the skirt its panels are hinged, from 0 to 1. */
export const SKIRT_HINGE = 0.15;

/** A point of the skirt's bell, at an angle from her front towards her left, `drop` of the way to the hem. */
export function onSkirt(angle: number, drop: number, lift = 0): Vec3 {
  const radius = 1.24 + 2.6 * drop - 0.6 * drop * drop + lift;
  return [radius * Math.sin(angle), SKIRT_TOP + (SKIRT_HEM - SKIRT_TOP) * drop, (radius - 0.18) * Math.cos(angle)];
}
