import type { Context } from "../gpu/context.ts";
import { bindGroup, uploadBuffer } from "../gpu/resources.ts";
import type { Frame } from "../passes/frame.ts";
import { SHADER_PARTS } from "../shaders/shaders.ts";
import refit from "./refit.wgsl" with { type: "text" };
import scene from "./scene.wgsl" with { type: "text" };
import type { Span, TracedScene } from "./traced_scene.ts";

/** As in refit.wgsl. */
const WORKGROUP_SIZE = 64;
/** The words between one dispatch's uniforms and the next's. */
const STRIDE = 64;

/** Reads a traced scene's copy of the deformed vertices. Writes its triangles, and the boxes of its trees. */
export class RefitPass {
  readonly #context: Context;
  readonly #layouts: GPUBindGroupLayout[];
  #pipelines: GPUComputePipeline[] = [];
  #items?: GPUBuffer;

  constructor(context: Context) {
    this.#context = context;
    const read = { buffer: { type: "read-only-storage" } } as const, written = { buffer: { type: "storage" } } as const;
    this.#layouts = [[written, written, read, read, read], [{ buffer: { hasDynamicOffset: true } }]]
      .map((bindings) => context.pipelines.bindings(GPUShaderStage.COMPUTE, bindings));
  }

  async prepare(): Promise<void> {
    const { pipelines, layouts } = this.#context, source = SHADER_PARTS.frame + SHADER_PARTS.deformed + scene + refit;
    const shader = { source, groups: [layouts.view, layouts.lighting, ...this.#layouts] };
    this.#pipelines = await Promise.all(
      ["placeTriangles", "fitLevel", "fitTop"].map((entry) => pipelines.compute(shader, entry)),
    );
  }

  encode(
    { encoder, lighting }: Frame,
    view: GPUBindGroup,
    { buffers, triangleCount, levels, topSize }: TracedScene,
  ): void {
    const { device } = this.#context, [place, fitLevel, fitTop] = this.#pipelines;
    const spans: Span[] = [[0, triangleCount], ...levels, [0, 2 * topSize]];
    const words = new Uint32Array(spans.length * STRIDE);
    spans.forEach((span, index) => words.set(span, index * STRIDE));
    this.destroy();
    const buffer = this.#items = uploadBuffer(device, words, GPUBufferUsage.UNIFORM);
    const items = device.createBindGroup({
      layout: this.#layouts[1],
      entries: [{ binding: 0, resource: { buffer, size: 8 } }],
    });

    const pass = encoder.beginComputePass({ label: "refit" });
    [view, lighting, bindGroup(device, this.#layouts[0], buffers)].forEach((group, index) =>
      pass.setBindGroup(index, group)
    );
    spans.forEach(([, count], index) => {
      const isTop = index === spans.length - 1;
      pass.setPipeline(index === 0 ? place : isTop ? fitTop : fitLevel);
      pass.setBindGroup(3, items, [index * STRIDE * 4]);
      if (count > 0) pass.dispatchWorkgroups(isTop ? 1 : Math.ceil(count / WORKGROUP_SIZE));
    });
    pass.end();
  }

  destroy(): void {
    this.#items?.destroy();
  }
}
