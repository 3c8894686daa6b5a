import { DrawList } from "../draw/draw_list.ts";
import { PipelineTable } from "../draw/pipeline_table.ts";
import type { RenderQueue } from "../draw/queues.ts";
import { isBlended, shaded } from "../draw/techniques.ts";
import type { Technique } from "../draw/techniques.ts";
import type { Context } from "../gpu/context.ts";
import { SAMPLES } from "../gpu/layouts.ts";
import { createTarget } from "../gpu/resources.ts";
import { clearedDepth } from "../gpu/scene_target.ts";
import type { SceneTarget } from "../gpu/scene_target.ts";
import type { Flags } from "../gpu/specialise.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import type { Part } from "../models/part.ts";
import type { Frame } from "../passes/frame.ts";
import { ScreenPass } from "../passes/screen_pass.ts";
import type { Scene } from "../scene.ts";
import { SHADER_PARTS } from "../shaders/shaders.ts";
import resolve from "./resolve.wgsl" with { type: "text" };

/** The light from all but the lamps, and then the geometry and the material of g_buffer.wgsl. */
const FORMATS: GPUTextureFormat[] = ["rgba16float", "rgba16uint", "rgba16uint"];

/** The G-buffer has room for an opaque metallic-roughness surface with no further layers. */
function isDeferred(part: Part, variant: number): boolean {
  return part.shading === "lit" && !part.color.LAYERS && !isBlended(part, variant);
}

function writing(shadows: Flags): Technique[] {
  return shaded(shadows).map((technique) => (part, variant, lighting) => {
    const state = isDeferred(part, variant) ? technique(part, variant, lighting) : undefined;
    return state && { ...state, flags: { ...state.flags, G_BUFFER: true } };
  });
}

const UNSHADOWED = writing({}), SHADOWED = writing({ SHADOWS: true });

/**
 * Goes around a colour pass. Before it, opaque lit surfaces write a multisampled G-buffer and the target's depths. The
 * colour pass draws the rest over nothing. After it, each pixel is lit by the lamps and the two are put together.
 */
export class DeferredPass {
  readonly takes = isDeferred;
  readonly #target: SceneTarget;
  readonly #textures: readonly GPUTexture[];
  readonly #images: readonly GPUTextureView[];
  readonly #table: PipelineTable;
  readonly #list: DrawList;
  readonly #resolve: ScreenPass;

  constructor(context: Context, target: SceneTarget, flags: Flags) {
    this.#target = target;
    this.#textures = FORMATS.map((format) => createTarget(context.device, target, format, SAMPLES));
    const [ambients, geometries, materials] = this.#images = this.#textures.map((texture) => texture.createView());
    this.#table = new PipelineTable(context.pipelines, { color: FORMATS, samples: SAMPLES }, flags);
    this.#list = new DrawList(context.device, this.#table);
    const floats = { sampleType: "unfilterable-float", multisampled: true } as const;
    const words = { sampleType: "uint", multisampled: true } as const;
    this.#resolve = new ScreenPass(
      context,
      SHADER_PARTS.deformed + SHADER_PARTS.light + SHADER_PARTS.gBuffer + resolve,
      [
        [ambients, floats],
        [geometries, words],
        [materials, words],
        [target.samples, floats],
      ],
    );
  }

  async prepare(instanceSet: InstanceSet, { shadows }: Scene): Promise<void> {
    this.#list.reserve(instanceSet.rowCount);
    await Promise.all([
      this.#table.prepare(instanceSet, shadows ? SHADOWED : UNSHADOWED),
      this.#resolve.prepare(this.#table.flags, this.#target.picture.format),
    ]);
  }

  /** Draws the parts of `queue` that it takes. */
  encodeSurfaces(frame: Frame, view: GPUBindGroup, queue: RenderQueue): void {
    for (const { drawSet, part } of queue) {
      this.#list.addPart(drawSet, part, frame.scene.shadows ? SHADOWED : UNSHADOWED);
    }
    const pass = frame.encoder.beginRenderPass({
      colorAttachments: this.#images.map((view) => ({ view, loadOp: "clear", storeOp: "store" })),
      depthStencilAttachment: clearedDepth(this.#target.depths, true),
    });
    frame.drawCalls += this.#list.finish(pass, [view, frame.lighting]);
  }

  /** Begins the colour pass, which keeps its samples and starts from the G-buffer's depths. */
  beginForward({ encoder }: Frame): GPURenderPassEncoder {
    return encoder.beginRenderPass({
      colorAttachments: [{ view: this.#target.samples, loadOp: "clear", storeOp: "store" }],
      depthStencilAttachment: { view: this.#target.depths, depthLoadOp: "load", depthStoreOp: "store" },
    });
  }

  encodeLighting(frame: Frame, view: GPUBindGroup): void {
    this.#resolve.encode(frame, view, this.#target.view);
  }

  destroy(): void {
    for (const each of [...this.#textures, this.#list]) each.destroy();
  }
}
