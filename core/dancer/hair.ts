import { radians } from "../math.ts";
import type { Vec3 } from "../math.ts";
import { onHairTexture } from "./hair_texture.ts";
import { COWLICK_ROOT, TAIL_JOINTS } from "./measurements.ts";
import { loft, pairs } from "./patch.ts";
import type { Patch } from "./patch.ts";
import { strand } from "./shapes.ts";
import type { Knot } from "./shapes.ts";
import { tailBone } from "./skeleton.ts";
import { chain, rigid } from "./skin.ts";
import { around, DOWN, mix, moved, sample, smoothstep, spline, unit, UP } from "./vectors.ts";
import type { Vec2 } from "./vectors.ts";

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
  [-46, 11, 5.35, -5, 0.02],
  [47, 11, 5.35, 4, 0.02],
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
    edge: (along) => smoothstep(0.8, 3.2, dropAt(along)),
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

/** The line that the left twin tail flows along, and its girth. */
const TAIL: Knot[] = [
  [2.6, 18.45, -0.85, 0.3],
  [3.55, 19.1, -1.2, 0.52],
  [4.65, 18.7, -1.55, 0.85],
  [5.25, 17, -1.7, 1.15],
  [5.2, 14.9, -1.75, 1.25],
  [4.65, 12.9, -1.7, 1.05],
  [4.5, 11.1, -1.6, 0.75],
  [5.1, 9.6, -1.45, 0.45],
];

/**
 * A tress of the tail: its angle from the front towards the outside in degrees, how far down the tail it reaches,
 * and where its tip flicks to.
 */
type Tress = [place: number, reach: number, flick: Vec3];

const TRESSES: Tress[] = [
  [-5, 1, [0.7, 0.25, 0.2]],
  [80, 0.84, [1.35, 0.5, 0.1]],
  [175, 0.95, [0.2, 0.1, -0.9]],
  [265, 0.88, [-0.55, 0.1, 0.2]],
];
const TRESS_SIDES = 8;
/** How far the tresses wind round the tail from its root to its tip, in degrees. */
const TAIL_TWIST = 50;

function tress([place, reach, flick]: Tress): Knot[] {
  return sample(10, (along) => {
    const [x, y, z, girth] = spline(TAIL, along * reach);
    const angle = radians(place + TAIL_TWIST * (along * reach - 0.5));
    // Outside is up where the tail leaves the tie, and to her left where it hangs.
    const hang = smoothstep(0, 0.45, along * reach) * Math.PI / 2;
    const outwards: Vec3 = [Math.sin(angle) * Math.sin(hang), Math.sin(angle) * Math.cos(hang), Math.cos(angle)];
    const centre = moved(moved([x, y, z], outwards, 0.45 * girth), flick, along ** 9);
    return [...centre, 0.68 * girth * (1 - along ** 8)];
  });
}

function twinTail(): Patch[] {
  const [top] = TAIL_JOINTS;
  const ease = (top[1] - TAIL_JOINTS[1][1]) / 2;
  const links = TAIL_JOINTS.slice(0, -1).map((position, link) => ({ bone: tailBone(link), position, ease }));
  const hanging = chain(tailBone(0), DOWN, links.slice(1));
  const tied = chain("頭", unit([1, -1, 0]), [{ bone: tailBone(0), position: top, ease: 0.9 }]);
  return TRESSES.map((each) =>
    loft(strand(tress(each), 20, { sides: TRESS_SIDES }), {
      skin: (point) => point[1] > top[1] - ease ? tied(point) : hanging(point),
      paint: (_, along, side) => {
        const across = Math.sin(2 * Math.PI * side / TRESS_SIDES - radians(each[0]));
        return onHairTexture(across, along * along * 0.6 + along * 0.4);
      },
    })
  );
}

/** All of her hair. */
export function hair(): Patch[] {
  return [cap(), cowlick(), ...FRINGE.map(lock), ...pairs([...SIDE_AND_BACK.map(lock), ...twinTail()])];
}
