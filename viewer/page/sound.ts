import { OdoriError } from "../../mod.ts";
import type { SoundTrack } from "./transport.ts";

/** The least rate that browsers decode to, which is plenty for a picture of the sound. */
const OUTLINE_RATE = 8000;

/** A sound file that the browser plays. */
export class Sound implements SoundTrack, Disposable {
  /** The first channel, at a low rate. */
  readonly samples: Float32Array;
  /** How much later than time 0 it starts, in seconds. Every time here is the scene's. */
  offset = 0;
  readonly #length: number;
  /** Asks the user for the click that the browser wants before it will make a sound, until it is disposed of. */
  plead: () => Disposable = () => ({ [Symbol.dispose]: () => {} });
  readonly #audio: HTMLAudioElement;
  /** Up while the browser waits for a click before it will make a sound. */
  #plea?: Disposable;

  /** Rejects if the browser cannot decode the file. */
  static async open(file: Blob, name: string): Promise<Sound> {
    try {
      return new Sound(
        file,
        await new OfflineAudioContext(1, 1, OUTLINE_RATE).decodeAudioData(await file.arrayBuffer()),
      );
    } catch (cause) {
      throw new OdoriError("format", "this browser cannot play it as a sound", { file: name, cause });
    }
  }

  private constructor(file: Blob, decoded: AudioBuffer) {
    this.samples = decoded.getChannelData(0);
    this.#length = decoded.duration;
    this.#audio = new Audio(URL.createObjectURL(file));
  }

  /** When it ends. */
  get duration(): number {
    return Math.max(this.#length + this.offset, 0);
  }

  /** The place among `samples` of a time. */
  sampleAt(time: number): number {
    return Math.max(time - this.offset, 0) * OUTLINE_RATE;
  }

  get muted(): boolean {
    return this.#audio.muted;
  }

  set muted(muted: boolean) {
    this.#audio.muted = muted;
  }

  get time(): number | undefined {
    const { paused, seeking, readyState, currentTime } = this.#audio;
    return paused || seeking || readyState < HTMLMediaElement.HAVE_FUTURE_DATA ? undefined : currentTime + this.offset;
  }

  seek(time: number): void {
    this.#audio.currentTime = Math.max(time - this.offset, 0);
  }

  run(playing: boolean, speed: number, time: number): void {
    const audio = this.#audio;
    if (audio.playbackRate !== speed) audio.playbackRate = speed;
    if (!playing || time < this.offset) return audio.pause();
    if (!audio.paused || time >= this.duration || (audio.ended && time > this.duration - 1)) return;
    if (this.#plea && !navigator.userActivation.isActive) return;
    this.seek(time);
    audio.play().then(() => this.#withdrawPlea(), ({ name }) => {
      if (name === "NotAllowedError") this.#plea ??= this.plead();
    });
  }

  [Symbol.dispose](): void {
    this.#withdrawPlea();
    this.#audio.pause();
    URL.revokeObjectURL(this.#audio.src);
  }

  #withdrawPlea(): void {
    this.#plea?.[Symbol.dispose]();
    this.#plea = undefined;
  }
}
