import type { Context } from "../gpu/context.ts";
import { bindGroup, createTarget } from "../gpu/resources.ts";
import type { Size } from "../gpu/resources.ts";
import type { Frame } from "./frame.ts";

/** Reads an image `factor` times its own size. Writes the average, by default in the format that is shown and read. */
export class ReducePass {
  readonly picture: GPUTexture;
  readonly view: GPUTextureView;
  readonly #context: Context;
  readonly #factor: number;
  readonly #sources = new WeakMap<GPUTextureView, GPUBindGroup>();
  #pipeline?: GPURenderPipeline;

  constructor(context: Context, size: Size, factor: number, format = context.format) {
    this.#context = context;
    this.#factor = factor;
    this.picture = createTarget(context.device, size, format);
    this.view = this.picture.createView();
  }

  async prepare(source: GPUTextureView): Promise<void> {
    const { device, layouts, pipelines } = this.#context;
    if (!this.#sources.has(source)) this.#sources.set(source, bindGroup(device, layouts.image, [source]));
    this.#pipeline = await pipelines.reduce(this.#factor, this.picture.format);
  }

  isPrepared(source: GPUTextureView): boolean {
    return !!this.#pipeline && this.#sources.has(source);
  }

  encode(frame: Frame, source: GPUTextureView): void {
    const pass = frame.encoder.beginRenderPass({
      colorAttachments: [{ view: this.view, loadOp: "clear", storeOp: "store" }],
    });
    pass.setPipeline(this.#pipeline!);
    pass.setBindGroup(0, this.#sources.get(source)!);
    pass.draw(3);
    pass.end();
    frame.drawCalls++;
  }

  destroy(): void {
    this.picture.destroy();
  }
}
