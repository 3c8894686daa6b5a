import { OdoriError } from "../core/errors.ts";
import type { Image } from "../core/image.ts";
import type { Model } from "../core/model.ts";
import { Cast } from "./cast/cast.ts";
import { createContext } from "./gpu/context.ts";
import type { Gpu } from "./gpu/device.ts";
import { Faults } from "./gpu/faults.ts";
import { Readback } from "./gpu/readback.ts";
import type { Size } from "./gpu/resources.ts";
import { checkSize } from "./gpu/scene_target.ts";
import { FrameGraph } from "./passes/frame_graph.ts";
import type { Drawn } from "./passes/frame_graph.ts";
import type { Canvas, Renderer, RendererOptions, RenderStats } from "./renderer.ts";
import type { Instance, Scene, Screen } from "./scene.ts";

/** Checks the calls on a renderer and passes them to the cast and the passes. It owns the device. */
export class GpuRenderer implements Renderer {
  readonly #gpu: Gpu;
  readonly #faults: Faults;
  readonly #supersample: number;
  readonly #canvas?: { element: Canvas; context: GPUCanvasContext };
  readonly #cast: Cast;
  readonly #graph: FrameGraph;
  readonly #readback: Readback;
  #size: Size;
  #drawn?: Drawn;

  constructor(gpu: Gpu, { canvas, supersample = 1, onWarning = console.warn, ...size }: RendererOptions) {
    this.#size = { width: size.width ?? canvas?.width ?? 1280, height: size.height ?? canvas?.height ?? 720 };
    checkSize(gpu.device, this.#size, supersample);
    this.#gpu = gpu;
    this.#faults = new Faults(gpu.device);
    this.#supersample = supersample;
    this.#canvas = canvas && { element: canvas, context: contextOf(canvas) };
    const context = createContext(gpu);
    this.#cast = new Cast(context, onWarning);
    this.#graph = new FrameGraph(context, this.#cast, this.#size, supersample);
    this.#readback = new Readback(gpu.device);
    this.#fitCanvas();
  }

  get width(): number {
    return this.#size.width;
  }

  get height(): number {
    return this.#size.height;
  }

  get stats(): RenderStats {
    return {
      drawCalls: this.#drawn?.drawCalls ?? 0,
      instances: this.#drawn?.instances ?? 0,
      modelBytes: this.#cast.library.bytes,
    };
  }

  get failure(): Promise<OdoriError> {
    return this.#faults.failure;
  }

  add(model: Model, { screen }: { screen?: Screen } = {}): Instance {
    this.#faults.check();
    return this.#cast.add(model, screen);
  }

  remove(instance: Instance): void {
    this.#faults.check();
    this.#cast.remove(instance);
  }

  resize(width: number, height: number): void {
    this.#faults.check();
    checkSize(this.#gpu.device, { width, height }, this.#supersample);
    if (width === this.width && height === this.height) return;
    this.#size = { width, height };
    this.#drawn = undefined;
    this.#graph.resize(this.#size);
    this.#fitCanvas();
  }

  isPrepared(scene: Scene): boolean {
    this.#faults.check();
    return this.#graph.isPrepared(scene);
  }

  async prepare(scene: Scene): Promise<void> {
    while (!this.isPrepared(scene)) await this.#faults.guard(this.#graph.prepare(scene));
  }

  draw(scene: Scene): void {
    if (!this.isPrepared(scene)) throw new OdoriError("usage", "Cannot draw a scene that has not been prepared");
    this.#drawn = this.#graph.draw(scene, this.#canvas?.context.getCurrentTexture());
  }

  async read(): Promise<Image> {
    this.#faults.check();
    if (!this.#drawn) throw new OdoriError("usage", "Cannot read a frame before one has been drawn at this size");
    return await this.#faults.guard(this.#readback.read(this.#drawn.picture));
  }

  [Symbol.dispose](): void {
    this.#faults.close();
    this.#graph.destroy();
    this.#gpu.device.destroy();
  }

  #fitCanvas(): void {
    if (!this.#canvas) return;
    const { element, context } = this.#canvas, { device, format } = this.#gpu;
    Object.assign(element, this.#size);
    // A window has nothing behind it to blend with, and many refuse to.
    const alphaMode = "present" in element ? "opaque" : "premultiplied";
    context.configure({
      device,
      format,
      alphaMode,
      usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_DST,
    });
  }
}

function contextOf(canvas: Canvas): GPUCanvasContext {
  const context = canvas.getContext("webgpu");
  if (!context) {
    throw new OdoriError("usage", "The canvas gives no WebGPU context; it may already have one of another kind");
  }
  return context as GPUCanvasContext;
}
