// Her left arm, with what it wears.
import * as at from "../measurements.ts";
import { CREAM, SKIN, TEAL } from "../palette.ts";
import { loft } from "../sculpting/patch.ts";
import type { Patch } from "../sculpting/patch.ts";
import { lathe } from "../sculpting/shapes.ts";
import type { Cut } from "../sculpting/shapes.ts";
import { chain, rigid } from "../sculpting/skin.ts";

const ARM_SKIN = chain("左肩", at.ALONG_ARM, [
  { bone: "左腕", position: at.SHOULDER, ease: 0.5, round: true },
  { bone: "左腕捩", position: at.ARM_TWIST, ease: 0.35, round: true },
  { bone: "左ひじ", position: at.ELBOW, ease: 0.42, round: true },
  { bone: "左手捩", position: at.WRIST_TWIST, ease: 0.6, round: true },
  { bone: "左手首", position: at.WRIST, ease: 0.22, round: true },
]);

/** The bare arm and the hand. */
export function arm(): Patch[] {
  const [elbow, wrist] = [at.UPPER_ARM_LENGTH, at.ARM_LENGTH];
  const limb: Cut[] = [
    [1, 0.39],
    [1.4, 0.39],
    [elbow - 0.4, 0.375],
    [elbow - 0.15, 0.365],
    [elbow + 0.15, 0.365],
    [elbow + 0.45, 0.375],
    [wrist - 1, 0.35],
    [wrist - 0.6, 0.315],
    [wrist - 0.2, 0.28],
  ];
  const palm: Cut[] = [[-0.25, 0.27], [0, 0.32], [0.27, 0.44], [0.6, 0.49], [0.84, 0.42], [0.93, 0]];
  const finish = { skin: ARM_SKIN, paint: SKIN };
  return [
    loft(lathe(at.SHOULDER, at.ALONG_ARM, limb, { sides: 10 }), finish),
    loft(lathe(at.WRIST, at.ALONG_ARM, palm, { sides: 10, facing: at.BACK_OF_HAND, flatness: 0.52 }), finish),
    ...at.FINGERS.map(finger),
  ];
}

function finger({ root, direction, length, joints }: at.Finger): Patch {
  const shaft: Cut[] = [[-0.15, 0.14], [0.08, 0.15], [0.42 * length, 0.14]];
  const tip: Cut[] = [[length - 0.15, 0.128], [length - 0.045, 0.09], [length, 0]];
  return loft(lathe(root, direction, [...shaft, ...tip], { sides: 6, facing: at.BACK_OF_HAND }), {
    skin: chain("左手首", direction, joints.map((joint) => ({ ...joint, ease: 0.1, round: true }))),
    paint: SKIN,
    edge: (along) => Math.min(0.7, 2 * along),
  });
}

/** A puffed sleeve, and a cuff at the wrist. */
export function sleeve(): Patch[] {
  const puff: Cut[] = [
    [-0.5, 0],
    [-0.35, 0.38],
    [-0.05, 0.58],
    [0.35, 0.7],
    [0.75, 0.71],
    [1.03, 0.6],
    [1.15, 0.47, TEAL],
    [1.18, 0.5],
    [1.38, 0.49],
    [1.4, 0.3],
  ];
  const cuff: Cut[] = [[-0.42, 0.25], [-0.4, 0.36], [-0.26, 0.37, CREAM], [-0.04, 0.45], [-0.06, 0.15]];
  return [
    loft(lathe(at.SHOULDER, at.ALONG_ARM, puff, { sides: 12 }), { skin: ARM_SKIN, paint: CREAM }),
    loft(lathe(at.WRIST, at.ALONG_ARM, cuff, { sides: 10 }), { skin: rigid("左手捩"), paint: TEAL }),
  ];
}
