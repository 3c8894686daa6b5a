// Her joints, in MMD's units, on her left side (+X). She is three heads tall and as high as a usual MMD model, so that
// cameras made for one frame her, with legs as long as a chibi can have, so that its dances do not fold her up.
import { radians } from "../math.ts";
import type { Vec3 } from "../math.ts";
import { FORWARD, moved, sample } from "./sculpting/vectors.ts";

export const WAIST: Vec3 = [0, 9.8, 0];
export const CHEST: Vec3 = [0, 11.1, 0];
export const NECK: Vec3 = [0, 12.85, -0.05];
export const HEAD: Vec3 = [0, 13.55, -0.05];
/** Far behind the eye, so that the iris slides along the nearly flat face. */
export const EYE_PIVOT: Vec3 = [0.3, 15.5, -1.6];

export const HIP: Vec3 = [0.76, 8.1, 0];
/** A little ahead of the line from hip to ankle, since IK is slow to bend a straight leg. */
export const KNEE: Vec3 = [0.76, 4.55, 0.25];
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
export const ARM_TWIST = moved(ELBOW, ALONG_ARM, -0.8);
export const WRIST_TWIST = moved(WRIST, ALONG_ARM, -0.85);

/** One of the left hand's fingers. */
export interface Finger {
  englishName: string;
  root: Vec3;
  direction: Vec3;
  length: number;
  joints: { bone: string; position: Vec3 }[];
}

/** `fan` is the angle from the line of the arm towards the thumb, in degrees. */
function finger(name: string, englishName: string, [along, across, lift]: Vec3, length: number, fan: number): Finger {
  const root = moved(moved(moved(WRIST, ALONG_ARM, along), FORWARD, across), BACK_OF_HAND, lift);
  const direction = moved([0, 0, Math.sin(radians(fan))], ALONG_ARM, Math.cos(radians(fan)));
  const joints = (englishName === "thumb" ? [0, 0.52] : [0, 0.42, 0.75]).map((share, joint) => ({
    bone: `左${name}${"１２３"[joint]}`,
    position: moved(root, direction, share * length),
  }));
  return { englishName, root, direction, length, joints };
}

export const FINGERS = [
  finger("親指", "thumb", [0.3, 0.26, -0.08], 0.74, 50),
  finger("人指", "index", [0.72, 0.33, 0], 0.78, 12),
  finger("中指", "middle", [0.77, 0.11, 0], 0.82, 2),
  finger("薬指", "ring", [0.75, -0.11, 0], 0.75, -7),
  finger("小指", "little", [0.68, -0.32, 0], 0.63, -18),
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
