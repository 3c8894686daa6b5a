// Her left leg, with what it wears.
import type { Vec3 } from "../../math.ts";
import * as at from "../measurements.ts";
import { CORAL, CREAM, DEEP_TEAL, GOLD, SKIN, TEAL } from "../palette.ts";
import { loft } from "../sculpting/patch.ts";
import type { Patch } from "../sculpting/patch.ts";
import { bead, lathe, onLevel } from "../sculpting/shapes.ts";
import type { Cut, Level } from "../sculpting/shapes.ts";
import { chain, rigid } from "../sculpting/skin.ts";
import { around, DOWN, moved, UP } from "../sculpting/vectors.ts";
import type { Vec2 } from "../sculpting/vectors.ts";

const LEG_SKIN = chain("下半身", DOWN, [
  { bone: "左足", position: at.HIP, ease: 0.7, round: true },
  { bone: "左ひざ", position: at.KNEE, ease: 0.6, round: true },
  { bone: "左足首", position: moved(at.ANKLE, UP, 0.45), ease: 0.3 },
]);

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
  return [roundLeg(shorts, DEEP_TEAL), roundLeg(sock, CREAM), ...shoe()];
}

function shoe(): Patch[] {
  const levels: [Level, Vec2?][] = [
    [[0, 0, 0.3, 0.3]],
    [[0, 0.56, 1.3, -0.58]],
    [[0.17, 0.6, 1.37, -0.62], CORAL],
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
  const button = moved(ground, [0.3, 1.13, 0.36]);
  return [
    loft(rings, { skin: rigid("左足首"), paint: CREAM }),
    roundLeg(strap, CORAL),
    loft(bead(button, UP, [0.12, 0.12], 6), { skin: LEG_SKIN, paint: GOLD, edge: 0.5 }),
  ];
}
