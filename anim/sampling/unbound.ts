import type { Binding } from "../../core/binding.ts";
import type { Rig } from "../../core/model.ts";
import type { BoneTracks, Motion, Track } from "../../core/motion.ts";
import { leavesRest } from "./track_values.ts";

const NAMES_SHOWN = 5;

/** At most one warning, about the tracks that the rig lacks. Those that never leave rest are no loss. */
export function describeUnbound(rig: Rig, motion: Motion, binding: Binding): string[] {
  const lost = {
    "bone": motion.bones.filter((tracks, index) => binding.bones[index] < 0 && movesBone(tracks)),
    "morph": motion.morphs.filter(({ weight }, index) => binding.morphs[index] < 0 && moves(weight, [0])),
    "IK": motion.ik.filter(({ enabled }, index) => binding.ik[index] < 0 && moves(enabled, [1])),
  };
  const names = Object.values(lost).flat().map(({ name }) => name);
  if (names.length === 0) {
    return isIdle(motion)
      ? [`${motion.name}: no key leaves the rest pose, so nothing moves; is it the right file?`]
      : [];
  }

  const counts = Object.entries(lost).filter(([, tracks]) => tracks.length > 0)
    .map(([kind, { length }]) => `${length} ${kind} track${length === 1 ? "" : "s"}`).join(", ");
  const examples = names.slice(0, NAMES_SHOWN).join(", ") + (names.length > NAMES_SHOWN ? ", …" : "");
  const model = rig.name ? `the model "${rig.name}"` : "the model";
  const movesAny = motion.bones.some((tracks, index) => binding.bones[index] >= 0 && movesBone(tracks)) ||
    motion.morphs.some(({ weight }, index) => binding.morphs[index] >= 0 && moves(weight, [0]));
  const bindsAny = [binding.bones, binding.morphs, binding.ik].some((indices) => indices.some((index) => index >= 0));
  const problem = bindsAny && !movesAny
    ? `no bound track leaves rest, so ${model} will not move: it has nothing to match ${counts} (${examples})`
    : bindsAny
    ? `${model} has nothing to match ${counts} (${examples}); the rest plays`
    : `nothing binds to ${model}, so it will not move: it has nothing to match ${counts} (${examples})`;
  return [`${motion.name || "motion"}: ${problem}`];
}

/** Whether a motion does nothing at all. A program may want that, but the motions of files have names. */
function isIdle({ name, bones, morphs, ik, visible, camera, light, selfShadow }: Motion): boolean {
  return name !== "" && !camera && !light && !selfShadow && !moves(visible, [1]) && !bones.some(movesBone) &&
    !morphs.some(({ weight }) => moves(weight, [0])) && !ik.some(({ enabled }) => moves(enabled, [1]));
}

function movesBone({ translation, rotation, scale }: BoneTracks): boolean {
  return moves(translation, [0, 0, 0]) || moves(rotation, [0, 0, 0]) || moves(scale, [1, 1, 1]);
}

function moves(track: Track | undefined, rest: number[]): boolean {
  return track !== undefined && leavesRest(track, rest);
}
