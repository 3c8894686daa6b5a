// What the page does for new models, so that they look well at once. All of it ends up in the description.
import { arrange, kindOfName, loadActor, SCENE_VERSION } from "../../core/scene/mod.ts";
import type { ArrangeOptions, LoadedActor } from "../../core/scene/mod.ts";
import type { ActorDescription, SceneDescription } from "../../mod.ts";
import { hasHead } from "./contents.ts";

/** A scene that the page has begun itself, and has no model yet. */
export const BLANK_SCENE: SceneDescription = { version: SCENE_VERSION, background: "#f4f3f6" };

/** A still model that is wider than this, in metres, is scenery: others stand in it, and not beside it. */
const WIDEST_PROP = 4;
/** The room between neighbours, as a share of the newcomer's width. */
const GAP = 0.1;

/** Takes files into a scene, and says which actor to select. A stage is never left empty: the dancer steps in. */
export async function welcome(
  before: SceneDescription,
  paths: string[],
  options: ArrangeOptions,
): Promise<{ scene: SceneDescription; selected: number }> {
  const { files, mode, selected } = options;
  const scene = await arrange(before, paths.map((file) => ({ file })), options);
  const actors = scene.actors!.length > 0 ? scene.actors! : [{}];
  const known = before.actors?.length ?? 0, models = actors.length - known;
  const bringsModel = (await Promise.all(
    paths.map(async (path) => kindOfName(path) !== "sound" && (await files.either(path)).kind === "model"),
  )).includes(true);
  const isReplacing = bringsModel && mode === "open" && known > 0;
  const [first, count] = isReplacing ? [selected, models + 1] : [known, models];
  if (count === 0) return { scene, selected };

  const loaded = await Array.fromAsync(actors, (actor) => loadActor(actor, files));
  const newcomers = Array.from({ length: count }, (_, nth) => first + nth);
  const placed = [...actors.keys()].filter((index) => !newcomers.includes(index));
  for (const index of newcomers.filter((index) => !(scene.formation && hasHead(loaded[index])))) {
    const spans = placed.map((other) => spanOf(actors[other], loaded[other]));
    actors[index] = steppedAside(actors[index], loaded[index], spans.filter((span) => span !== undefined));
    placed.push(index);
  }
  // A character stands on the floor. Scenery brings its own ground, and a prop may be centred on the origin.
  const areCharacters = newcomers.every((index) => hasHead(loaded[index]));
  const areMoving = newcomers.every((index) => loaded[index].calls.length > 0);
  const floor = count < actors.length ? scene.floor && (areCharacters || areMoving) : areCharacters;
  return { scene: { ...scene, actors, floor }, selected: newcomers.find((at) => actors[at].motions?.length) ?? first };
}

/** From where to where it stands along X, in metres; or nothing for scenery. */
function spanOf({ at = [0, 0, 0], scale = 1 }: ActorDescription, loaded: LoadedActor): [number, number] | undefined {
  const { mesh: { positions }, metresPerUnit } = loaded.model;
  let least = Infinity, most = -Infinity;
  for (let x = 0; x < positions.length; x += 3) {
    least = Math.min(least, positions[x]);
    most = Math.max(most, positions[x]);
  }
  const [left, right] = [least, most].map((x) => at[0] + x * metresPerUnit * scale);
  const isScenery = right - left > WIDEST_PROP && !hasHead(loaded) && loaded.calls.length === 0;
  return isScenery || positions.length === 0 ? undefined : [left, right];
}

/** To the nearer end of the row, if it would stand in another. */
function steppedAside(actor: ActorDescription, loaded: LoadedActor, taken: [number, number][]): ActorDescription {
  const [left, right] = spanOf(actor, loaded) ?? [NaN, NaN];
  if (actor.at || !taken.some(([from, to]) => left < to && right > from)) return actor;
  const gap = GAP * (right - left);
  const rightwards = Math.max(...taken.flat()) + gap - left, leftwards = Math.min(...taken.flat()) - gap - right;
  const x = rightwards <= -leftwards ? rightwards : leftwards;
  return { ...actor, at: [Number(x.toPrecision(3)), 0, 0] };
}
