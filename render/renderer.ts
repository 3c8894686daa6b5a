import type { OdoriError } from "../core/errors.ts";
import type { Image } from "../core/image.ts";
import type { Model } from "../core/model.ts";
import type { Instance, Scene, Screen } from "./scene.ts";

/** A canvas, or anything else that gives a WebGPU context, such as Deno's window surface. */
export interface Canvas {
  /** Pixels across. */
  width: number;
  /** Pixels down. */
  height: number;
  /** Asked once, for `webgpu`. */
  getContext(kind: "webgpu"): unknown;
}

/** Where a renderer draws. */
export interface RendererOptions {
  /** Pixels across. Default: the canvas's, or 1280. */
  width?: number;
  /** Pixels down. Default: the canvas's, or 720. */
  height?: number;
  /** Shows every frame here. Without it, frames are only read back. */
  canvas?: Canvas;
  /** Draws at this many times the size, and averages down. From 1, the default, to 4. */
  supersample?: number;
  /** Told when something had to be mended, such as a texture too large for the device. Default `console.warn`. */
  onWarning?: (message: string) => void;
}

/** What the last frame took. */
export interface RenderStats {
  /** Draw calls over all passes. */
  drawCalls: number;
  /** Instances that were not culled. */
  instances: number;
  /** Bytes of geometry and textures held for models, however many instances each has. */
  modelBytes: number;
}

/** Options of `Renderer.trace`. */
export interface TraceOptions {
  /** Stops the work within a fraction of a second, and makes it reject with the signal's reason. */
  signal?: AbortSignal;
  /** Called several times a second with the share of the samples that have been taken, from 0 to 1. */
  onProgress?: (share: number) => void;
}

/** Draws posed models with WebGPU. It does not know where their poses come from. */
export interface Renderer extends Disposable {
  /** The image's width in pixels. */
  readonly width: number;
  /** The image's height in pixels. */
  readonly height: number;
  /** What the last frame took. */
  readonly stats: Readonly<RenderStats>;
  /** Resolves if the device is lost or reports an error. From then on every call fails with that error. */
  readonly failure: Promise<OdoriError>;
  /** Adds an instance of a model, uploading the model if it is the first. */
  add(model: Model, options?: { screen?: Screen }): Instance;
  /** Removes an instance, freeing the model if it was the last. */
  remove(instance: Instance): void;
  /** Changes the image's size, and the canvas's. */
  resize(width: number, height: number): void;
  /** Whether `draw` has all that this scene needs. It is cheap enough to ask for every frame. */
  isPrepared(scene: Scene): boolean;
  /** Creates the pipelines, buffers and targets that this scene and the present instances need. */
  prepare(scene: Scene): Promise<void>;
  /** Submits one frame of a prepared scene. It creates nothing, never waits, and never traces. */
  draw(scene: Scene): void;
  /**
   * As `draw`, but a scene whose `trace` is above 0 is path traced. Until it settles, leave the renderer and its
   * instances as they are.
   */
  trace(scene: Scene, options?: TraceOptions): Promise<void>;
  /**
   * As `draw`, for each screen refresh. While a scene whose `trace` is above 0 stays the same, each call traces a little
   * more of it and shows the samples so far. Returns the share of them that has been taken: 1 if none are left.
   */
  refine(scene: Scene): number;
  /** The frame last drawn. It is copied at once, so later frames may be drawn while several reads are pending. */
  read(): Promise<Image>;
}
