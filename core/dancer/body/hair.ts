import { radians } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import { COWLICK_ROOT } from "../measurements.ts";
import { loft, pairs } from "../sculpting/patch.ts";
import type { Patch } from "../sculpting/patch.ts";
import { strand } from "../sculpting/shapes.ts";
import type { Knot } from "../sculpting/shapes.ts";
import { chain, rigid } from "../sculpting/skin.ts";
import { around, mix, sample, smoothstep, spline, UP } from "../sculpting/vectors.ts";
import type { Vec2 } from "../sculpting/vectors.ts";
import { onHairTexture } from "./hair_texture.ts";

/** The outline of her hair from the crown down, as radius and height. A `drop` is an index into it. */
const BOB: Vec2[] = [
  [0, 20.05],
  [1.2, 19.83],
  [2.25, 19.18],
  [2.98, 18.22],
  [3.3, 17.1],
  [3.38, 16],
  [3.3, 14.95],
  [2.98, 14],
  [2.35, 13.15],
];

/** The point `lift` outside the hair's outline, at an angle from her front towards her left. */
function onScalp(angle: number, drop: number, lift: number): Vec3 {
  const [radius, y] = spline(BOB, drop / (BOB.length - 1));
  const tilt = Math.min(drop / 4, 1) * Math.PI / 2;
  const reach = radius + lift * Math.sin(tilt);
  return [reach * Math.sin(angle), y + lift * Math.cos(tilt), 0.96 * reach * Math.cos(angle) - 0.05];
}

/** A lock that lies on the head. Its place, half its width and its tip's sweep to her left are degrees. */
type Lock = [place: number, halfWidth: number, drop: number, sweep: number, lift: number];

const FRINGE: Lock[] = [
  [4, 14, 5.05, -9, 0.09],
  [-13, 7, 4.7, -1, 0],
  [-25, 12.5, 4.5, -8, 0.05],
  [17, 6, 4.65, -1, 0],
  [28, 12, 4.5, 7, 0.05],
  [-47, 13, 5.35, -5, 0.02],
  [48, 13, 5.35, 4, 0.02],
];
const SIDE_AND_BACK: Lock[] = [
  [68, 14, 8.1, -13, 0.12],
  [90, 15, 7.5, -8, 0.02],
  [114, 17, 7.8, -6, 0.06],
  [140, 17, 7.95, -3, 0.02],
  [166.5, 16, 8, 3, 0.06],
];
/** A lock's cross-section: the way across it, and the share of its thickness. */
const LENS: Vec2[] = [[1, 0], [0.55, 0.75], [0, 1], [-0.55, 0.75], [-1, 0], [0, -0.5]];
const LOCK_THICKNESS = 0.2;
/** How much of the texture's gradient one step of `drop` takes. */
const GRADIENT_PER_DROP = 0.068;

function lock([place, halfWidth, length, sweep, lift]: Lock): Patch {
  const steps = Math.round(5 + length);
  const dropAt = (along: number): number => length * (1 - (1 - along) ** 1.35);
  const rings = sample(steps, (along) => {
    const drop = dropAt(along);
    const tip = Math.max(0, 1 - (length - drop) / 2.2);
    const taper = 1 - tip ** 3.2;
    const rise = smoothstep(0, 2, drop);
    const points = LENS.map(([across, out]) => {
      const angle = radians(place + sweep * tip * tip + halfWidth * taper * across);
      return onScalp(angle, drop, rise * (lift + LOCK_THICKNESS * out * taper));
    });
    return { points };
  });
  return loft(rings, {
    skin: rigid("頭"),
    paint: (_, along, side) => onHairTexture(LENS[side][0], dropAt(along) * GRADIENT_PER_DROP),
    edge: (along) => mix(0.6, 1, smoothstep(1, 3, dropAt(along))),
  });
}

/** What shows between the locks. It stops short of the face. */
function cap(): Patch {
  const hairline = (angle: number): number => mix(3.2, 7.4, smoothstep(0.65, 0.2, Math.cos(angle)));
  const rings = sample(7, (t) => ({ points: around(18, (angle) => onScalp(-angle, t * hairline(angle), -0.03)) }));
  rings.push({ points: rings.at(-1)!.points.map(([x, y, z]): Vec3 => [x * 0.5, y, z * 0.5]) });
  return loft(rings, { skin: rigid("頭"), paint: (_, along) => onHairTexture(1, along * 0.5) });
}

function cowlick(): Patch {
  const [x, y, z] = COWLICK_ROOT;
  const curl: Knot[] = [
    [x, y - 0.2, z, 0.07],
    [x + 0.02, y + 0.55, z + 0.1, 0.13],
    [x - 0.45, y + 1.05, z + 0.3, 0.2],
    [x - 1.1, y + 0.98, z + 0.5, 0.15],
    [x - 1.42, y + 0.5, z + 0.6, 0],
  ];
  return loft(strand(curl, 12, { sides: 6, flatness: 0.7 }), {
    skin: chain("頭", UP, [{ bone: "アホ毛", position: COWLICK_ROOT, ease: 0.3 }]),
    paint: onHairTexture(0, 0),
  });
}

/** The hair that lies on her head. */
export function hair(): Patch[] {
  return [cap(), cowlick(), ...FRINGE.map(lock), ...pairs(SIDE_AND_BACK.map(lock))];
}
