// For rigs whose names say nothing: a figure that stands upright, with its feet lowest and its hands furthest out.
import { vec3 } from "../math.ts";
import type { Vec3 } from "../math.ts";
import { parentsFirst } from "../skeleton.ts";
import type { Bone } from "../skeleton.ts";
import { commonAncestor, pathDown, spineRoles } from "./lineage.ts";
import { SIDES } from "./roles.ts";
import type { HumanoidBones } from "./roles.ts";

/** The roles of the trunk and the limbs, or none if the skeleton is not of that shape. */
export function rolesByShape(bones: readonly Bone[]): HumanoidBones {
  const depths = new Int32Array(bones.length);
  for (const bone of parentsFirst(bones)) depths[bone] = (depths[bones[bone].parent] ?? -1) + 1;
  const ends = [...bones.keys()].filter((bone) => depths[bone] >= 3);
  if (ends.length < 4) return {};
  const along = (axis: number) => (bone: number): number => bones[bone].position[axis];
  const height = along(1), extent = (axis: number): number => spread(ends.map(along(axis)));
  const across = along(extent(0) >= extent(2) ? 0 : 2);

  const hands = [most(ends, across), most(ends, (bone) => -across(bone))];
  const chest = commonAncestor(bones, hands);
  if (chest < 0) return {};
  const aside = (bone: number): number => across(bone) - across(chest), margin = extent(1) / 100;
  const feet = [1, -1].map((sign) => most(ends.filter((bone) => sign * aside(bone) > margin), (bone) => -height(bone)));
  if (feet.includes(-1)) return {};
  const hips = commonAncestor(bones, [...feet, chest]), crotch = commonAncestor(bones, feet);
  const arms = hands.map((tip) => limbAlong(bones, pathDown(bones, chest, tip), [1, 1, 1]));
  const legs = feet.map((tip) => limbAlong(bones, pathDown(bones, crotch, tip), [0.3, 1, 0.3]));
  if (hips < 0 || hips === chest || [...arms, ...legs].some(({ length }) => length === 0)) return {};
  const back = vec3.subtract(bones[chest].position, bones[hips].position);
  if (back[1] < 0.8 * vec3.length(back) || legs.some(([, , , foot]) => height(foot) >= height(hips))) return {};

  // The neck is the line of bones that goes on up the middle. The head is where it ends or forks.
  const children = Map.groupBy(bones.keys(), (bone) => bones[bone].parent), neck = [chest];
  const rising = (bone: number): number[] =>
    (children.get(bone) ?? []).filter((child) =>
      bone >= 0 && Math.abs(aside(child)) < 2 * margin && height(child) > height(bone)
    );
  do neck.push(most(rising(neck.at(-1)!), height)); while (neck.length < 3 && children.get(neck.at(-1)!)?.length === 1);
  const head = neck.findLast((bone) => bone >= 0)!;
  if (head === chest) return {};

  const roles: HumanoidBones = { hips, head, ...spineRoles(pathDown(bones, hips, head).slice(0, -1), chest) };
  // Toes point ahead. Without them the figure faces +Z, as it should, and its left is +X.
  const [, , , ankle] = legs[0], toe = vec3.subtract(bones[feet[0]].position, bones[ankle].position);
  const isTurned = vec3.cross(vec3.subtract(bones[hands[0]].position, bones[hands[1]].position), toe)[1] > margin ** 2;
  (isTurned ? SIDES.toReversed() : SIDES).forEach((side, index) => {
    const [shoulder, upperArm, lowerArm, hand] = arms[index], [, upperLeg, lowerLeg, foot, toes] = legs[index];
    Object.assign(roles, {
      [`${side}UpperArm`]: upperArm,
      [`${side}LowerArm`]: lowerArm,
      [`${side}Hand`]: hand,
      [`${side}UpperLeg`]: upperLeg,
      [`${side}LowerLeg`]: lowerLeg,
      [`${side}Foot`]: foot,
      ...shoulder >= 0 && { [`${side}Shoulder`]: shoulder },
      ...toes >= 0 && { [`${side}Toes`]: toes },
    });
  });
  return roles;
}

/**
 * The three joints of a path that enclose its two long segments, with the bone before and the bone after them, or -1.
 * A segment may have a twist bone halfway, which lies in line with it. `stretch` weighs the axes, so that a long foot
 * does not pass for a shin.
 */
function limbAlong(bones: readonly Bone[], path: number[], stretch: Vec3): number[] {
  const points = path.map((bone) => vec3.multiply(bones[bone].position, stretch));
  const span = (from: number, to: number): number => vec3.distance(points[from], points[to]);
  let best: number[] = [], longest = 0;
  for (const step of [1, 2]) {
    const isStraight = (at: number): boolean =>
      span(at, at + 1) + span(at + 1, at + step) < 1.0005 * span(at, at + step);
    for (let at = 0; at + 2 * step < path.length; at++) {
      const [upper, lower] = [span(at, at + step), span(at + step, at + 2 * step)], length = Math.min(upper, lower);
      // Two steps must also be twice as good, since a collarbone and a hand lie in line with an outstretched arm.
      if (length <= longest * (step === 2 && best.length > 0 ? 1.8 : 1) || !isStraight(at) || !isStraight(at + step)) {
        continue;
      }
      longest = length;
      best = [at - 1, at, at + step, at + 2 * step, at + 2 * step + 1].map((place) => path[place] ?? -1);
    }
  }
  return best;
}

/** The bone with the highest score, or -1. */
function most(bones: readonly number[], score: (bone: number) => number): number {
  return bones.reduce((best, bone) => best < 0 || score(bone) > score(best) ? bone : best, -1);
}

function spread(values: number[]): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}
