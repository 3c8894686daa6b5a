import { OdoriError } from "../core/errors.ts";
import type { Clock } from "./stage.ts";

/** A longer gap between two draws, as in a hidden tab, counts as this many seconds. */
const LONGEST_TICK = 1;

/** Stage time that follows real time from draw to draw. */
export class LiveClock implements Clock {
  speed = 1;
  playing = true;
  #time = 0;
  #lastTick?: number;
  readonly #onSeek: () => void;

  constructor(onSeek: () => void) {
    this.#onSeek = onSeek;
  }

  get time(): number {
    return this.#time;
  }

  set time(time: number) {
    checkTime(time);
    this.#time = time;
    this.#lastTick = undefined;
    this.#onSeek();
  }

  /** Advances by the real time since the last tick, and returns the stage seconds that passed. */
  tick(): number {
    const now = performance.now() / 1000;
    const elapsed = Math.min(now - (this.#lastTick ?? now), LONGEST_TICK);
    const step = this.playing && Number.isFinite(this.speed) ? Math.max(elapsed * this.speed, -this.#time) : 0;
    this.#lastTick = now;
    this.#time += step;
    return step;
  }
}

export function checkTime(time: number): void {
  if (!(Number.isFinite(time) && time >= 0)) {
    throw new OdoriError("usage", `A time must be seconds from 0 up, not ${time}`);
  }
}
