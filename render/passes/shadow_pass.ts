import type { InstanceSet } from "../instances/instance_set.ts";
import { DrawList } from "../draw/draw_list.ts";
import { towardsSun } from "../draw/lighting.ts";
import type { Lighting } from "../draw/lighting.ts";
import { selectDrawSets } from "../draw/select.ts";
import { PipelineTable } from "../draw/pipeline_table.ts";
import { casting } from "../draw/techniques.ts";
import { View } from "../draw/view.ts";
import type { Context } from "../gpu/context.ts";
import { DEPTH_FORMAT } from "../gpu/layouts.ts";
import { createTarget } from "../gpu/resources.ts";
import { clearedDepth } from "../gpu/scene_target.ts";
import type { Scene } from "../scene.ts";
import type { Frame } from "./frame.ts";
import { fitCascades, MAP_SIDES } from "./shadow_fit.ts";
import type { FittedCascade } from "./shadow_fit.ts";

const TECHNIQUES = [casting];

/** Reads the deformed vertices. Writes the near shadow map and, when the scene outgrows that, the far one. */
export class ShadowPass {
  /** The lighting's bind group, with the maps. */
  readonly shadowed: GPUBindGroup;
  readonly #unshadowed: GPUBindGroup;
  readonly #table: PipelineTable;
  readonly #maps: readonly { depths: GPUTextureView; view: View; list: DrawList }[];

  constructor(context: Context, lighting: Lighting) {
    this.#table = new PipelineTable(context.pipelines, { samples: 1 });
    this.#maps = MAP_SIDES.map((side) => ({ width: side, height: side })).map((size) => ({
      depths: createTarget(context.device, size, DEPTH_FORMAT).createView(),
      view: new View(context, size),
      list: new DrawList(context.device, this.#table),
    }));
    this.#unshadowed = lighting.unshadowed;
    this.shadowed = lighting.bind(...this.#maps.map(({ depths }) => depths));
  }

  prepare(instanceSet: InstanceSet): Promise<void> {
    for (const { list } of this.#maps) list.reserve(instanceSet.rowCount);
    return this.#table.prepare(instanceSet, TECHNIQUES);
  }

  /** Where this frame's maps lie. */
  fit({ groups }: InstanceSet, { focus, sun }: Scene): FittedCascade[] {
    const casters = groups.filter(({ parts }) => parts.some(({ material }) => material.castsShadow))
      .flatMap(({ instances }) => instances.filter(({ isShown }) => isShown));
    return fitCascades(casters, focus, towardsSun(sun));
  }

  encode(frame: Frame, cascades: readonly FittedCascade[]): void {
    cascades.forEach(({ lens }, index) => {
      const { depths, view, list } = this.#maps[index];
      view.aim(lens, frame.instanceSet.bounds);
      list.addDrawSets(selectDrawSets(frame.instanceSet, lens), TECHNIQUES);
      const pass = frame.encoder.beginRenderPass({
        colorAttachments: [],
        depthStencilAttachment: clearedDepth(depths, true),
      });
      frame.drawCalls += list.finish(pass, [view.bindGroup, this.#unshadowed]);
    });
  }
}
