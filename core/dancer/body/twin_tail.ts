import { radians } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import { TAIL_JOINTS } from "../measurements.ts";
import { loft } from "../sculpting/patch.ts";
import type { Patch } from "../sculpting/patch.ts";
import { strand } from "../sculpting/shapes.ts";
import type { Knot } from "../sculpting/shapes.ts";
import { chain } from "../sculpting/skin.ts";
import { DOWN, moved, sample, smoothstep, spline, unit } from "../sculpting/vectors.ts";
import { tailBone } from "../skeleton.ts";
import { onHairTexture } from "./hair_texture.ts";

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

/** Her left twin tail. */
export function twinTail(): Patch[] {
  const [top] = TAIL_JOINTS;
  const ease = (top[1] - TAIL_JOINTS[1][1]) / 2;
  const links = TAIL_JOINTS.slice(0, -1).map((position, link) => ({ bone: tailBone(link), position, ease }));
  const hanging = chain(tailBone(0), DOWN, links.slice(1));
  const tied = chain("頭", unit([1, -1.6, 0]), [{
    bone: tailBone(0),
    position: moved(top, [-0.6, 0.1, 0]),
    ease: 0.7,
  }]);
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
