import { radians } from "../math.ts";
import type { Vec3 } from "../math.ts";
import { onHairTexture } from "./hair_texture.ts";
import { COWLICK_ROOT, TAIL_JOINTS, TAIL_TIE } from "./measurements.ts";
import { loft, pairs } from "./patch.ts";
import type { Patch } from "./patch.ts";
import { strand } from "./shapes.ts";
import type { Knot } from "./shapes.ts";
import { tailBone } from "./skeleton.ts";
import { chain, rigid } from "./skin.ts";
import { around, DOWN, mix, sample, smoothstep, spline, UP } from "./vectors.ts";
import type { Vec2 } from "./vectors.ts";

/** The outline of her hair from the crown down, as radius and height. A `drop` is an index into it. */
const BOB: Vec2[] = [
  [0, 19.9],
  [1.2, 19.72],
  [2.28, 19.12],
  [2.98, 18.2],
  [3.26, 17.1],
  [3.28, 16],
  [3.16, 14.95],
  [2.86, 14],
  [2.4, 13.2],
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
  [2, 15, 4.95, -6, 0.07],
  [-22, 13, 4.55, -5, 0.02],
  [24, 13.5, 4.6, 4, 0.03],
  [-43, 12, 4.95, -6, 0.05],
  [45, 12, 4.95, 5, 0.05],
];
const SIDE_AND_BACK: Lock[] = [
  [66, 14, 7.7, -9, 0.12],
  [88, 15, 7.1, -6, 0.02],
  [113, 17, 7.3, -5, 0.06],
  [140, 17, 7.45, -3, 0.02],
  [167, 17, 7.55, 1, 0.06],
];
/** A lock's cross-section: the way across it, and the share of its thickness. */
const LENS: Vec2[] = [[1, 0], [0.55, 0.75], [0, 1], [-0.55, 0.75], [-1, 0], [0, -0.5]];
const LOCK_THICKNESS = 0.2;
/** How much of the texture's gradient one step of `drop` takes. */
const GRADIENT_PER_DROP = 0.068;

function lock([place, halfWidth, length, sweep, lift]: Lock): Patch {
  const steps = Math.round(length * 1.7);
  const dropAt = (along: number): number => length * (1 - (1 - along) ** 1.35);
  const rings = sample(steps, (along) => {
    const drop = dropAt(along);
    const tip = Math.max(0, 1 - (length - drop) / 2);
    const taper = 1 - tip ** 2.6;
    const rise = smoothstep(0, 2, drop);
    const points = LENS.map(([across, out]) => {
      const angle = radians(place + sweep * tip * tip + halfWidth * taper * across);
      return onScalp(angle, drop, rise * (lift + LOCK_THICKNESS * out * taper));
    });
    return { points };
  });
  return loft(rings, {
    skin: rigid("頭"),
    paint: (_, along, turn) => {
      const [across] = LENS[Math.round(turn / (2 * Math.PI) * LENS.length)];
      return onHairTexture(across, dropAt(along) * GRADIENT_PER_DROP);
    },
    edge: (along) => smoothstep(0.8, 3.2, dropAt(along)),
  });
}

/** What shows between the locks. It stops short of the face. */
function cap(): Patch {
  const hairline = (angle: number): number => mix(3.2, 6.7, smoothstep(0.65, 0.2, Math.cos(angle)));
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
  return loft(strand(curl, 10, { sides: 6, flatness: 0.7 }), {
    skin: chain("頭", UP, [{ bone: "アホ毛", position: COWLICK_ROOT, ease: 0.3 }]),
    paint: onHairTexture(1, 0),
  });
}

/** The strands of the left twin tail, after they leave the tie. */
const TAIL: Knot[][] = [
  [[4, 19.1, -1.3, 0.72], [5, 17.7, -1.6, 1.08], [5.15, 15.3, -1.7, 1.22], [4.65, 12.9, -1.7, 0.98], [
    4.55,
    10.8,
    -1.6,
    0.58,
  ], [5.4, 9.3, -1.4, 0]],
  [[4.1, 19.4, -1.1, 0.45], [5.45, 18.2, -1.1, 0.66], [5.85, 16, -1.1, 0.72], [5.6, 13.9, -1.1, 0.6], [
    5.75,
    12.3,
    -1.1,
    0.38,
  ], [6.6, 11.5, -1.1, 0]],
  [[3.8, 18.9, -0.9, 0.42], [4.5, 17.5, -0.85, 0.62], [4.65, 15.4, -0.8, 0.72], [4.35, 13.3, -0.9, 0.62], [
    3.9,
    11.7,
    -1,
    0.38,
  ], [3.3, 10.8, -1.2, 0]],
  [[3.9, 19.1, -1.7, 0.45], [4.7, 17.8, -2.35, 0.66], [4.85, 15.5, -2.6, 0.74], [4.55, 13.3, -2.45, 0.62], [
    4.4,
    11.5,
    -2.4,
    0.4,
  ], [4.6, 10.3, -3, 0]],
];

function twinTail(): Patch[] {
  const ease = (TAIL_JOINTS[0][1] - TAIL_JOINTS[1][1]) / 2;
  const links = TAIL_JOINTS.slice(0, -1).map((position, link) => ({ bone: tailBone(link), position, ease }));
  const hanging = chain("頭", DOWN, links);
  const tied = chain("頭", [1, 0, 0], [{ bone: tailBone(0), position: [4.3, 0, 0], ease: 1 }]);
  const root: Knot = [TAIL_TIE[0] - 0.2, TAIL_TIE[1] - 0.1, TAIL_TIE[2], 0.3];
  return TAIL.map((knots, index) =>
    loft(strand([root, ...knots], 16, { sides: index === 0 ? 10 : 7 }), {
      skin: (point) => point[1] > TAIL_JOINTS[0][1] - ease ? tied(point) : hanging(point),
      paint: (_, along, turn) => onHairTexture(Math.sin(turn), mix(-0.12, 1, along) * smoothstep(0, 0.2, along)),
      edge: (along) => index === 0 ? 1 : mix(0.5, 1, along),
    })
  );
}

/** All of her hair. */
export function hair(): Patch[] {
  return [cap(), cowlick(), ...FRINGE.map(lock), ...pairs([...SIDE_AND_BACK.map(lock), ...twinTail()])];
}
