import type { Rig } from "../../core/model.ts";
import type { Motion } from "../../core/motion.ts";
import { lookUpBone, lookUpMorph } from "../../core/names.ts";
import type { PlayOptions } from "../controls.ts";
import type { Channel } from "../local_pose.ts";
import type { Clip } from "../sampling/clip.ts";
import type { Sampler } from "../sampling/sampler.ts";
import { Playhead } from "../sampling/segment.ts";
import { isWithin, skeletonOf } from "../skeleton.ts";
import { Timing } from "./timing.ts";

const playhead = new Playhead();

/** A timing with all that it takes to pose a rig by it. */
export class Playback extends Timing {
  weight: number;
  /** What it moves. */
  readonly channels: readonly Channel[];
  readonly movesBones: boolean;
  readonly #clip: Clip;
  readonly #sampler: Sampler;

  constructor(rig: Rig, motions: readonly Motion[], clip: Clip, sampler: Sampler, options: PlayOptions) {
    super(motions, options);
    this.weight = options.weight ?? 1;
    this.channels = options.mask ? masked(rig, clip.channels, options.mask) : clip.channels;
    this.movesBones = this.channels.some(({ bone }) => bone >= 0);
    this.#clip = clip;
    this.#sampler = sampler;
  }

  /** Whether, over a pose at rest, it gives just what `sample` does. */
  get isWhole(): boolean {
    return this.weight === 1 && !this.additive && this.channels === this.#clip.channels;
  }

  /** Writes the clip's whole local pose, whatever the weight and the mask. */
  sample(elapsed: number, out: Float64Array): void {
    playhead.time = this.motionTime(elapsed);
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
