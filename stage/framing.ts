import { emptyBox, includeBox, includePoint, isEmptyBox } from "../core/bounds.ts";
import type { Vec3 } from "../core/math.ts";
import { oncePer } from "../core/memo.ts";
import type { Model } from "../core/model.ts";
import type { Motion } from "../core/motion.ts";
import { lookUpBone } from "../core/names.ts";
import type { Subject } from "./fit_camera.ts";
import type { StageActor } from "./stage_actor.ts";

/** A still model this many times as large as the characters is scenery, and the camera need not hold all of it. */
export const SCENERY_RATIO = 2.5;

/** The outermost points that a model reaches in some motions, measured in a worker. */
interface Range {
  motions: readonly Motion[];
  points?: Vec3[];
  measured: Promise<unknown>;
}

/** One actor's share of the subject: a box around it at rest on the stage, and its ranges in model space. */
interface FramedActor {
  actor: StageActor;
  rest: Float32Array;
  ranges: Vec3[][];
}

/** Finds what the `fit` camera has to hold. Each pair of model and motions is measured once, for all its actors. */
export class Framing {
  readonly #knownRanges = oncePer((_: Model): Range[] => []);

  /** Resolves when `subject` can answer. */
  async measure(actors: readonly StageActor[]): Promise<void> {
    await Promise.all(actors.flatMap((actor) => this.#rangesOf(actor).map((range) => range.measured)));
  }

  /** What to fit, for actors that have been placed; or undefined while a range is still being measured. */
  subject(actors: readonly StageActor[]): Subject | undefined {
    const parts: FramedActor[] = [];
    for (const actor of actors.filter((actor) => actor.visible && !ridesABone(actor))) {
      const ranges = this.#rangesOf(actor);
      if (ranges.some(({ points }) => !points)) return;
      const [atRest, ...moving] = ranges.map(({ points }) => points!), { matrix } = actor.instance;
      parts.push({ actor, rest: boxAround(atRest, matrix), ranges: moving.length > 0 ? moving : [atRest] });
    }
    const largest = SCENERY_RATIO * longestSide(restOf(parts.filter(({ actor }) => isCharacter(actor)))) || Infinity;
    const held = parts.filter(({ rest }) => longestSide(rest) <= largest);
    return {
      rest: restOf(held),
      obstacles: parts.filter((part) => !held.includes(part)).map(({ actor }) => actor.instance),
      reach: (direction) => held.reduce((most, part) => Math.max(most, reachOf(part, direction)), -Infinity),
    };
  }

  /** The actor's range at rest, then one for all that moves it by itself at some time. */
  #rangesOf({ model, character, schedule }: StageActor): Range[] {
    const known = this.#knownRanges(model);
    const played = schedule.layers.flatMap(({ changes }) => changes.flatMap(({ playback }) => playback ?? []));
    return [
      [],
      ...played.filter(({ additive, motions }) => !additive && motions.length > 0).map(({ motions }) => motions),
    ].map((motions) => {
      const found = known.find((range) => isSameList(range.motions, motions));
      if (found) return found;
      const range: Range = { motions, measured: character.measure(motions).then((points) => range.points = points) };
      range.measured.catch(() => {}); // The stage's `failure` is told.
      known.push(range);
      return range;
    });
  }
}

/** The index of a model's head bone, or -1. */
export const headOf = oncePer((model: Model): number => lookUpBone(model, "head"));

/** Whether an actor is what a picture is of, and not a prop or scenery. */
export function isCharacter(actor: StageActor): boolean {
  return actor.duration > 0 || headOf(actor.model) >= 0;
}

/** Such an actor moves in every frame, and would shake the camera. */
function ridesABone({ parent }: StageActor): boolean {
  return parent !== undefined && (parent.bone >= 0 || ridesABone(parent.actor));
}

function reachOf({ actor, ranges }: FramedActor, [x, y, z]: Float32Array): number {
  // The direction is taken into model space, which is cheaper than taking every point out of it.
  const { matrix } = actor.instance;
  const along = (column: number): number =>
    x * matrix[column * 4] + y * matrix[column * 4 + 1] + z * matrix[column * 4 + 2];
  const localX = along(0), localY = along(1), localZ = along(2);
  let most = -Infinity;
  for (const points of ranges) {
    for (const point of points) most = Math.max(most, localX * point[0] + localY * point[1] + localZ * point[2]);
  }
  return most + along(3);
}

function boxAround(points: readonly Vec3[], matrix: Float32Array): Float32Array {
  const local = emptyBox(), box = emptyBox();
  for (const point of points) includePoint(local, point);
  includeBox(box, local, matrix);
  return box;
}

function restOf(parts: readonly FramedActor[]): Float32Array {
  const box = emptyBox();
  for (const { rest } of parts) includeBox(box, rest);
  return box;
}

function longestSide(box: Float32Array): number {
  return isEmptyBox(box) ? 0 : Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
}

function isSameList<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
