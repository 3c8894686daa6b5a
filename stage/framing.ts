import { emptyBox, includeBox, isEmptyBox } from "../core/bounds.ts";
import type { Model } from "../core/model.ts";
import type { Motion } from "../core/motion.ts";
import { lookUpBone } from "../core/names.ts";
import type { Subject } from "./fit_camera.ts";
import type { StageActor } from "./stage_actor.ts";

/** A still model this many times as large as the characters is scenery, and the camera need not hold all of it. */
const SCENERY_RATIO = 2;

/** The box that holds a model for the whole of some motions, measured in a worker. */
interface Range {
  motions: readonly Motion[];
  box?: Float32Array;
  measured: Promise<unknown>;
}

/** Finds what the `fit` camera has to hold. Each pair of model and motions is measured once, for all its actors. */
export class Framing {
  readonly #ranges = new WeakMap<Model, Range[]>();

  /** Resolves when `subject` can answer. */
  async measure(actors: readonly StageActor[]): Promise<void> {
    await Promise.all(actors.flatMap((actor) => this.#rangesOf(actor).map((range) => range.measured)));
  }

  /** What to fit, for actors that have been placed; or undefined while a range is still being measured. */
  subject(actors: readonly StageActor[]): Subject | undefined {
    const parts: (Subject & { actor: StageActor })[] = [];
    for (const actor of actors.filter((actor) => actor.visible && !ridesABone(actor))) {
      const ranges = this.#rangesOf(actor);
      if (ranges.some(({ box }) => !box)) return;
      const part = { actor, range: emptyBox(), rest: emptyBox() };
      includeBox(part.rest, ranges[0].box!, actor.instance.matrix);
      for (const { box } of ranges.length > 1 ? ranges.slice(1) : ranges) {
        includeBox(part.range, box!, actor.instance.matrix);
      }
      parts.push(part);
    }
    const largest = SCENERY_RATIO * longestSide(union(parts.filter(({ actor }) => isCharacter(actor))).range);
    return union(
      parts.filter(({ actor, range }) => isCharacter(actor) || largest === 0 || longestSide(range) <= largest),
    );
  }

  /** The actor's range at rest, then one for each of its routines. */
  #rangesOf({ model, character, repertoire }: StageActor): Range[] {
    if (!this.#ranges.has(model)) this.#ranges.set(model, []);
    const known = this.#ranges.get(model)!;
    return [[], ...repertoire.routines].map((motions) => {
      const found = known.find((range) => isSameList(range.motions, motions));
      if (found) return found;
      const range: Range = { motions, measured: character.measure(motions).then((box) => range.box = box) };
      range.measured.catch(() => {}); // The stage's `failure` is told.
      known.push(range);
      return range;
    });
  }
}

const heads = new WeakMap<Model, number>();

/** The index of a model's head bone, or -1. */
export function headOf(model: Model): number {
  if (!heads.has(model)) heads.set(model, lookUpBone(model, "head"));
  return heads.get(model)!;
}

/** Whether an actor is what a picture is of, and not a prop or scenery. */
export function isCharacter(actor: StageActor): boolean {
  return actor.duration > 0 || headOf(actor.model) >= 0;
}

/** Such an actor moves in every frame, and would shake the camera. */
function ridesABone({ parent }: StageActor): boolean {
  return parent !== undefined && (parent.bone >= 0 || ridesABone(parent.actor));
}

function union(parts: readonly Subject[]): Subject {
  const whole = { range: emptyBox(), rest: emptyBox() };
  for (const { range, rest } of parts) {
    includeBox(whole.range, range);
    includeBox(whole.rest, rest);
  }
  return whole;
}

function longestSide(box: Float32Array): number {
  return isEmptyBox(box) ? 0 : Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
}

function isSameList<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
