import { messageOf } from "../../core/errors.ts";
import type { OpenedScene, SceneDescription, Stage } from "../../mod.ts";
import { pixelsOf } from "../page/pacing.ts";
import { Reframing } from "../page/reframing.ts";
import { Transport } from "../page/transport.ts";
import { FrameLoop } from "./frame_loop.ts";
import { openProgramme } from "./programme.ts";
import type { Programme } from "./programme.ts";
import { Shadow } from "./shadow.ts";

const SOURCES = ["src", "motion", "audio", "scene"];
const TEXTS = ["src", "motion", "audio", "poster"], SWITCHES = ["autoplay", "loop", "controls", "muted"];

/** The seconds of play between two `timeupdate` events. */
const UPDATE_INTERVAL = 0.25;

/** `HTMLElement`, or `Object` on a server that renders pages: it imports this module too, and has no elements. */
export const BaseElement: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/**
 * The element `<odori-stage>`. It fires `loadstart`, `progress`, `loadedmetadata`, `load`, `play`, `pause`, `seeked`,
 * `timeupdate`, `ended`, `warning` and `error`.
 */
export class OdoriStage extends BaseElement {
  /** The attributes that it follows. */
  static observedAttributes: string[] = [...SOURCES, "poster", "loop", "muted", "width", "height"];

  static {
    for (const name of [...TEXTS, ...SWITCHES]) {
      const isText = TEXTS.includes(name);
      Object.defineProperty(this.prototype, name, {
        get(this: Element): unknown {
          return isText ? this.getAttribute(name) ?? "" : this.hasAttribute(name);
        },
        set(this: Element, value): void {
          if (isText && value) this.setAttribute(name, value);
          else this.toggleAttribute(name, !!value);
        },
      });
    }
  }

  /** The URL of a model. Without one, Odori's own dancer. */
  declare src: string;
  /** The URL of a motion, or of several with a comma and a space between. */
  declare motion: string;
  /** The URL of a sound. */
  declare audio: string;
  /** The URL of a picture to show until it plays. */
  declare poster: string;
  /** Whether it plays once it has loaded. */
  declare autoplay: boolean;
  /** Whether it starts again at its end. */
  declare loop: boolean;
  /** Whether it shows a play button and a timeline. */
  declare controls: boolean;
  /** Whether its sound is off. */
  declare muted: boolean;

  readonly #shadow = new Shadow(this);
  readonly #transport = Object.assign(new Transport(), { playing: false, loop: false });
  readonly #reframing = new Reframing((opened) => {
    const isOnShow = (): boolean => opened === this.#programme?.opened;
    if (isOnShow()) opened.update(opened.description).catch((error) => isOnShow() && this.#fail(error));
  });
  #description?: SceneDescription;
  #programme?: Programme;
  #frames?: FrameLoop;
  #error: Error | null = null;
  /** Aborts when what is loaded, or loading, is no longer wanted. */
  #life?: AbortController;
  #loading: Promise<void> = Promise.resolve();
  /** Where to start, once it has loaded. */
  #startTime?: number;
  #showsPoster = true;
  #lastUpdate = 0;

  /** The URL of a scene file, or a description. */
  get scene(): SceneDescription | string {
    return this.#description ?? this.getAttribute("scene") ?? "";
  }

  set scene(scene: SceneDescription | string) {
    if (scene && typeof scene === "string") this.setAttribute("scene", scene);
    else this.removeAttribute("scene");
    this.#description = scene && typeof scene === "object" ? scene : undefined;
    this.#restart();
  }

  /** The stage, from the `load` event until the sources change or the element is removed. */
  get stage(): Stage | null {
    this.#frames?.wake();
    return this.#programme?.opened.stage ?? null;
  }

  /** Why it shows nothing, after an `error` event. */
  get error(): Error | null {
    return this.#error;
  }

  /** In seconds. NaN until it has loaded. */
  get duration(): number {
    return this.#programme ? this.#transport.duration : NaN;
  }

  /** Whether it is not playing, nor waiting to. */
  get paused(): boolean {
    return !this.#transport.playing;
  }

  /** Whether it has stopped at its end. */
  get ended(): boolean {
    return this.paused && !this.loop && this.duration > 0 && this.currentTime >= this.duration;
  }

  /** In seconds. Setting it seeks. */
  get currentTime(): number {
    return this.#programme ? this.#transport.time : this.#startTime ?? 0;
  }

  set currentTime(time: number) {
    if (!Number.isFinite(time)) throw new TypeError(`currentTime must be a number of seconds, not ${time}`);
    this.#showsPoster = false;
    this.#startTime = this.#programme ? undefined : time;
    if (!this.#programme) return;
    this.#transport.seek(time);
    this.#fire("timeupdate", "seeked");
  }

  /** Its speed, where 1 is the usual. */
  get playbackRate(): number {
    return this.#transport.speed;
  }

  set playbackRate(rate: number) {
    if (!(rate >= 1 / 16 && rate <= 16)) throw new RangeError(`playbackRate must be from 1/16 to 16, not ${rate}`);
    this.#transport.speed = rate;
  }

  /** Plays. It resolves once the files have loaded, and rejects if they cannot be. */
  async play(): Promise<void> {
    if (this.paused && !this.#error) {
      this.#showsPoster = false;
      this.#transport.play();
      this.#fire("play");
    }
    for (let awaited; awaited !== this.#loading;) await (awaited = this.#loading);
    if (this.#error) throw this.#error;
  }

  /** Stops, on a whole frame. */
  pause(): void {
    if (this.paused) return;
    this.#transport.pause();
    this.#fire("pause");
  }

  /** Loads its files again, as after an error. */
  load(): void {
    this.#restart();
  }

  /** Called by the browser. */
  connectedCallback(): void {
    // Properties that were set before the element was defined hide its own.
    for (const name of [...SOURCES, ...TEXTS, ...SWITCHES, "currentTime", "playbackRate"] as (keyof this)[]) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      delete this[name];
      this[name] = value;
    }
    if (!this.#life) this.#restart();
  }

  /** Called by the browser. An element that is only moved is back before this takes effect. */
  disconnectedCallback(): void {
    queueMicrotask(() => this.isConnected || this.#unload());
  }

  /** Called by the browser. */
  attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    if (value === before) return;
    if (name === "scene") this.#description = undefined;
    if (name === "poster" && value) this.#shadow.poster.src = value;
    if (name === "loop") this.#transport.toggleLoop();
    if (name === "width" || name === "height") {
      this.#shadow.setSize(Number(this.getAttribute("width")), Number(this.getAttribute("height")));
    }
    if (SOURCES.includes(name)) this.#restart();
    this.#refresh();
  }

  #restart(): void {
    this.#unload();
    if (!this.isConnected) return;
    const { signal } = this.#life = new AbortController();
    this.#loading = this.#open(signal).catch((error) => void (signal.aborted || this.#fail(error)));
  }

  async #open(signal: AbortSignal): Promise<void> {
    // Attributes that are set together make one load.
    await Promise.resolve();
    signal.throwIfAborted();
    this.#fire("loadstart");
    // An automatic camera is made for the canvas's shape.
    const [width, height] = pixelsOf({ width: this.clientWidth, height: this.clientHeight });
    const programme = await openProgramme(this, {
      canvas: Object.assign(this.#shadow.canvas, { width, height }),
      signal,
      onProgress: (detail) => this.dispatchEvent(new CustomEvent("progress", { detail })),
      onWarning: (detail) =>
        this.dispatchEvent(new CustomEvent("warning", { detail, cancelable: true })) && console.warn(detail),
    });
    if (signal.aborted) return await programme[Symbol.asyncDispose]();
    const { stage, time } = programme.opened;
    this.#programme = programme;
    this.#transport.attach(stage.clock, programme.span);
    this.#transport.seek(this.#startTime ?? time);
    this.#startTime = undefined;
    this.#frames = new FrameLoop(this, {
      draw: (...size) => this.#draw(programme.opened, size),
      onRest: () => this.#rest(),
    });
    stage.failure.then((error) => signal.aborted || this.#fail(error));
    this.#fire("loadedmetadata", "load");
    if (this.autoplay && !signal.aborted) this.play().catch(() => {});
  }

  /** Returns whether the next frame is wanted at once. */
  #draw(opened: OpenedScene, [width, height]: [number, number]): boolean {
    if (this.#showsPoster && this.poster) return false;
    const { stage } = opened, transport = this.#transport, wasPlaying = transport.playing;
    try {
      transport.steer();
      this.#reframing.resize(opened, width, height);
      const isFirst = !this.#shadow.isDrawn;
      stage.clock.playing &&= !isFirst;
      if (!stage.draw() && isFirst) return true;
    } catch (error) {
      this.#fail(error);
      return false;
    }
    this.#shadow.isDrawn = true;
    this.#refresh();
    if (wasPlaying && !transport.playing) this.#fire("timeupdate", "pause", "ended");
    else if (transport.playing && Math.abs(transport.time - this.#lastUpdate) >= UPDATE_INTERVAL) {
      this.#lastUpdate = transport.time;
      this.#fire("timeupdate");
    }
    return transport.playing || (stage.stats.traced ?? 1) < 1;
  }

  /** Out of view, time and sound stand still, though it is not paused. */
  #rest(): void {
    this.#programme?.span.sound?.run(false, this.playbackRate, this.currentTime);
    this.#transport.seek(this.currentTime);
  }

  #fail(cause: unknown): void {
    this.#unload();
    const error = this.#error = cause instanceof Error ? cause : new Error(messageOf(cause));
    this.#transport.playing = false;
    this.#refresh();
    this.dispatchEvent(new ErrorEvent("error", { error, message: error.message }));
  }

  #unload(): void {
    if (this.#life) this.#shadow.renewCanvas();
    if (this.#programme) {
      this.#transport.detach();
      this.#showsPoster = true;
    }
    this.#life?.abort();
    this.#frames?.[Symbol.dispose]();
    this.#programme?.[Symbol.asyncDispose]();
    this.#life = this.#frames = this.#programme = undefined;
    this.#error = null;
    this.#refresh();
  }

  #fire(...types: string[]): void {
    this.#frames?.wake();
    this.#refresh();
    for (const type of types) this.dispatchEvent(new Event(type));
  }

  #refresh(): void {
    const sound = this.#programme?.span.sound;
    if (sound && sound.muted !== this.muted) sound.muted = this.muted;
    this.#shadow.refresh({ hasSound: !!sound });
  }
}
