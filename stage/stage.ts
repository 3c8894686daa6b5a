import type { CharacterOptions } from "../anim/animator.ts";
import type { OdoriError } from "../core/errors.ts";
import type { Image } from "../core/image.ts";
import type { Vec3 } from "../core/math.ts";
import type { Model } from "../core/model.ts";
import type { Motion } from "../core/motion.ts";
import type { Camera, Light, Sun } from "../core/view.ts";
import type { Effect } from "../render/post/effect.ts";
import type { RendererOptions, RenderStats } from "../render/renderer.ts";
import type { Floor, RenderSettings, Screen } from "../render/scene.ts";
import type { Actor, Placement } from "./actor.ts";
import type { Backdrop } from "./backdrop/backdrop.ts";
import type { MotionBlur } from "./motion_blur.ts";

/** A light on a stage. With a `parent`, its position and its direction are in the frame of that actor, or of its bone. */
export type StageLight = Light & { parent?: { actor: Actor; bone?: string } };

/** How a stage looks. Each is an option of `createStage` and a property that may change between frames. */
export interface StageSettings extends RenderSettings {
  /**
   * A camera; a motion with camera keys; `mmd` for MMD's default camera; `fit` to keep every actor in view for all
   * of its motion; or `auto`, the default: the camera keys of an actor's motion if there are any, and else `fit`.
   */
  camera: Camera | Motion | "auto" | "fit" | "mmd";
  /** A field of view in degrees, in place of the fitted camera's and of that of camera keys. Default none. */
  cameraFov?: number | null;
  /** Changes the camera that keys give for a time, as to move or scale it. Default none. */
  adjustCamera?: ((camera: Camera, time: number) => Camera) | null;
  /** Called with a frame's time before it is drawn, perhaps more than once, to place actors. Default none. */
  placeActors?: ((time: number) => void) | null;
  /** A picture, still or moving, in front of the background and behind all else. Default none. */
  backdrop?: Backdrop | null;
  /** Exposes what `capture` and `frames` give over a stretch of time. Default none. */
  motionBlur?: MotionBlur | null;
  /** The `duration`, in place of that of the motions. Default none. */
  end?: number | null;
  /** The main light. `auto`, the default, follows a motion's light keys if there are any, and is else MMD's. */
  sun: Sun | "auto";
  /** A motion whose light and self-shadow keys come first, whichever the camera is. Default none. */
  lightMotion?: Motion | null;
  /** Further lights. One that is ambient takes the place of the `studio` environment. */
  lights: StageLight[];
  /** A ground at height 0. Default false. */
  floor: Floor | boolean;
  /** Whether the sun casts shadows. Default true; a motion's self-shadow keys can still switch them off. */
  shadows: boolean;
  /** Post effects, applied in order. */
  effects: Effect[];
  /** What `dof` focuses on: a point, or a bone to follow. By default, the first character's head. */
  focus: Vec3 | { actor: Actor; bone: string } | null;
}

/** Options of `createStage`. */
export interface StageOptions extends RendererOptions, Partial<StageSettings> {
  /** The most animation workers to start. By default one for each core, up to 8. */
  workers?: number;
}

/** Options of `Stage.add`. */
export interface ActorOptions extends CharacterOptions, Partial<Placement> {
  /** Shows a second camera's picture on one of the model's materials. */
  screen?: Screen;
}

/** Options of `Stage.frames`. */
export interface FramesOptions {
  /** Called before each frame is posed, to move things. Without it, workers pose ahead of the renderer. */
  update?: (time: number) => void | Promise<void>;
  /** Stops the work, and makes it reject with the signal's reason. */
  signal?: AbortSignal;
  /** Called several times a second while a frame is traced, with the share of its samples that have been taken. */
  onTrace?: (share: number) => void;
}

/** The time of live play. */
export interface Clock {
  /** Seconds. Setting it seeks. */
  time: number;
  /** Seconds of stage time in a real second. Default 1. */
  speed: number;
  /** Whether time runs. Default true; it starts at the first `draw`. */
  playing: boolean;
}

/** What the last frame took. */
export interface StageStats extends RenderStats {
  /** Milliseconds that the slowest worker spent on its poses. */
  poseMs: number;
  /** Milliseconds that this thread spent in drawing. */
  drawMs: number;
  /** While a paused `draw` is tracing, the share of the samples that it has shown. Otherwise absent. */
  traced?: number;
}

/** Actors, a camera and lights. Poses are made in workers and drawn on this thread. Lengths are metres. */
export interface Stage extends StageSettings, AsyncDisposable {
  /** The image's width in pixels. */
  readonly width: number;
  /** The image's height in pixels. */
  readonly height: number;
  /** The actors, in the order that they were added. */
  readonly actors: readonly Actor[];
  /** When the last actor's or the camera's motion ends, in seconds. */
  readonly duration: number;
  /** The time that `draw` shows. */
  readonly clock: Clock;
  /** The camera and the sun of the last frame, whichever way they were chosen. */
  readonly shown: { readonly camera: Camera & { fov: number }; readonly sun: Sun };
  /** What the last frame took. */
  readonly stats: Readonly<StageStats>;
  /** Resolves if a worker dies or the GPU is lost. From then on every call fails with that error. */
  readonly failure: Promise<OdoriError>;
  /** Puts a model on the stage. Adding one model many times shares its geometry, textures and motions. */
  add(model: Model, options?: ActorOptions): Promise<Actor>;
  /** Changes the image's size, and the canvas's. */
  resize(width: number, height: number): void;
  /** The picture at `time` seconds, 0 by default. It is the same whichever times were asked for before. */
  capture(time?: number, options?: Pick<FramesOptions, "signal" | "onTrace">): Promise<Image>;
  /**
   * The pictures at `times`, in order, as `capture` would give them but with several in flight. While a picture is in
   * hand, `shown` and the actors' matrices, weights and snapshots are of that picture.
   */
  frames(times: Iterable<number>, options?: FramesOptions): AsyncGenerator<Image, void>;
  /**
   * Draws the clock's time to the canvas, with the newest poses that the workers have finished. It never waits:
   * call it once for each screen refresh. Returns false if it drew nothing, as while shaders compile. With
   * `trace`, a picture is refined for as long as the clock is paused and nothing changes.
   */
  draw(): boolean;
}
