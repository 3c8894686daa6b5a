import type { Vec3 } from "../../math.ts";
import * as at from "../measurements.ts";
import { COLOURS, CREAM, DEEP_TEAL, GOLD, TEAL } from "../palette.ts";
import { loft, pairs } from "../sculpting/patch.ts";
import type { Patch } from "../sculpting/patch.ts";
import { bead, lathe, levelAt, onLevel } from "../sculpting/shapes.ts";
import type { Cut, Level } from "../sculpting/shapes.ts";
import { chain } from "../sculpting/skin.ts";
import { around, FORWARD, mix, moved, spline, UP } from "../sculpting/vectors.ts";
import type { Vec2 } from "../sculpting/vectors.ts";
import { sleeve } from "./arms.ts";
import { legwear } from "./legs.ts";
import { bow, star } from "./ornaments.ts";
import type { Pin } from "./ornaments.ts";
import { skirt } from "./skirt.ts";

const SPINE = chain("下半身", UP, [
  { bone: "上半身", position: moved(at.WAIST, UP, 0.3), ease: 0.45 },
  { bone: "上半身2", position: at.CHEST, ease: 0.5 },
  { bone: "首", position: moved(at.NECK, UP, 0.25), ease: 0.15 },
  { bone: "頭", position: at.HEAD, ease: 0.25 },
]);

const BLOUSE: Level[] = [
  [9.9, 1.1, 0.95, -0.92],
  [10.3, 1.2, 1.06, -1],
  [10.7, 1.27, 1.13, -1.03],
  [11.2, 1.3, 1.14, -1.03],
  [11.8, 1.33, 1.06, -1],
  [12.3, 1.3, 0.88, -0.9],
  [12.65, 1.05, 0.66, -0.72],
  [12.92, 0.55, 0.42, -0.52],
  [12.95, 0.3, 0.25, -0.35],
];

const PINS = {
  chest: { bone: "上半身2", position: [0, 11.72, 1.25], turn: [-10, 0, 0], size: 0.9 },
  back: { bone: "下半身", position: [0, 9.95, -1.35], turn: [-28, 180, 0], size: 1.3 },
  fringe: { bone: "頭", position: [2.27, 17.3, 2.45], turn: [-6, 44, 14], size: 0.46 },
  twinTail: { bone: "頭", position: [2.95, 19.1, -0.15], turn: [-14, 24, -44], size: 1.25 },
} satisfies Record<string, Pin>;

/** Her neck, which lies in the shade of her chin. */
export function neck(): Patch {
  const profile: Cut[] = [[-0.2, 0.46], [0.15, 0.41], [0.45, 0.4], [1, 0.44]];
  return loft(lathe(at.NECK, UP, profile, { sides: 10 }), { skin: SPINE, paint: COLOURS.at("skin", 0.4) });
}

/** Everything that she wears: a sailor blouse, a pleated skirt over shorts, socks, shoes and ribbons. */
export function outfit(): Patch[] {
  return [
    ...blouse(),
    collar(),
    ...waist(),
    ...skirt(),
    ...bow(PINS.chest, "coral"),
    ...bow(PINS.back, "coral"),
    ...star(PINS.fringe),
    ...pairs([...sleeve(), ...legwear(), ...bow(PINS.twinTail, "teal", { looseEnds: false })]),
  ];
}

function blouse(): Patch[] {
  const rings = BLOUSE.map((level) => ({ points: around(16, (angle) => onLevel(level, angle)) }));
  const button = bead([0, 10.62, 1.13], FORWARD, [0.11, 0.06], 6);
  return [loft(rings, { skin: SPINE, paint: CREAM }), loft(button, { skin: SPINE, paint: GOLD, edge: 0.5 })];
}

/** The heights of the collar's outer and inner edges, in equal steps from her front round to her back. */
const COLLAR_EDGES: Vec2[] = [
  [11.55, 11.95],
  [11.85, 12.6],
  [12.2, 12.88],
  [12.48, 12.92],
  [12.52, 12.92],
  [12.2, 12.92],
  [11.3, 12.92],
  [11.2, 12.92],
  [11.2, 12.92],
];

function collar(): Patch {
  const ring = (inwards: number, lift: number): Vec3[] =>
    around(24, (angle) => {
      const [outer, inner] = spline(COLLAR_EDGES, 1 - Math.abs(angle / Math.PI - 1));
      const [y, halfWidth, front, back] = levelAt(BLOUSE, mix(outer, inner, inwards));
      return onLevel([y + lift, halfWidth + lift, front + lift, back - lift], angle);
    });
  return loft([
    { points: ring(0, 0) },
    { points: ring(0, 0.13) },
    { points: ring(0.14, 0.13), colour: CREAM },
    { points: ring(0.26, 0.125), colour: TEAL },
    { points: ring(0.65, 0.115) },
    { points: ring(1, 0.08) },
    { points: ring(1, -0.04) },
  ], { skin: SPINE, paint: TEAL, edge: 0.7 });
}

/** The waistband, and the seat of the shorts. */
function waist(): Patch[] {
  const section = { sides: 16, flatness: 0.87 };
  const band: Cut[] = [[9.6, 1.15], [9.64, 1.33], [10.12, 1.29], [10.16, 1.05]];
  const seat: Cut[] = [[7.35, 0], [7.6, 0.8], [8.3, 1.15], [9.7, 1.05]];
  const finish = { skin: SPINE, paint: DEEP_TEAL };
  return [band, seat].map((profile) => loft(lathe([0, 0, 0], UP, profile, section), finish));
}
