import { OdoriError } from "../core/errors.ts";
import type { Image } from "../core/image.ts";
import type { Model } from "../core/model.ts";
import { InstanceSet } from "./instances/instance_set.ts";
import { createContext } from "./gpu/context.ts";
import type { Gpu } from "./gpu/device.ts";
import { DeviceMonitor } from "./gpu/device_monitor.ts";
import { Readback } from "./gpu/readback.ts";
import type { Size } from "./gpu/resources.ts";
import { checkSize } from "./gpu/scene_target.ts";
import { FramePasses } from "./passes/frame_passes.ts";
import type { Drawn } from "./passes/frame_passes.ts";
import type { Canvas, Renderer, RendererOptions, RenderStats, TraceOptions } from "./renderer.ts";
import { wholeScene } from "./scene.ts";
import type { Instance, Scene, Screen, WholeScene } from "./scene.ts";

/** The milliseconds of work that the tracer is given at a time: for a file, and between the refreshes of a screen. */
const EXPORT_SLICE = 200, LIVE_SLICE = 40;

/** Checks the calls on a renderer and passes them to the instances and the passes. It owns the device. */
export class GpuRenderer implements Renderer {
  readonly #gpu: Gpu;
  readonly #monitor: DeviceMonitor;
  readonly #supersample: number;
  readonly #canvas?: { element: Canvas; context: GPUCanvasContext };
  readonly #instanceSet: InstanceSet;
  readonly #passes: FramePasses;
  readonly #readback: Readback;
  #size: Size;
  #drawn?: Drawn;
  #isRefining = false;
  /** What the last picture was finished from, if `refine` made it. */
  #refinedFrom: unknown[] = [];

  constructor(gpu: Gpu, { canvas, supersample = 1, onWarning = console.warn, ...size }: RendererOptions) {
    this.#size = { width: size.width ?? canvas?.width ?? 1280, height: size.height ?? canvas?.height ?? 720 };
    checkSize(gpu.device, this.#size, supersample);
    this.#gpu = gpu;
    this.#monitor = new DeviceMonitor(gpu.device);
    this.#supersample = supersample;
    this.#canvas = canvas && { element: canvas, context: contextOf(canvas) };
    const context = createContext(gpu);
    this.#instanceSet = new InstanceSet(context, onWarning);
    this.#passes = new FramePasses(context, this.#instanceSet, this.#size, supersample);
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
      modelBytes: this.#instanceSet.models.bytes,
    };
  }

  get failure(): Promise<OdoriError> {
    return this.#monitor.failure;
  }

  add(model: Model, { screen }: { screen?: Screen } = {}): Instance {
    this.#monitor.check();
    return this.#instanceSet.add(model, screen);
  }

  /** Adds a hidden instance without holding the thread for long. */
  addPaced(model: Model, screen?: Screen): Promise<Instance> {
    this.#monitor.check();
    return this.#instanceSet.addPaced(model, screen);
  }

  remove(instance: Instance): void {
    this.#monitor.check();
    this.#instanceSet.remove(instance);
  }

  resize(width: number, height: number): void {
    this.#monitor.check();
    checkSize(this.#gpu.device, { width, height }, this.#supersample);
    if (width === this.width && height === this.height) return;
    this.#size = { width, height };
    this.#drawn = undefined;
    this.#passes.resize(this.#size);
    this.#fitCanvas();
  }

  isPrepared(scene: Scene): boolean {
    this.#monitor.check();
    return this.#passes.isPrepared(wholeScene(scene));
  }

  async prepare(scene: Scene): Promise<void> {
    while (!this.isPrepared(scene)) await this.#monitor.guard(this.#passes.prepare(wholeScene(scene)));
  }

  draw(scene: Scene): void {
    this.#present(this.#drawable(scene), false);
  }

  /** `draw` and `read` for a run of frames, which keeps the GPU busy. The last image comes only after `flush`. */
  async capture(scene: Scene): Promise<Image> {
    const { picture, commands } = this.#encode(this.#drawable(scene), false);
    return await this.#monitor.guard(this.#readback.readLater(picture, commands));
  }

  flush(): void {
    this.#readback.flush();
  }

  async trace(scene: Scene, { signal, onProgress }: TraceOptions = {}): Promise<void> {
    const whole = this.#drawable(scene), { tracer } = this.#passes;
    if (tracer) {
      tracer.watch(whole, this.#instanceSet);
      this.#passes.loadTracer(whole);
    }
    while (tracer && tracer.samples < whole.trace) {
      signal?.throwIfAborted();
      await this.#monitor.guard(tracer.advance(whole.trace, EXPORT_SLICE));
      if (tracer !== this.#passes.tracer) {
        throw new OdoriError("usage", "The renderer was changed while it was tracing");
      }
      onProgress?.(tracer.progress / whole.trace);
    }
    this.#present(whole, !!tracer);
  }

  refine(scene: Scene): number {
    const whole = this.#drawable(scene), { tracer } = this.#passes;
    // A scene that is being moved is only drawn, and so stays quick to move.
    const isStill = tracer?.watch(whole, this.#instanceSet);
    if (isStill && !tracer!.isLoaded) this.#passes.loadTracer(whole);
    const isTraced = !!tracer && tracer.samples > 0, share = tracer ? tracer.samples / whole.trace : 1;
    const effects = whole.effects.flatMap(({ definition, params }) => [definition, ...Object.values(params).flat()]);
    const from = [tracer?.samples, whole.toneMap, ...effects], last = this.#refinedFrom;
    const isSame = isStill && from.length === last.length && from.every((value, at) => value === last[at]);
    // On a slow GPU, drawing the same picture again would leave the tracer no time.
    if (isSame && share < 1 && this.#drawn) this.#passes.show(this.#drawn, this.#canvas?.context.getCurrentTexture());
    else this.#present(whole, isTraced);
    this.#refinedFrom = from;
    if (isStill && share < 1 && !this.#isRefining) {
      this.#isRefining = true;
      // The monitor reports a failure by itself.
      this.#monitor.guard(tracer!.advance(whole.trace, LIVE_SLICE)).then(() => this.#isRefining = false, () => {});
    }
    return share;
  }

  async read(): Promise<Image> {
    this.#monitor.check();
    if (!this.#drawn) throw new OdoriError("usage", "Cannot read a frame before one has been drawn at this size");
    return await this.#monitor.guard(this.#readback.read(this.#drawn.picture));
  }

  [Symbol.dispose](): void {
    this.#monitor.close();
    this.#passes.destroy();
    this.#gpu.device.destroy();
  }

  #present(scene: WholeScene, isTraced: boolean): void {
    this.#gpu.device.queue.submit(this.#encode(scene, isTraced).commands);
  }

  #encode(scene: WholeScene, isTraced: boolean): Drawn {
    this.#refinedFrom = [];
    return this.#drawn = this.#passes.draw(scene, this.#canvas?.context.getCurrentTexture(), isTraced);
  }

  #drawable(scene: Scene): WholeScene {
    this.#monitor.check();
    const whole = wholeScene(scene);
    if (!this.#passes.canDraw(whole)) throw new OdoriError("usage", "Cannot draw a scene that has not been prepared");
    return whole;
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
