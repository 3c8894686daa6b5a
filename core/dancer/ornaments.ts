import { radians, toQuat } from "../math.ts";
import type { Vec3 } from "../math.ts";
import { COLOURS } from "./palette.ts";
import { loft, pairs } from "./patch.ts";
import type { Patch } from "./patch.ts";
import { bead, strand } from "./shapes.ts";
import type { Knot } from "./shapes.ts";
import { rigid } from "./skin.ts";
import { around, moved, turned, UP } from "./vectors.ts";
import type { Vec2 } from "./vectors.ts";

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

const LOOP: Knot[] = [[0.05, 0, 0, 0.1], [0.4, 0.08, 0, 0.3], [0.8, 0.17, 0, 0.45], [1.02, 0.22, 0, 0.36], [
  1.1,
  0.24,
  0,
  0,
]];
const END: Knot[] = [[0.03, 0, 0, 0.08], [0.25, -0.42, 0.04, 0.17], [0.47, -0.85, 0.06, 0.23], [0.55, -1.08, 0.06, 0]];

/** A ribbon tied in a bow. */
export function bow(pin: Pin, ribbon: Vec2, knot: Vec2): Patch[] {
  const skin = rigid(pin.bone);
  const half = [
    loft(strand(LOOP, 5, { sides: 8, flatness: 0.5 }), { skin, paint: ribbon }),
    loft(strand(END, 3, { sides: 6, flatness: 0.35 }), { skin, paint: ribbon }),
  ];
  return pinned([...pairs(half), loft(bead([0, 0, 0.06], UP, [0.21, 0.24]), { skin, paint: knot })], pin);
}

/** A plump gold star. */
export function star(pin: Pin): Patch[] {
  const outline = (size: number, z: number): Vec3[] =>
    around(10, (angle) => {
      const radius = size * (0.78 + 0.22 * Math.cos(5 * angle));
      return [-radius * Math.sin(angle), radius * Math.cos(angle), z];
    });
  const rings = [outline(0, -0.15), outline(1, 0), outline(0.75, 0.2), outline(0, 0.3)].map((points) => ({ points }));
  return pinned([loft(rings, { skin: rigid(pin.bone), paint: COLOURS.at("gold"), edge: 0.8 })], pin);
}
