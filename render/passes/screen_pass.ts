import type { Context } from "../gpu/context.ts";
import { bindGroup } from "../gpu/resources.ts";
import type { Flags } from "../gpu/specialise.ts";
import { SHADER_PARTS } from "../shaders/shaders.ts";
import type { Frame } from "./frame.ts";

/** An image that a pass reads, and how. */
export type ScreenInput = [GPUTextureView, GPUTextureBindingLayout];

/** Runs a fragment shader once for each pixel. It binds the view, the lighting and its inputs as groups 0 to 2. */
export class ScreenPass {
  readonly #context: Context;
  readonly #source: string;
  readonly #layout: GPUBindGroupLayout;
  readonly #inputs: GPUBindGroup;
  #pipeline?: GPURenderPipeline;

  constructor(context: Context, source: string, inputs: readonly ScreenInput[]) {
    this.#context = context;
    this.#source = SHADER_PARTS.frame + SHADER_PARTS.fullScreen + source;
    this.#layout = context.pipelines.bindings(GPUShaderStage.FRAGMENT, inputs.map(([, texture]) => ({ texture })));
    this.#inputs = bindGroup(context.device, this.#layout, inputs.map(([image]) => image));
  }

  async prepare(flags: Flags, format: GPUTextureFormat): Promise<void> {
    const { pipelines, layouts } = this.#context, groups = [layouts.view, layouts.lighting, this.#layout];
    this.#pipeline = await pipelines.screen({ source: this.#source, flags, groups }, format);
  }

  encode(frame: Frame, view: GPUBindGroup, target: GPUTextureView): void {
    const pass = frame.encoder.beginRenderPass({
      colorAttachments: [{ view: target, loadOp: "clear", storeOp: "store" }],
    });
    pass.setPipeline(this.#pipeline!);
    [view, frame.lighting, this.#inputs].forEach((group, index) => pass.setBindGroup(index, group));
    pass.draw(3);
    pass.end();
    frame.drawCalls++;
  }
}
