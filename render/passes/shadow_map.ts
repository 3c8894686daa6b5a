import { DrawList } from "../draw/draw_list.ts";
import type { Lens } from "../draw/lens.ts";
import { PipelineTable } from "../draw/pipeline_table.ts";
import { selectDrawSets } from "../draw/select.ts";
import { casting } from "../draw/techniques.ts";
import { View } from "../draw/view.ts";
import type { Context } from "../gpu/context.ts";
import type { Size } from "../gpu/resources.ts";
import { clearedDepth } from "../gpu/scene_target.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import type { Frame } from "./frame.ts";

const TECHNIQUES = [casting];

/** Draws the casters that one lens sees into one map of depths. */
export class ShadowMap {
  readonly depths: GPUTextureView;
  readonly #table: PipelineTable;
  readonly #view: View;
  readonly #list: DrawList;

  constructor(context: Context, depths: GPUTextureView, size: Size) {
    this.depths = depths;
    this.#table = new PipelineTable(context.pipelines, { samples: 1 });
    this.#view = new View(context, size);
    this.#list = new DrawList(context.device, this.#table);
  }

  prepare(instanceSet: InstanceSet): Promise<void> {
    this.#list.reserve(instanceSet.rowCount);
    return this.#table.prepare(instanceSet, TECHNIQUES);
  }

  /** `unshadowed` is the lighting's bind group without any map, since a pass cannot read what it writes. */
  encode(frame: Frame, lens: Lens, unshadowed: GPUBindGroup): void {
    this.#view.aim(lens, frame.instanceSet.bounds);
    this.#list.addDrawSets(selectDrawSets(frame.instanceSet, lens), TECHNIQUES);
    const depthStencilAttachment = clearedDepth(this.depths, true);
    const pass = frame.encoder.beginRenderPass({ colorAttachments: [], depthStencilAttachment });
    frame.drawCalls += this.#list.finish(pass, [this.#view.bindGroup, unshadowed]);
  }

  destroy(): void {
    this.#view.destroy();
    this.#list.destroy();
  }
}
