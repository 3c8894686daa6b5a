import { createDance, createDancer } from "../../mod.ts";
import type { Model, Motion } from "../../mod.ts";
import type { Arrival } from "./candidates.ts";
import type { OpenMode } from "./drop.ts";
import { createPerformer } from "./production.ts";
import type { Loaded, Performer, Production } from "./production.ts";

const isModel = (arrival: Arrival): arrival is Loaded<Model> => "mesh" in arrival.value;
const isMotion = (arrival: Arrival): arrival is Loaded<Motion> => "modelName" in arrival.value;
const isSound = (arrival: Arrival): arrival is NonNullable<Production["sound"]> => "samples" in arrival.value;

/**
 * Takes new files into a production. A motion belongs to the model before it, or else to the selected performer. To
 * `open` a model puts it in that performer's place, with its motions unless it brings its own. A stage is never left
 * empty: the dancer steps in.
 */
export function arrange(
  production: Production,
  arrivals: readonly Arrival[],
  { mode, selected }: { mode: OpenMode; selected: number },
): Production {
  const performers = production.performers.length > 0 || arrivals.some(isModel)
    ? [...production.performers]
    : [dancer()];
  const current: Performer | undefined = performers[selected];
  const troupe = groupByModel(arrivals);
  const motions = arrivals.filter(isMotion).filter(movesAModel);

  if (troupe.length === 0 && motions.length > 0) {
    const kept = mode === "add" ? motionsFromFiles(current) : [];
    performers[selected] = { ...current, motions: [...kept, ...motions], loop: current.loop && kept.length > 0 };
  } else if (troupe.length > 0 && mode === "open" && current) {
    const inherited = motions.length === 0 ? motionsFromFiles(current) : troupe.at(-1)!.motions;
    performers.splice(selected, 1, ...troupe.with(-1, { ...troupe.at(-1)!, motions: inherited }));
  } else performers.push(...troupe);

  return {
    ...production,
    performers: performers.some((each) => !production.performers.includes(each)) ? performers : production.performers,
    camera: arrivals.filter(isMotion).findLast(({ value }) => value.camera) ?? production.camera,
    sound: arrivals.findLast(isSound) ?? production.sound,
  };
}

/** Dropped files come in no order. This one gives the motions to the model with the most bones. */
export function inDropOrder(arrivals: readonly Arrival[]): Arrival[] {
  const rank = (arrival: Arrival): number => isModel(arrival) ? arrival.value.bones.length : Number.MAX_VALUE;
  return arrivals.toSorted((a, b) => rank(a) - rank(b));
}

function dancer(): Performer {
  return createPerformer({ value: createDancer() }, { motions: [{ value: createDance() }], loop: true });
}

/** Motions before the first model belong to it. */
function groupByModel(arrivals: readonly Arrival[]): Performer[] {
  const starts = arrivals.flatMap((arrival, index) => isModel(arrival) ? index : []);
  return arrivals.filter(isModel).map((model, nth) => {
    const own = arrivals.slice(nth === 0 ? 0 : starts[nth], starts[nth + 1]);
    return createPerformer(model, { motions: own.filter(isMotion).filter(movesAModel) });
  });
}

function movesAModel({ value: { camera, bones, morphs } }: Loaded<Motion>): boolean {
  return !camera || bones.length + morphs.length > 0;
}

/** The dancer's own dance is hers alone. */
function motionsFromFiles({ motions }: Performer): Loaded<Motion>[] {
  return motions.filter(({ source }) => source);
}
