import { setTimeout as sleep } from "node:timers/promises";
import { createStage, FRAME_RATE } from "../../mod.ts";
import type { Stage } from "../../mod.ts";
import { CameraControls } from "../camera_controls.ts";
import type { WindowEvent } from "./events.ts";
import { NativeWindow } from "./native_window.ts";
import { relaunchWithSurfaces } from "./relaunch.ts";

/** Options of `playInWindow`. */
export interface WindowOptions {
  /** Default `Odori`. */
  title?: string;
  /** The window's first width. Default 1280. */
  width?: number;
  /** The window's first height. Default 720. */
  height?: number;
  /** Seconds after which the clock starts again. By default the stage's duration; 0 lets it run on. */
  duration?: number;
  /** Closes the window. */
  signal?: AbortSignal;
}

/** Where presenting does not wait for the screen, this bounds the frame rate. */
const SHORTEST_FRAME_MS = 1000 / 120;
const HIDDEN_FRAME_MS = 100;
const ZOOM_PER_NOTCH = 1.12;

/**
 * Plays a scene in a native window, and resolves when that is closed. `build` sets the stage, and may return a
 * function to call before each frame. It needs SDL2, and Deno's `--unstable-webgpu` flag.
 */
export async function playInWindow(
  build: (stage: Stage) => Promise<((time: number) => void) | void>,
  { title = "Odori", width = 1280, height = 720, duration, signal }: WindowOptions = {},
): Promise<void> {
  if (!Deno.UnsafeWindowSurface) return relaunchWithSurfaces(signal);
  using native = new NativeWindow(title, { width, height });
  const canvas = native.createCanvas();
  await using stage = await createStage({ canvas });
  const update = await build(stage);
  const player = new Player(stage, native, title);

  let last = performance.now();
  while (!signal?.aborted) {
    const now = performance.now();
    for (const event of native.events()) player.handle(event);
    if (player.closed) break;
    const end = duration ?? stage.duration;
    if (end > 0 && stage.clock.time > end) stage.clock.time %= end;
    update?.(stage.clock.time);
    const isHidden = player.draw((now - last) / 1000) && !canvas.present();
    last = now;
    await sleep(Math.max(0, now + (isHidden ? HIDDEN_FRAME_MS : SHORTEST_FRAME_MS) - performance.now()));
  }
}

/** Draws a stage as the user's input has it. */
class Player {
  closed = false;
  readonly #stage: Stage;
  readonly #window: NativeWindow;
  readonly #title: string;
  readonly #controls: CameraControls;

  constructor(stage: Stage, window: NativeWindow, title: string) {
    this.#stage = stage;
    this.#window = window;
    this.#title = title;
    this.#controls = new CameraControls(() => stage.shown.camera);
  }

  handle(event: WindowEvent): void {
    const controls = this.#controls;
    switch (event.kind) {
      case "quit":
        this.closed = true;
        return;
      case "blur":
        return controls.letGo();
      case "wheel":
        return controls.zoom(ZOOM_PER_NOTCH ** event.notches);
      case "drag": {
        const { height } = this.#window.size;
        return controls[event.primary ? "turn" : "pan"](event.across / height, event.down / height);
      }
      case "key":
        controls.hold(event.code, event.down);
        if (event.down && (!event.repeat || event.code.startsWith("Arrow"))) this.#press(event.code);
    }
  }

  /** Returns whether there is a frame to present. */
  draw(seconds: number): boolean {
    const stage = this.#stage;
    const { width, height } = this.#window.pixels;
    if (width !== stage.width || height !== stage.height) stage.resize(width, height);
    this.#controls.walk(seconds);
    // The scene keeps its own camera, to go back to.
    const ownCamera = stage.camera;
    stage.camera = this.#controls.camera ?? ownCamera;
    const drawn = stage.draw();
    stage.camera = ownCamera;
    return drawn;
  }

  #press(code: string): void {
    const { clock } = this.#stage;
    const controls = this.#controls;
    const step = (frames: number): void => {
      clock.playing = false;
      clock.time = Math.max(0, Math.round(clock.time * FRAME_RATE) + frames) / FRAME_RATE;
    };
    if (code === "Escape") this.closed = true;
    if (code === "Space") clock.playing = !clock.playing;
    if (code === "Home") clock.time = 0;
    if (code === "ArrowLeft") step(-1);
    if (code === "ArrowRight") step(1);
    if (code === "Digit1") controls.mode = "orbit";
    if (code === "Digit2") controls.mode = "walk";
    if (code === "KeyF") controls.release();
    const states = [this.#title, controls.mode === "walk" && "walking", !clock.playing && "paused"];
    this.#window.title = states.filter(Boolean).join(" · ");
  }
}
