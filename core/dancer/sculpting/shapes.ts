// The cross-sections that `loft` makes her from.
import type { Vec3 } from "../../math.ts";
import type { Ring } from "./patch.ts";
import { around, between, FORWARD, mix, moved, perpendicular, sample, spline } from "./vectors.ts";
import type { Vec2 } from "./vectors.ts";

/** How cross-sections are laid round a line. */
export interface Section {
  sides: number;
  /** The way that a flattened section's broad face looks. Default forward. */
  facing?: Vec3;
  /** Its thickness over its width. Default 1. */
  flatness?: number;
}

function ellipse(centre: Vec3, axis: Vec3, radius: number, { sides, facing = FORWARD, flatness = 1 }: Section): Vec3[] {
  const across = perpendicular(axis, facing);
  const front = perpendicular(across, axis);
  return around(sides, (angle) => {
    return moved(moved(centre, across, radius * Math.sin(angle)), front, radius * flatness * Math.cos(angle));
  });
}

/** A distance along a lathe's axis, the radius there, and any colour that starts there. */
export type Cut = [distance: number, radius: number, colour?: Vec2];

/** A shape turned about a straight line. */
export function lathe(origin: Vec3, axis: Vec3, profile: Cut[], section: Section): Ring[] {
  return profile.map(([distance, radius, colour]) => ({
    points: ellipse(moved(origin, axis, distance), axis, radius, section),
    colour,
  }));
}

/** A ball that is `depth` from its centre to its poles on `axis`. */
export function bead(centre: Vec3, axis: Vec3, [radius, depth]: Vec2, sides = 8): Ring[] {
  const profile = sample(sides / 2, (t): Cut => [-depth * Math.cos(t * Math.PI), radius * Math.sin(t * Math.PI)]);
  return lathe(centre, axis, profile, { sides, facing: [axis[1], axis[2], -axis[0]] });
}

/** A point that a strand passes through, and its radius there. */
export type Knot = [x: number, y: number, z: number, radius: number];

/** A tube that curves through `knots`. */
export function strand(knots: Knot[], steps: number, section: Section): Ring[] {
  const path = sample(steps, (t) => spline(knots, t));
  const centres = path.map(([x, y, z]): Vec3 => [x, y, z]);
  return centres.map((centre, step) => {
    const axis = between(centres[step - 1] ?? centre, centres[step + 1] ?? centre);
    return { points: ellipse(centre, axis, path[step][3], section) };
  });
}

/** A level slice of an upright shape: its height, half its width, and the Z of its front and of its back. */
export type Level = [y: number, halfWidth: number, front: number, back: number];

/** The point of a level at an angle from the front. A `squareness` above 2 fills out the corners. */
export function onLevel([y, halfWidth, front, back]: Level, angle: number, squareness = 2): Vec3 {
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const reach = (Math.abs(sin) ** squareness + Math.abs(cos) ** squareness) ** (-1 / squareness);
  return [halfWidth * sin * reach, y, (front + back) / 2 + (front - back) / 2 * cos * reach];
}

/** The slice at height `y` of a shape whose levels rise. */
export function levelAt(levels: Level[], y: number): Level {
  let above = 1;
  while (above < levels.length - 1 && levels[above][0] < y) above++;
  const [lower, upper] = [levels[above - 1], levels[above]];
  const share = (y - lower[0]) / (upper[0] - lower[0]);
  return [y, mix(lower[1], upper[1], share), mix(lower[2], upper[2], share), mix(lower[3], upper[3], share)];
}
