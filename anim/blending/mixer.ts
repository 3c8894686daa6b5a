import { oncePer } from "../../core/memo.ts";
import type { Rig } from "../../core/model.ts";
import type { Motion } from "../../core/motion.ts";
import type { PlayOptions } from "../controls.ts";
import { layoutOf } from "../local_pose.ts";
import type { PoseLayout } from "../local_pose.ts";
import { clipOf } from "../sampling/clip.ts";
import type { Clip } from "../sampling/clip.ts";
import { Sampler } from "../sampling/sampler.ts";
import type { Change, Layer } from "./layer.ts";
import { addPose, mixPose } from "./mix.ts";
import { Playback } from "./playback.ts";
import { Schedule } from "./schedule.ts";

const SAMPLERS_A_CLIP = 3;

/** Local poses to blend in. They hold nothing between calls, so all characters of a rig share them. */
const scratchOf = oncePer(({ rest }: PoseLayout) => ({
  sampled: rest.slice(),
  below: rest.slice(),
  incoming: rest.slice(),
}));

/** Samples what a character's schedule plays, and blends its layers into one local pose. */
export class Mixer {
  readonly schedule = new Schedule<Playback>();
  readonly #rig: Rig;
  readonly #layout: PoseLayout;
  readonly #samplersOf: (clip: Clip) => Sampler[];

  constructor(rig: Rig, warn: (message: string) => void) {
    this.#rig = rig;
    this.#layout = layoutOf(rig);
    this.#samplersOf = oncePer((clip: Clip): Sampler[] => {
      clip.warnings.forEach((message) => warn(message));
      return [];
    });
  }

  play(motions: readonly Motion[], options: PlayOptions): void {
    const clip = clipOf(this.#rig, motions);
    this.schedule.play(new Playback(this.#rig, motions, clip, this.#nextSampler(clip), options), options);
  }

  setWeight(layer: string, weight: number): void {
    for (const { playback } of this.schedule.layer(layer).changes) if (playback) playback.weight = weight;
  }

  /** Whether bones jump, by a loop's wrapping or a change with no fade, after `from` and up to `to`. */
  jumpsBetween(from: number, to: number): boolean {
    return this.schedule.layers.some((layer) => jumpsBetween(layer, from, to));
  }

  /** Writes the local pose that the layers give at `time`. */
  sample(time: number, pose: Float64Array): void {
    let isBlank = true;
    for (const layer of this.schedule.layers) {
      const newest = layer.newest(time);
      if (newest < 0) continue;
      const oldest = layer.oldest(time, newest), { at, playback } = layer.changes[newest];
      if (isBlank && oldest === newest && playback?.isWhole) {
        playback.sample(time - at, pose);
      } else {
        if (isBlank) pose.set(this.#layout.rest);
        this.#crossFade(layer, oldest, newest, time, pose);
      }
      isBlank = false;
    }
    if (isBlank) pose.set(this.#layout.rest);
  }

  /** Each change is laid over the layers below by itself, and those results fade into one another. */
  #crossFade(layer: Layer<Playback>, oldest: number, newest: number, time: number, pose: Float64Array): void {
    const { below, incoming } = scratchOf(this.#layout);
    if (oldest < newest) below.set(pose);
    if (oldest >= 0) this.#layOver(layer.changes[oldest], time, pose);
    for (let index = oldest + 1; index <= newest; index++) {
      incoming.set(below);
      this.#layOver(layer.changes[index], time, incoming);
      mixPose(pose, incoming, this.#layout.channels, layer.progress(index, time));
    }
  }

  #layOver({ at, playback }: Change<Playback>, time: number, pose: Float64Array): void {
    if (!playback || playback.weight === 0) return;
    const { sampled } = scratchOf(this.#layout);
    playback.sample(time - at, sampled);
    if (playback.additive) addPose(pose, sampled, this.#layout.rest, playback.channels, playback.weight);
    else mixPose(pose, sampled, playback.channels, playback.weight);
  }

  /** Any sampler gives the same pose, but one that serves two times at once has to search for its keys every time. */
  #nextSampler(clip: Clip): Sampler {
    const samplers = this.#samplersOf(clip);
    samplers.push(samplers.length < SAMPLERS_A_CLIP ? new Sampler(clip) : samplers.shift()!);
    return samplers[samplers.length - 1];
  }
}

function jumpsBetween(layer: Layer<Playback>, from: number, to: number): boolean {
  const movesBones = (index: number): boolean => index >= 0 && layer.changes[index].playback?.movesBones === true;
  const first = layer.newest(from), last = layer.newest(to);
  for (let index = Math.max(layer.oldest(from, first), 0); index <= last; index++) {
    const { at, fade, playback } = layer.changes[index];
    if (index > first && fade === 0 && (movesBones(index) || movesBones(index - 1))) return true;
    if (playback?.movesBones && playback.lap(Math.max(from - at, 0)) !== playback.lap(Math.max(to - at, 0))) {
      return true;
    }
  }
  return false;
}
