import { bindMotion } from "../../core/binding.ts";
import type { Binding } from "../../core/binding.ts";
import { oncePer, oncePerList } from "../../core/memo.ts";
import type { Rig } from "../../core/model.ts";
import type { Motion, Track, TrackName } from "../../core/motion.ts";
import { sampleTrack } from "../../core/sample_track.ts";
import { layoutOf } from "../local_pose.ts";
import type { Channel } from "../local_pose.ts";
import { Quaternion } from "../math/quaternion.ts";
import { isConstant, leavesRest } from "./track_values.ts";
import { describeUnbound } from "./unbound.ts";

/** Motions merged and bound to a rig. It is immutable, copies no keys, and is shared by all that play it. */
export interface Clip {
  /** What it has tracks for, whether they move or not. */
  readonly channels: readonly Channel[];
  /** The local pose at rest, with every value that never changes already in place. */
  readonly still: Float64Array;
  /** The numbers that change, and where each goes in a local pose. */
  readonly numbers: readonly { track: Track; component: number; at: number }[];
  /** The rotations that change by slerp. */
  readonly rotations: readonly { track: Track; at: number }[];
  /** Where the cubic rotations lie: they are among `numbers`, and need normalising. */
  readonly splines: readonly number[];
  /** One for each motion that has moving tracks that the rig lacks. */
  readonly warnings: readonly string[];
}

const clipsOf = oncePer((rig: Rig) => oncePerList((motions: readonly Motion[]) => compile(rig, motions)));

/** The clip that plays `motions` together on `rig`. */
export function clipOf(rig: Rig, motions: readonly Motion[]): Clip {
  return clipsOf(rig)(motions);
}

function compile(rig: Rig, motions: readonly Motion[]): Clip {
  const { rest } = layoutOf(rig);
  const tracks = new Map<Channel, Track>(), warnings: string[] = [];
  for (const motion of motions) {
    const binding = bindMotion(rig, motion);
    warnings.push(...describeUnbound(rig, motion, binding));
    for (const [channel, track] of boundTracks(rig, motion, binding)) {
      // MMD saves a key at rest for everything, and a lip motion's must not stop the dance.
      const atRest = rest.subarray(channel.at, channel.at + Math.min(channel.width, 3));
      if (track && (!tracks.has(channel) || leavesRest(track, atRest))) tracks.set(channel, track);
    }
  }
  return { channels: [...tracks.keys()], ...foldConstants(tracks, rest), warnings };
}

function* boundTracks(rig: Rig, motion: Motion, binding: Binding): Generator<[Channel, Track | undefined]> {
  const layout = layoutOf(rig);
  for (const [index, bone] of spreadNamesakes(binding.bones, motion.bones, rig.bones).entries()) {
    if (bone < 0) continue;
    for (const part of ["translation", "rotation", "scale", "physics"] as const) {
      yield [layout.bones[bone][part], motion.bones[index][part]];
    }
  }
  for (const [index, morph] of spreadNamesakes(binding.morphs, motion.morphs, rig.morphs).entries()) {
    if (morph >= 0) yield [layout.morphs[morph], motion.morphs[index].weight];
  }
  const switches = new Map(Array.from(binding.ik, (goal, index) => [goal, motion.ik[index].enabled]));
  for (const chain of layout.chains) yield [chain, switches.get(chain.bone)];
  yield [layout.visible, motion.visible];
}

/** Where a motion repeats a name, as the snapshot of a rig that repeats it does, each track takes the next part. */
function spreadNamesakes(targets: Int32Array, tracks: readonly TrackName[], parts: readonly TrackName[]): Int32Array {
  const lastTargets = new Map<string, number>(), names = parts.map(({ name }) => name);
  return targets.map((first, index) => {
    const { name } = tracks[index], last = lastTargets.get(name);
    const target = last === undefined ? first : names.indexOf(name, last + 1);
    if (target >= 0) lastTargets.set(name, target);
    return target;
  });
}

type Sampled = Pick<Clip, "still" | "numbers" | "rotations" | "splines">;

function foldConstants(tracks: Map<Channel, Track>, rest: Float64Array): Sampled {
  const still = rest.slice(), numbers = [], rotations = [], splines = [];
  for (const [{ kind, at, width }, track] of tracks) {
    const components = Array.from({ length: width }, (_, component) => component);
    const changing = components.filter((component) => !isConstant(track, component));
    still.set(sampleTrack(track, 0), at);

    if (kind !== "rotation") {
      numbers.push(...changing.map((component) => ({ track, component, at: at + component })));
    } else if (changing.length === 0) {
      new Quaternion().load(still, at).normalize().store(still, at);
    } else if (track.interpolation === "cubic") {
      numbers.push(...components.map((component) => ({ track, component, at: at + component })));
      splines.push(at);
    } else {
      rotations.push({ track, at });
    }
  }
  return { still, numbers, rotations, splines };
}
