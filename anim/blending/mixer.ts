import { OdoriError } from "../../core/errors.ts";
import { oncePer } from "../../core/memo.ts";
import type { Rig } from "../../core/model.ts";
import type { Motion } from "../../core/motion.ts";
import type { LayerOptions, PlayOptions } from "../controls.ts";
import { layoutOf } from "../local_pose.ts";
import type { PoseLayout } from "../local_pose.ts";
import { clipOf } from "../sampling/clip.ts";
import type { Clip } from "../sampling/clip.ts";
import { Sampler } from "../sampling/sampler.ts";
import { Layer } from "./layer.ts";
import type { Change } from "./layer.ts";
import { addPose, mixPose } from "./mix.ts";
import { Playback } from "./playback.ts";

/** How many changes that are over, and how many layers that have stopped, are kept for going back in time. */
const HISTORY = 64;

const SAMPLERS_A_CLIP = 3;

/** Local poses to blend in. They hold nothing between calls, so all characters of a rig share them. */
const scratchOf = oncePer(({ rest }: PoseLayout) => ({
  sampled: rest.slice(),
  below: rest.slice(),
  incoming: rest.slice(),
}));

/** One character's layers: what it plays, and when. */
export class Timeline {
  /** The time that was last shown. Changes begin there by default. */
  now = 0;
  readonly #rig: Rig;
  readonly #layout: PoseLayout;
  readonly #samplersOf: (clip: Clip) => Sampler[];
  #layers: Layer[] = [];

  constructor(rig: Rig, warn: (message: string) => void) {
    this.#rig = rig;
    this.#layout = layoutOf(rig);
    this.#samplersOf = oncePer((clip: Clip): Sampler[] => {
      clip.warnings.forEach((message) => warn(message));
      return [];
    });
  }

  get duration(): number {
    return this.#layers.reduce((end, layer) => Math.max(end, layer.end), 0);
  }

  play(motions: readonly Motion[], options: PlayOptions): void {
    const { layer: name = "base", at = this.now, fade = 0 } = options;
    const clip = clipOf(this.#rig, motions);
    const playback = new Playback(this.#rig, clip, this.#nextSampler(clip), options);
    if (!this.#find(name)) this.#layers.push(new Layer(name));
    this.#schedule(name, { at, fade, playback });
  }

  stop({ layer = "base", at = this.now, fade = 0 }: LayerOptions): void {
    this.#schedule(layer, { at, fade, playback: undefined });
  }

  setWeight(name: string, weight: number): void {
    const layer = this.#find(name);
    if (!layer) throw new OdoriError("usage", `setWeight: nothing has been played on a layer named "${name}"`);
    for (const { playback } of layer.changes) if (playback) playback.weight = weight;
  }

  jumpsBetween(from: number, to: number): boolean {
    for (const layer of this.#layers) if (layer.jumpsBetween(from, to)) return true;
    return false;
  }

  /** Writes the local pose that the layers give at `time`. */
  sample(time: number, pose: Float64Array): void {
    let isBlank = true;
    for (const layer of this.#layers) {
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
  #crossFade(layer: Layer, oldest: number, newest: number, time: number, pose: Float64Array): void {
    const { below, incoming } = scratchOf(this.#layout);
    if (oldest < newest) below.set(pose);
    if (oldest >= 0) this.#layOver(layer.changes[oldest], time, pose);
    for (let index = oldest + 1; index <= newest; index++) {
      incoming.set(below);
      this.#layOver(layer.changes[index], time, incoming);
      mixPose(pose, incoming, this.#layout.channels, layer.progress(index, time));
    }
  }

  #layOver({ at, playback }: Change, time: number, pose: Float64Array): void {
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

  #find(name: string): Layer | undefined {
    return this.#layers.find((layer) => layer.name === name);
  }

  #schedule(name: string, change: Change): void {
    this.#find(name)?.schedule(change);
    this.#forgetThePast();
  }

  /** Keeps a live program, which plays one thing after another for ever, from growing. */
  #forgetThePast(): void {
    const stopped: Layer[] = [];
    for (const layer of this.#layers) {
      const showing = layer.oldest(this.now, layer.newest(this.now));
      if (showing === layer.changes.length - 1 && !layer.changes[showing].playback) stopped.push(layer);
      if (showing > HISTORY) layer.changes.splice(0, showing - HISTORY);
    }
    const forgotten = new Set(stopped.slice(0, -HISTORY));
    this.#layers = this.#layers.filter((layer) => !forgotten.has(layer));
  }
}
