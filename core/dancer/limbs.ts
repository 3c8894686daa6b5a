// Her left arm and leg, with what they wear.
import type { Vec3 } from "../math.ts";
import * as at from "./measurements.ts";
import { COLOURS } from "./palette.ts";
import { loft } from "./patch.ts";
import type { Patch } from "./patch.ts";
import { bead, lathe, onLevel } from "./shapes.ts";
import type { Cut, Level } from "./shapes.ts";
import { chain, rigid } from "./skin.ts";
import { around, DOWN, FORWARD, LEFT, moved, UP } from "./vectors.ts";
import type { Vec2 } from "./vectors.ts";

const [SKIN, CREAM, TEAL] = [COLOURS.at("skin"), COLOURS.at("cream"), COLOURS.at("teal")];

const ARM_SKIN = chain("左肩", at.ALONG_ARM, [
  { bone: "左腕", position: at.SHOULDER, ease: 0.5, round: true },
  { bone: "左腕捩", position: moved(at.ELBOW, at.ALONG_ARM, -0.8), ease: 0.35, round: true },
  { bone: "左ひじ", position: at.ELBOW, ease: 0.42, round: true },
  { bone: "左手捩", position: moved(at.WRIST, at.ALONG_ARM, -0.85), ease: 0.6, round: true },
  { bone: "左手首", position: at.WRIST, ease: 0.22, round: true },
]);

const LEG_SKIN = chain("下半身", DOWN, [
  { bone: "左足", position: at.HIP, ease: 0.7, round: true },
  { bone: "左ひざ", position: at.KNEE, ease: 0.6, round: true },
  { bone: "左足首", position: moved(at.ANKLE, UP, 0.25), ease: 0.3 },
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
  const profile: Cut[] = [[-0.15, 0.14], [0.08, 0.15], [0.42 * length, 0.14], [length - 0.15, 0.128], [
    length - 0.045,
    0.09,
  ], [length, 0]];
  return loft(lathe(root, direction, profile, { sides: 6, facing: at.BACK_OF_HAND }), {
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

/** A tube round the leg, from heights and radii that run upwards. */
function roundLeg(profile: Cut[], paint: Vec2): Patch {
  return loft(lathe([at.HIP[0], 0, 0], UP, profile, { sides: 12 }), { skin: LEG_SKIN, paint });
}

/** The bare leg, between the sock and the shorts. */
export function leg(): Patch {
  const knee = at.KNEE[1];
  return roundLeg([
    [3.6, 0.53],
    [knee - 0.6, 0.53],
    [knee - 0.3, 0.52],
    [knee, 0.53],
    [knee + 0.3, 0.56],
    [knee + 0.6, 0.6],
    [6, 0.68],
    [7.1, 0.7],
  ], SKIN);
}

/** One leg of the shorts, a knee sock and a shoe. */
export function legwear(): Patch[] {
  const shorts: Cut[] = [[6.85, 0.5], [6.8, 0.75], [7.4, 0.8], [8.1, 0.76], [8.7, 0.5], [8.9, 0]];
  const sock: Cut[] = [
    [0.7, 0.44],
    [1.15, 0.39],
    [1.6, 0.41],
    [2.3, 0.5],
    [3, 0.575],
    [3.3, 0.58, TEAL],
    [3.48, 0.58, CREAM],
    [3.58, 0.58, TEAL],
    [3.8, 0.585],
    [3.83, 0.45],
  ];
  return [roundLeg(shorts, COLOURS.at("teal", 1)), roundLeg(sock, CREAM), ...shoe()];
}

function shoe(): Patch[] {
  const coral = COLOURS.at("coral");
  const levels: [Level, Vec2?][] = [
    [[0, 0, 0.3, 0.3]],
    [[0, 0.56, 1.3, -0.58]],
    [[0.17, 0.6, 1.37, -0.62], coral],
    [[0.42, 0.6, 1.36, -0.63]],
    [[0.65, 0.56, 1.18, -0.6]],
    [[0.82, 0.5, 0.82, -0.55]],
    [[0.9, 0.3, 0.3, -0.35]],
  ];
  const ground: Vec3 = [at.ANKLE[0], 0, 0];
  const rings = levels.map(([level, colour]) => ({
    points: around(14, (angle) => moved(ground, onLevel(level, angle, 2.3))),
    colour,
  }));
  const strap: Cut[] = [[1.02, 0.35], [1.04, 0.46], [1.22, 0.45], [1.24, 0.35]];
  const button = moved(moved(moved(ground, UP, 1.13), LEFT, 0.3), FORWARD, 0.36);
  return [
    loft(rings, { skin: rigid("左足首"), paint: CREAM }),
    roundLeg(strap, coral),
    loft(bead(button, UP, [0.12, 0.12], 6), { skin: LEG_SKIN, paint: COLOURS.at("gold"), edge: 0.5 }),
  ];
}
