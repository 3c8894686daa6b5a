// A skeleton that was modelled stands flat on the floor at rest. One that was captured rests anywhere, and only its keys
// tell where the floor is and how its feet lie on it.
import { SIDES } from "../../core/humanoid/roles.ts";
import { radians } from "../../core/math.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { Performance } from "./performance.ts";

/** In leg lengths: the highest that an ankle stands, and how far above the lowest a foot may be and count as down. */
const ANKLE = 0.25, DOWN = 0.04;
/** In leg lengths: feet that come down this near to where they rest are taken to mean that. */
const SLACK = 0.003;
/** A foot that is usually pitched further than this is on tiptoe, or on its heel, on purpose. */
const MOST_BIAS = radians(15);

const ACROSS = Vector.of([1, 0, 0]), AHEAD = Vector.of([0, 0, 1]);

/** Levels the performance's feet as they usually are when down, and returns the height of its ankles then. */
export function findFloor({ ankles, turns, reference: { figure, isRest } }: Performance): number {
  const { legLength, rig } = figure, turn = new Quaternion(), point = new Vector();
  const resting = SIDES.reduce((sum, side) => sum + figure.placeOf(figure.roles[`${side}Foot`]!).y / 2, 0);
  // Keys on IK goals are measured from the floor itself.
  if (rig.ikChains.length > 0) return resting;

  const heights = ankles.map((places) => places.filter((_, at) => at % 3 === 1));
  const lower = heights[0].map((height, frame) => Math.min(height, heights[1][frame]));
  const ceiling = quantile(lower, 0.05) + DOWN * legLength;
  const standsAtRest = isRest && resting > 0 && resting < ANKLE * legLength;
  if (standsAtRest && ceiling > resting + 4 * DOWN * legLength) return resting;

  const soles = SIDES.flatMap((side, leg) => {
    const down = [...lower.keys()].filter((frame) => heights[leg][frame] <= ceiling);
    const feet = turns.get(`${side}Foot`)!, flat = figure.ballOf(side);
    for (const joint of [feet, turns.get(`${side}Toes`)]) if (joint && down.length > 0) level(joint, down);
    const tiptoeAt = (frame: number): number => flat.y - point.rotate(flat, turn.load(feet, frame * 4)).y;
    return down.map((frame) => heights[leg][frame] - Math.max(tiptoeAt(frame), 0));
  });
  const found = quantile(soles, 0.5);
  return standsAtRest && Math.abs(found - resting) < SLACK * legLength ? resting : found;
}

function level(turns: Float64Array, frames: number[]): void {
  const turn = new Quaternion(), ahead = new Vector();
  const bias = quantile(frames.map((frame) => Math.asin(ahead.rotate(AHEAD, turn.load(turns, frame * 4)).y)), 0.5);
  if (!(Math.abs(bias) < MOST_BIAS)) return;
  const correction = new Quaternion().fromAxisAngle(ACROSS, bias);
  for (let at = 0; at < turns.length; at += 4) turn.load(turns, at).multiply(turn, correction).store(turns, at);
}

function quantile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.floor(values.length * share)];
}
