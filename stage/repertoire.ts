import type { LayerOptions, PlayOptions } from "../anim/controls.ts";
import type { Motion } from "../core/motion.ts";

/** What a layer was last told to play. */
interface Entry {
  motions: readonly Motion[];
  options: PlayOptions & { at: number };
  /** When it was told to stop. */
  stop?: number;
}

/** Motions that are playing at some time, and how far into them that time is. */
export interface Cue {
  motion: Motion;
  time: number;
}

/** The main thread's record of what an actor plays: enough to know its duration and to follow its camera keys. */
export class Repertoire {
  readonly #layers = new Map<string, Entry>();

  play(motions: readonly Motion[], options: Entry["options"]): void {
    this.#layers.set(options.layer ?? "base", { motions, options });
  }

  stop({ layer = "base", at, fade = 0 }: LayerOptions & { at: number }): void {
    const entry = this.#layers.get(layer);
    if (entry) entry.stop = at + fade;
  }

  has(layer: string): boolean {
    return this.#layers.has(layer);
  }

  /** The motions of each layer that moves the actor by itself. */
  get routines(): (readonly Motion[])[] {
    return [...this.#layers.values()].filter(({ options }) => !options.additive).map(({ motions }) => motions);
  }

  /** When the last layer ends, or ends its first loop. */
  get duration(): number {
    let end = 0;
    for (const { motions, options: { at, offset = 0, speed = 1 }, stop = Infinity } of this.#layers.values()) {
      const remaining = speed < 0 ? offset : lengthOf(motions) - offset;
      end = Math.max(end, Math.min(stop, at + (speed === 0 ? 0 : remaining / Math.abs(speed))));
    }
    return end;
  }

  /** The last motion that has `tracks`, and its own time at the stage's `time`. */
  cue(tracks: "camera" | "light" | "selfShadow", time: number): Cue | undefined {
    let cue: Cue | undefined;
    for (const { motions, options: { at, offset = 0, speed = 1, loop }, stop = Infinity } of this.#layers.values()) {
      const motion = motions.findLast((motion) => motion[tracks]);
      if (!motion || time < at || time > stop) continue;
      const elapsed = offset + (time - at) * speed, length = lengthOf(motions);
      cue = { motion, time: loop && length > 0 ? elapsed - Math.floor(elapsed / length) * length : elapsed };
    }
    return cue;
  }
}

function lengthOf(motions: readonly Motion[]): number {
  return Math.max(0, ...motions.map((motion) => motion.duration));
}
