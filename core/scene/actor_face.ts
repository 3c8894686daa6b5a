import { bindMotion } from "../binding.ts";
import { expressionsAmong } from "../humanoid/expressions.ts";
import type { ExpressionName } from "../humanoid/expressions.ts";
import { blinkMotion, expressionMotion } from "../humanoid/face_motions.ts";
import { humanoidOf } from "../humanoid/humanoid.ts";
import type { Model } from "../model.ts";
import type { Motion } from "../motion.ts";
import { findVowels, VOWELS } from "../sound/vowels.ts";
import type { ActorDescription } from "./description.ts";
import type { SceneFiles } from "./scene_files.ts";

export interface FaceOptions {
  readonly model: Model;
  /** The motions that the actor was given, whose own keys win. */
  readonly given: readonly Motion[];
  readonly files: SceneFiles;
  readonly seed: number;
  /** When the voice starts, in seconds. */
  readonly start: number;
}

/** The lips and the blinks that an actor asks for, less those that it has no use for, which get a warning. */
export async function faceMotions({ file, lipSync, blink }: ActorDescription, options: FaceOptions): Promise<Motion[]> {
  const { model, given, files, seed, start } = options, motions: Motion[] = [];
  const isFree = (what: string, expressions: readonly ExpressionName[]): boolean => {
    const morphs = expressions.flatMap((expression) => humanoidOf(model).expressions[expression] ?? []);
    const owner = given.find((motion) => drives(motion, model, expressions));
    const problem = morphs.length === 0
      ? `it has no morph for ${expressions.join(", ")}`
      : owner && `${owner.name || "its motion"} has keys of its own for that`;
    if (problem) files.warnOnce(`${file ?? model.name}: no ${what} is added, since ${problem}`);
    return !problem;
  };
  if (lipSync !== undefined) {
    const samples = await files.sound(lipSync);
    const make = (): Motion => expressionMotion(model, findVowels(samples), start);
    if (isFree("lip sync", VOWELS)) motions.push(files.derived(model, ["lips", lipSync, start], make));
  }
  if (blink && isFree("blinking", ["blink"])) {
    motions.push(files.derived(model, ["blinks", seed], () => blinkMotion(model, seed)));
  }
  return motions;
}

/** MMD saves a key of 0 for every morph, which says nothing. */
function drives(motion: Motion, model: Model, expressions: readonly ExpressionName[]): boolean {
  const bound = bindMotion(model, motion).morphs, named = expressionsAmong(motion.morphs.map(({ name }) => name));
  return motion.morphs.some(({ weight }, track) =>
    weight.values.some((value) => value !== 0) &&
    expressions.some((each) =>
      named[each]?.includes(track) || humanoidOf(model).expressions[each]?.includes(bound[track])
    )
  );
}
