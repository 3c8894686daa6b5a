import type { Vec3 } from "../../math.ts";
import { COLOURS } from "../palette.ts";
import { loft } from "../sculpting/patch.ts";
import type { Patch } from "../sculpting/patch.ts";
import { levelAt, onLevel } from "../sculpting/shapes.ts";
import type { Level } from "../sculpting/shapes.ts";
import { rigid } from "../sculpting/skin.ts";
import { around, smoothstep } from "../sculpting/vectors.ts";

/** From the chin up. The cheeks are full and low, and the face is flat from top to bottom where the eyelids travel. */
const LEVELS: Level[] = [
  [13.25, 0, 1.5, 1.5],
  [13.3, 0.42, 1.92, 0.6],
  [13.44, 1.02, 2.26, -0.2],
  [13.66, 1.64, 2.52, -0.8],
  [13.93, 2.16, 2.71, -1.3],
  [14.24, 2.56, 2.84, -1.7],
  [14.58, 2.82, 2.91, -2.1],
  [14.95, 2.94, 2.89, -2.4],
  [15.6, 2.96, 2.82, -2.6],
  [16.4, 2.94, 2.74, -2.7],
  [17.3, 2.85, 2.62, -2.7],
  [18.4, 2.3, 2.05, -2.3],
  [19.3, 0, 0, 0],
];
const SQUARENESS = 2.2;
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
    paint: ([, y, z]) => COLOURS.at("skin", Math.max(smoothstep(15.7, 17.3, y), smoothstep(1.4, -0.4, z))),
  });
}
