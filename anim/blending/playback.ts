import type { Rig } from "../../core/model.ts";
import { lookUpBone, lookUpMorph } from "../../core/names.ts";
import type { PlayOptions } from "../controls.ts";
import type { Channel } from "../local_pose.ts";
import type { Clip } from "../sampling/clip.ts";
import type { Sampler } from "../sampling/sampler.ts";
import { Playhead } from "../sampling/segment.ts";
import { isWithin, skeletonOf } from "../skeleton.ts";

const playhead = new Playhead();

/** A clip as one call of `play` set it going. Its times are seconds since that began. */
export class Playback {
  weight: number;
  readonly additive: boolean;
  /** What it moves. */
  readonly channels: readonly Channel[];
  readonly movesBones: boolean;
  readonly #clip: Clip;
  readonly #sampler: Sampler;
  readonly #speed: number;
  readonly #offset: number;
  readonly #loops: boolean;

  constructor(rig: Rig, clip: Clip, sampler: Sampler, options: PlayOptions) {
    this.weight = options.weight ?? 1;
    this.additive = options.additive ?? false;
    this.channels = options.mask ? masked(rig, clip.channels, options.mask) : clip.channels;
    this.movesBones = this.channels.some(({ bone }) => bone >= 0);
    this.#clip = clip;
    this.#sampler = sampler;
    this.#speed = options.speed ?? 1;
    this.#offset = options.offset ?? 0;
    this.#loops = (options.loop ?? false) && clip.duration > 0;
  }

  /** Whether, over a pose at rest, it gives just what `sample` does. */
  get isWhole(): boolean {
    return this.weight === 1 && !this.additive && this.channels === this.#clip.channels;
  }

  /** How long it takes to end, or to end its first loop. */
  get length(): number {
    const remaining = this.#speed < 0 ? this.#offset : this.#clip.duration - this.#offset;
    return this.#speed === 0 ? 0 : remaining / Math.abs(this.#speed);
  }

  /** Which pass through the clip it is on. */
  lap(elapsed: number): number {
    return this.#loops ? Math.floor((this.#offset + elapsed * this.#speed) / this.#clip.duration) : 0;
  }

  /** Writes the clip's whole local pose, whatever the weight and the mask. */
  sample(elapsed: number, out: Float64Array): void {
    playhead.time = this.#offset + elapsed * this.#speed - this.lap(elapsed) * this.#clip.duration;
    this.#sampler.sample(playhead, out);
  }
}

function masked(rig: Rig, channels: readonly Channel[], mask: readonly string[]): Channel[] {
  const skeleton = skeletonOf(rig);
  const roots = mask.map((name) => lookUpBone(rig, name)).filter((bone) => bone >= 0);
  const morphs = new Set(mask.map((name) => lookUpMorph(rig, name)).filter((morph) => morph >= 0));
  return channels.filter(({ bone, morph }) =>
    bone >= 0 ? roots.some((root) => isWithin(skeleton, bone, root)) : morphs.has(morph)
  );
}
