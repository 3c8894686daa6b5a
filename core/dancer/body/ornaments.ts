import { radians, toQuat } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import { COLOURS, GOLD } from "../palette.ts";
import { loft, pairs } from "../sculpting/patch.ts";
import type { Paint, Patch } from "../sculpting/patch.ts";
import { bead, lathe, strand } from "../sculpting/shapes.ts";
import type { Cut, Knot } from "../sculpting/shapes.ts";
import { rigid } from "../sculpting/skin.ts";
import { around, FORWARD, moved, turned, unit } from "../sculpting/vectors.ts";

/** Where an ornament is pinned. Each is modelled at the origin, facing forward, about two units across. */
export interface Pin {
  bone: string;
  position: Vec3;
  /** Degrees about X, Y and Z. */
  turn: Vec3;
  size: number;
}

function pinned(patches: Patch[], { position, turn, size }: Pin): Patch[] {
  const rotation = toQuat(turn.map(radians) as Vec3);
  return patches.map(({ vertices, triangles }) => ({
    triangles,
    vertices: vertices.map((vertex) => ({
      ...vertex,
      position: moved(position, turned(vertex.position, rotation), size),
      normal: turned(vertex.normal, rotation),
    })),
  }));
}

/** One loop of a bow, from the knot outwards. */
const LOOP: Cut[] = [[0.05, 0.1], [0.3, 0.25], [0.6, 0.41], [0.85, 0.49], [1.01, 0.44], [1.09, 0.26], [1.1, 0]];
const LOOSE_END: Knot[] = [[0.03, 0, 0, 0.08], [0.22, -0.42, 0.04, 0.16], [0.5, -0.85, 0.06, 0.23], [
  0.6,
  -1.1,
  0.06,
  0,
]];

/** A ribbon tied in a bow, with a gold bead for a knot. */
export function bow(pin: Pin, ribbon: "teal" | "coral", { looseEnds = true } = {}): Patch[] {
  const skin = rigid(pin.bone);
  const sides = 10;
  // The loop is creased along its middle, most deeply at the knot.
  const creased: Paint = (_, along, side) => COLOURS.at(ribbon, (side % (sides / 2) === 0 ? 1.8 : 0.5) - 2.6 * along);
  const half = [loft(lathe([0, 0, 0], unit([1, 0.2, 0]), LOOP, { sides, flatness: 0.5 }), { skin, paint: creased })];
  if (looseEnds) {
    const paint: Paint = (_, along) => COLOURS.at(ribbon, 1 - along);
    half.push(loft(strand(LOOSE_END, 3, { sides: 6, flatness: 0.35 }), { skin, paint }));
  }
  const knot = loft(bead([0, 0, 0.06], FORWARD, [0.22, 0.2], 10), { skin, paint: GOLD, edge: 0.7 });
  return pinned([...pairs(half), knot], pin);
}

/** A plump gold star. */
export function star(pin: Pin): Patch[] {
  const outline = (size: number, z: number): Vec3[] =>
    around(10, (angle) => {
      const radius = size * (0.78 + 0.22 * Math.cos(5 * angle));
      return [-radius * Math.sin(angle), radius * Math.cos(angle), z];
    });
  const rings = [outline(0, -0.15), outline(1, 0), outline(0.75, 0.2), outline(0, 0.3)].map((points) => ({ points }));
  return pinned([loft(rings, { skin: rigid(pin.bone), paint: GOLD, edge: 0.8 })], pin);
}
