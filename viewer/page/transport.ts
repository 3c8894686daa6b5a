import { clamp } from "../../core/math.ts";
import { FRAME_RATE } from "../../mod.ts";
import type { Clock } from "../../mod.ts";

export const SPEEDS = [0.1, 0.25, 0.5, 0.75, 1, 1.5, 2];

/** Further than this from the sound, in seconds, the clock jumps. Nearer, it catches up, which physics never feels. */
const LARGEST_DRIFT = 0.4;
/** The share of the drift that is made up in a second. */
const CATCH_UP_RATE = 2;
/** In frames. It keeps a time that is on a frame from being rounded to the next. */
const ROUNDING = 1e-4;

/** What the transport needs of a sound. */
export interface SoundTrack {
  /** Seconds, or none while it is not to be heard playing. */
  readonly time: number | undefined;
  seek(time: number): void;
  /** Starts it from `time`, keeps it going, or stops it. */
  run(playing: boolean, speed: number, time: number): void;
}

/** Play, pause, loop and seek. It outlives any one stage, and steers the clock of whichever there is. */
export class Transport {
  playing = true;
  loop = true;
  speed = 1;
  /** Stops time without pausing, as while the timeline is dragged. */
  held = false;
  #duration = 0;
  #seamless = false;
  #clock: Clock = { time: 0, speed: 1, playing: false };
  #sound?: SoundTrack;

  get duration(): number {
    return this.#duration;
  }

  /** Seconds into the scene. */
  get time(): number {
    const { time } = this.#clock;
    if (time <= this.#duration) return time;
    return this.#seamless && this.loop ? time % this.#duration : this.#duration;
  }

  get frame(): number {
    return Math.round(this.time * FRAME_RATE);
  }

  get lastFrame(): number {
    return Math.round(this.#duration * FRAME_RATE);
  }

  /** Carries on from the same time with another clock, span or sound. */
  attach(
    clock: Clock,
    { duration, seamless, sound }: { duration: number; seamless: boolean; sound?: SoundTrack },
  ): void {
    const isSame = clock === this.#clock && duration === this.#duration && seamless === this.#seamless;
    if (isSame && sound === this.#sound) return;
    const { time } = this;
    [this.#clock, this.#duration, this.#seamless, this.#sound] = [clock, duration, seamless, sound];
    this.seek(time);
  }

  /** Lets go of the clock and the sound, and stops at time 0. */
  detach(): void {
    this.playing = false;
    this.attach({ time: 0, speed: 1, playing: false }, { duration: 0, seamless: false });
  }

  seek(time: number): void {
    this.#clock.time = clamp(time, 0, this.#duration);
    this.#sound?.seek(this.time);
  }

  play(): void {
    this.playing = true;
    if (this.frame >= this.lastFrame) this.seek(0);
    // Setting the time makes the clock forget how long it has stood still.
    else this.#clock.time += 0;
  }

  /** Stops on a whole frame: the next, since physics cannot go back. */
  pause(): void {
    this.playing = false;
    this.#clock.time = Math.max(0, Math.ceil(this.#clock.time * FRAME_RATE - ROUNDING) / FRAME_RATE);
    this.#sound?.run(false, this.speed, this.time);
  }

  step(frames: number): void {
    this.playing = false;
    this.seek((this.frame + frames) / FRAME_RATE);
  }

  toggleLoop(): void {
    this.seek(this.time);
    this.loop = !this.loop;
  }

  /** Sets the clock for the frame that is about to be drawn. */
  steer(): void {
    const clock = this.#clock;
    // With nothing to play, time runs on for the sake of physics and of effects that move.
    if (this.#duration > 0 && clock.time > this.#duration) this.#passEnd();
    clock.playing = this.playing && !this.held;
    this.#sound?.run(clock.playing, this.speed, this.time);
    const drift = (this.#sound?.time ?? this.time) - this.time;
    if (Math.abs(drift) > LARGEST_DRIFT) clock.time = this.time + drift;
    clock.speed = this.speed * (Math.abs(drift) > LARGEST_DRIFT ? 1 : 1 + drift * CATCH_UP_RATE);
  }

  #passEnd(): void {
    if (!this.loop) {
      this.playing = false;
      this.seek(this.#duration);
    } else if (!this.#seamless) this.seek(this.playing ? 0 : this.#duration);
  }
}
