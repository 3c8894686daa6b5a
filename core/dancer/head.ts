import type { Vec3 } from "../math.ts";
import { COLOURS } from "./palette.ts";
import { loft } from "./patch.ts";
import type { Patch } from "./patch.ts";
import { levelAt, onLevel } from "./shapes.ts";
import type { Level } from "./shapes.ts";
import { rigid } from "./skin.ts";
import { around, smoothstep } from "./vectors.ts";

/** From the chin up. The cheeks are full and low, and the face is flat from top to bottom where the eyelids travel. */
const LEVELS: Level[] = [
  [13.28, 0, 1.3, 1.3],
  [13.33, 0.55, 1.85, 0.2],
  [13.46, 1.2, 2.22, -0.5],
  [13.66, 1.8, 2.48, -1.1],
  [13.92, 2.3, 2.66, -1.55],
  [14.22, 2.65, 2.78, -1.9],
  [14.56, 2.86, 2.84, -2.2],
  [14.95, 2.95, 2.83, -2.4],
  [15.6, 2.96, 2.79, -2.6],
  [16.4, 2.94, 2.74, -2.7],
  [17.3, 2.85, 2.62, -2.7],
  [18.4, 2.3, 2.05, -2.3],
  [19.3, 0, 0, 0],
];
const SQUARENESS = 2.3;
const SIDES = 36;

/** The point `lift` in front of the face, at a place on it as seen from the front. */
export function onFace(x: number, y: number, lift: number): Vec3 {
  const [, halfWidth, front, back] = levelAt(LEVELS, y);
  const bulge = (1 - Math.abs(x / halfWidth) ** SQUARENESS) ** (1 / SQUARENESS);
  return [x, y, (front + back) / 2 + (front - back) / 2 * bulge + lift];
}

/** The bare head. The fringe's shade is painted on, since a cast shadow would blotch the face. */
export function head(): Patch {
  // The hair hides the back, so most of the points go to the front.
  const angles = around(SIDES, (angle) => angle - 0.45 * Math.sin(angle));
  const rings = LEVELS.map((level) => ({ points: angles.map((angle) => onLevel(level, angle, SQUARENESS)) }));
  return loft(rings, {
    skin: rigid("頭"),
    paint: ([, y, z]) => COLOURS.at("skin", Math.max(smoothstep(16, 17.5, y), smoothstep(1.4, -0.4, z))),
  });
}
