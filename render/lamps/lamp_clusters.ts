import type { View } from "../draw/view.ts";
import type { Context } from "../gpu/context.ts";
import { SHADER_PARTS } from "../shaders/shaders.ts";
import type { Frame } from "../passes/frame.ts";
import cull from "./cull.wgsl" with { type: "text" };

/** As in lamps.wgsl and cull.wgsl. */
const TILES = 128, BANDS = 2 * TILES + 64, BANDS_A_GROUP = 64, TILES_A_GROUP = 8;

/** Reads the lamps. Writes which of them may reach each tile and each slice of one view. */
export class LampClusters {
  readonly #context: Context;
  readonly #buffer: GPUBuffer;
  readonly #layout: GPUBindGroupLayout;
  readonly #writing: GPUBindGroup;
  #pipelines: GPUComputePipeline[] = [];

  /** Makes room for `capacity` lamps, a multiple of 32, and shows the result to `view`. */
  constructor(context: Context, view: View, capacity: number) {
    const { device } = this.#context = context, visibility = GPUShaderStage.COMPUTE, entries = capacity / 32;
    const size = 8 * (BANDS * entries + TILES * TILES * (entries + 1));
    this.#buffer = device.createBuffer({ size, usage: GPUBufferUsage.STORAGE });
    this.#layout = context.pipelines.bindings(visibility, { 0: { buffer: {} }, 5: { buffer: { type: "storage" } } });
    this.#writing = device.createBindGroup({
      layout: this.#layout,
      entries: [{ binding: 0, resource: { buffer: view.buffer } }, { binding: 5, resource: { buffer: this.#buffer } }],
    });
    view.showClusters(this.#buffer);
  }

  async prepare(): Promise<void> {
    const { pipelines, layouts } = this.#context, source = SHADER_PARTS.frame + SHADER_PARTS.lamps + cull;
    const shader = { source, flags: { CULLING: true }, groups: [this.#layout, layouts.lighting] };
    this.#pipelines = await Promise.all(["fillBands", "fillTiles"].map((entry) => pipelines.compute(shader, entry)));
  }

  encode({ encoder, lighting, lamps }: Frame): void {
    const [bands, tiles] = this.#pipelines, pass = encoder.beginComputePass({ label: "cull lamps" });
    pass.setBindGroup(0, this.#writing);
    pass.setBindGroup(1, lighting);
    pass.setPipeline(bands);
    pass.dispatchWorkgroups(BANDS / BANDS_A_GROUP, Math.ceil(lamps.length / 32));
    pass.setPipeline(tiles);
    pass.dispatchWorkgroups(TILES / TILES_A_GROUP, TILES / TILES_A_GROUP);
    pass.end();
  }

  destroy(): void {
    this.#buffer.destroy();
  }
}
