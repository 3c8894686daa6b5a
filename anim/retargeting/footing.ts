// Turns alone would leave a figure of other proportions skating and hovering. So each ankle gets a path of its own,
// which stands still when the source's does, and the hips and the knees give what it takes to follow both.
import { SIDES } from "../../core/humanoid/roles.ts";
import { clamp } from "../../core/math.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { Figure } from "./figure.ts";
import { findFloor } from "./floor.ts";
import { PerformingLeg } from "./leg.ts";
import type { Performance } from "./performance.ts";

/** In leg lengths: how far a foot travels while it makes up most of its distance from where the turns put it. */
const CATCH_UP = 0.25;
/** In leg lengths a second: a foot that is slower than this is only trembling. */
const TREMBLE = 0.1;
/** In leg lengths: how high a foot is when it has lost most of its hold on the hips. */
const LIFT = 0.08;

const turn = new Quaternion(), swing = new Quaternion();
const point = new Vector(), other = new Vector(), goal = new Vector(), centre = new Vector();

/** One foot, frame by frame, in the target's units. */
interface FootPath {
  readonly leg: PerformingLeg;
  /** Where its ankle is to be. */
  readonly goals: Float64Array;
  /** 1 on the floor, and falling towards 0 as it lifts. */
  readonly holds: Float64Array;
}

/** Bends the performance's legs to suit the target, and returns where the point between its hip joints is on each frame. */
export function plantFeet(performance: Performance, target: Figure): Float64Array {
  const { figure: source, isRest } = performance.reference, scale = target.legLength / source.legLength;
  // Each rig's own rest is its origin, and each ankle's height at rest is the floor.
  const origin = isRest ? middleOf(source, "UpperLeg") : new Vector(), standing = middleOf(target, "UpperLeg");
  origin.y = findFloor(performance);
  standing.y = middleOf(target, "Foot").y;
  const scaled = (places: Float64Array): Float64Array => {
    const moved = new Float64Array(places.length);
    for (let at = 0; at < moved.length; at += 3) {
      point.load(places, at).subtract(point, origin).scale(scale).add(point, standing).store(moved, at);
    }
    return moved;
  };
  const pelvis = scaled(performance.pelvis);
  const feet = SIDES.map((side, index): FootPath => {
    const leg = new PerformingLeg(performance, target, side), ankles = scaled(performance.ankles[index]);
    const turned = (ball: Vector): Float64Array => turnedBy(performance.turns.get(`${side}Foot`)!, ball);
    const [given, own] = [source.ballOf(side).scale(scale), target.ballOf(side)];
    const foot = { ankles, givenBalls: turned(given), ownBalls: turned(own) };
    const goals = trackOver(performance.times, foot, { leg, pelvis, length: target.legLength });
    const holds = new Float64Array(performance.times.length);
    for (let frame = 0, y = 1; frame < holds.length; frame++, y += 3) {
      // On tiptoe, a longer foot lifts the ankle further.
      const lift = ankles[y] - standing.y, tiptoe = Math.max(given.y - foot.givenBalls[y], 0);
      const support = tiptoe > 0 ? clamp(lift / tiptoe, 0, 1) : 0;
      goals[y] = ankles[y] + support * (Math.max(own.y - foot.ownBalls[y], 0) - tiptoe);
      holds[frame] = Math.exp(-Math.max(lift - tiptoe, 0) / (LIFT * target.legLength));
    }
    return { leg, goals, holds };
  });
  const [given, own] = [source, target].map((figure) =>
    figure.span("leftUpperLeg", "rightUpperLeg").length() / figure.legLength
  );
  for (let frame = 0; frame < performance.times.length; frame++) {
    if (own > given) steadyHips(feet, performance.turns.get("hips")!, { frame, share: 1 - (given / own) ** 2 });
    settle(feet, pelvis, frame);
  }
  return pelvis;
}

function middleOf(figure: Figure, joint: "UpperLeg" | "Foot"): Vector {
  const [left, right] = SIDES.map((side) => figure.placeOf(figure.roles[`${side}${joint}`]!));
  return left.add(left, right).scale(0.5);
}

function turnedBy(turns: Float64Array, offset: Vector): Float64Array {
  const turned = new Float64Array(turns.length / 4 * 3);
  for (let frame = 0; frame * 4 < turns.length; frame++) {
    point.rotate(offset, turn.load(turns, frame * 4)).store(turned, frame * 3);
  }
  return turned;
}

/**
 * An ankle's path over the floor. It keeps its offset from the source's while the heel or the ball is still, and closes
 * on where the turns put it only as the foot travels. One pass each way, averaged, neither leads nor lags.
 */
function trackOver(
  times: Float64Array,
  { ankles, givenBalls, ownBalls }: Record<"ankles" | "givenBalls" | "ownBalls", Float64Array>,
  { leg, pelvis, length }: { leg: PerformingLeg; pelvis: Float64Array; length: number },
): Float64Array {
  const goals = ankles.slice(), offset = new Vector(), wanted = new Vector();
  const change = (places: Float64Array, from: number, to: number, out: Vector): Vector =>
    out.load(places, to * 3).subtract(out, other.load(places, from * 3));
  for (const step of [1, -1]) {
    const first = step > 0 ? 0 : times.length - 1;
    for (let frame = first; frame >= 0 && frame < times.length; frame += step) {
      const at = frame * 3, last = frame - step;
      leg.ankleAt(frame, wanted).add(wanted, point.load(pelvis, at)).subtract(wanted, point.load(ankles, at));
      if (frame === first) offset.copy(wanted);
      else {
        const heel = change(ankles, last, frame, point).length();
        const ball = point.add(point, change(givenBalls, last, frame, goal)).length();
        const onBall = heel ** 2 / (heel ** 2 + ball ** 2 || 1);
        offset.addScaled(goal.subtract(goal, change(ownBalls, last, frame, point)), onBall);
        const travel = Math.max(Math.min(heel, ball) / length - TREMBLE * Math.abs(times[frame] - times[last]), 0);
        offset.addScaled(wanted.subtract(wanted, offset), 1 - Math.exp(-travel / CATCH_UP));
      }
      point.load(goals, at).addScaled(offset, 0.5).store(goals, at);
    }
  }
  return goals;
}

/** Hips that are wider than the source's would bend one knee with every sway. They sway less instead. */
function steadyHips(feet: FootPath[], hips: Float64Array, { frame, share }: { frame: number; share: number }): void {
  const [left, right] = feet, at = frame * 3;
  other.subtract(left.leg.hipAt(frame, other), right.leg.hipAt(frame, point));
  goal.load(left.goals, at).subtract(goal, left.leg.ankleAt(frame, point));
  goal.subtract(goal, point.load(right.goals, at)).add(goal, right.leg.ankleAt(frame, point));
  const hold = Math.min(4 * left.holds[frame], 4 * right.holds[frame], 1);
  swing.fromTo(other, goal.scale(share * hold).add(goal, other));
  turn.multiply(swing, turn.load(hips, frame * 4)).store(hips, frame * 4);
}

/** Moves the hips to where the legs need to change least, and then bends the legs the rest of the way. */
function settle(feet: FootPath[], pelvis: Float64Array, frame: number): void {
  const at = frame * 3, held = feet[0].holds[frame] + feet[1].holds[frame] + 2e-3;
  centre.set(0, 0, 0);
  for (const { leg, goals, holds } of feet) {
    const { x, y, z } = goal.load(goals, at).subtract(goal, leg.ankleAt(frame, point));
    centre.add(centre, point.set(x / 2, y * (holds[frame] + 1e-3) / held, z / 2));
  }
  let sag = 0;
  for (const { leg, goals, holds } of feet) {
    sag = Math.max(
      sag,
      Math.min(2 * holds[frame], 1) * leg.shortfall(frame, goal.load(goals, at).subtract(goal, centre)),
    );
  }
  centre.y -= sag;
  centre.store(pelvis, at);
  for (const { leg, goals, holds } of feet) {
    // A foot in the air has no place to keep, and keeps the source's angles instead.
    const freedom = 1 - Math.min(8 * holds[frame], 1);
    goal.load(goals, at).subtract(goal, centre);
    leg.reach(frame, goal.addScaled(leg.ankleAt(frame, point).subtract(point, goal), freedom));
  }
}
