import type { Motion } from "../../core/motion.ts";
import type { PlayOptions } from "../controls.ts";

/** Motions as one call of `play` set them going. Its times are seconds since that began. */
export class Timing {
  readonly motions: readonly Motion[];
  readonly additive: boolean;
  readonly #duration: number;
  readonly #speed: number;
  readonly #offset: number;
  readonly #loops: boolean;

  constructor(motions: readonly Motion[], options: PlayOptions) {
    this.motions = motions;
    this.additive = options.additive ?? false;
    this.#duration = Math.max(0, ...motions.map(({ duration }) => duration));
    this.#speed = options.speed ?? 1;
    this.#offset = options.offset ?? 0;
    this.#loops = (options.loop ?? false) && this.#duration > 0;
  }

  /** How long it takes to end, or to end its first loop. */
  get length(): number {
    const remaining = this.#speed < 0 ? this.#offset : this.#duration - this.#offset;
    return this.#speed === 0 ? 0 : remaining / Math.abs(this.#speed);
  }

  /** Which pass through the motions it is on. */
  lap(elapsed: number): number {
    return this.#loops ? Math.floor((this.#offset + elapsed * this.#speed) / this.#duration) : 0;
  }

  /** The motions' own time. */
  motionTime(elapsed: number): number {
    return this.#offset + elapsed * this.#speed - this.lap(elapsed) * this.#duration;
  }
}
