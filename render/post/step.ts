import type { Image } from "../../core/image.ts";
import type { Size } from "../gpu/resources.ts";
import { fillGpuImage, uploadImage } from "../models/gpu_image.ts";
import type { GpuImage } from "../models/gpu_image.ts";
import { mipmaps } from "../models/mipmaps.ts";
import type { EffectPipelines } from "./compile.ts";
import { REFERENCE_HEIGHT } from "./definition.ts";
import type { EffectProgram, Pass } from "./definition.ts";
import type { Effect } from "./effect.ts";
import { FIRST_OWN_BINDING, imageParams, ownTextures, passesOf, RESULT_ENTRY } from "./shader.ts";
import type { Target, TargetPool } from "./target_pool.ts";
import { packParams, paramSlots, Uniforms } from "./uniforms.ts";

/** What a step is made from. */
export interface StepInputs {
  readonly pipelines: EffectPipelines;
  readonly pool: TargetPool;
  readonly size: Size;
  /** The resources of the prelude's bindings, given the step's own parameters. */
  preludeBindings(params: GPUBuffer): GPUBindingResource[];
}

interface ScreenDraw {
  readonly pass: Pass;
  readonly pipeline: GPURenderPipeline;
  readonly bindGroup: GPUBindGroup;
  readonly target: Target;
  /** The values of the pass's `dependsOn` when it was last drawn. */
  drawnWith?: string;
}

const NO_IMAGE: Image = { width: 1, height: 1, data: new Uint8Array(4) };

/** One place in a chain: an effect's passes, bound to their images and targets. */
export class EffectStep {
  readonly #device: GPUDevice;
  readonly #program: EffectProgram;
  readonly #uniforms: Uniforms;
  readonly #images: { key: string; image: Image | null; room: GpuImage }[];
  readonly #draws: ScreenDraw[] = [];

  constructor(device: GPUDevice, effect: Effect, { pipelines, pool, size, preludeBindings }: StepInputs) {
    const program = this.#program = effect.definition as EffectProgram;
    this.#device = device;
    this.#images = imageParams(program).map((key) => {
      const image = effect.params[key] as Image | null;
      return { key, image, room: uploadImage(device, image ?? NO_IMAGE) };
    });
    this.#uniforms = new Uniforms(device, paramSlots(program) * 4);
    const ownEntry = (name: string, resource: GPUTextureView): GPUBindGroupEntry => (
      { binding: FIRST_OWN_BINDING + ownTextures(program).indexOf(name), resource }
    );
    const common = [
      ...preludeBindings(this.#uniforms.buffer).map((resource, binding) => ({ binding, resource })),
      ...this.#images.map(({ key, room }) => ownEntry(key, room.texture.createView())),
    ];
    const targets = new Map<string, Target>();
    for (const pass of passesOf(program)) {
      const pipeline = pipelines.get(pass.entry)!;
      const reads = Object.entries(pass.reads ?? {}).map(([name, image]) => ownEntry(name, targets.get(image)!.view));
      const bindGroup = device.createBindGroup({
        layout: pipeline.getBindGroupLayout(0),
        entries: [...common, ...reads],
      });
      const target = pass.dependsOn ? pool.create(sizeOf(pass, size)) : pool.borrow(sizeOf(pass, size));
      targets.set(pass.writes ?? pass.entry, target);
      this.#draws.push({ pass, pipeline, bindGroup, target });
    }
    for (const { pass, target } of this.#draws) {
      if (pass.entry !== RESULT_ENTRY && !pass.dependsOn) pool.giveBack(target);
    }
  }

  /** Where the effect's result is drawn. */
  get result(): Target {
    return this.#draws.at(-1)!.target;
  }

  /** Whether it can draw `effect`, which may differ from its first in anything but its kind and its images' sizes. */
  suits({ definition, params }: Effect): boolean {
    return definition === this.#program && this.#images.every(({ key, image }) => {
      const other = params[key] as Image | null;
      return other?.width === image?.width && other?.height === image?.height;
    });
  }

  encode(encoder: GPUCommandEncoder, effect: Effect): void {
    for (const slot of this.#images) {
      const image = effect.params[slot.key] as Image;
      if (image !== slot.image) fillGpuImage(this.#device, slot.room, mipmaps(slot.image = image));
    }
    packParams(this.#uniforms.floats, effect);
    this.#uniforms.send();
    for (const draw of this.#draws) {
      const values = draw.pass.dependsOn?.map((key) => effect.params[key]).join();
      if (values !== undefined && values === draw.drawnWith) continue;
      draw.drawnWith = values;
      encodeDraw(encoder, draw, draw.pass.region?.(effect.params, draw.target));
    }
  }

  dispose(): void {
    this.#uniforms.buffer.destroy();
    for (const { room } of this.#images) room.destroy();
  }
}

function encodeDraw(encoder: GPUCommandEncoder, { pipeline, bindGroup, target }: ScreenDraw, region?: Size): void {
  const pass = encoder.beginRenderPass({
    label: pipeline.label,
    colorAttachments: [{ view: target.view, loadOp: "clear", storeOp: "store" }],
  });
  if (region) pass.setScissorRect(0, 0, Math.min(region.width, target.width), Math.min(region.height, target.height));
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, bindGroup);
  pass.draw(3);
  pass.end();
}

/** Reduced images have the same number of rows at any resolution, which keeps both their look and their cost. */
function sizeOf({ texel }: Pass, size: Size): Size {
  const scale = texel ? Math.min(1, REFERENCE_HEIGHT / texel / size.height) : 1;
  return { width: Math.max(1, Math.round(size.width * scale)), height: Math.max(1, Math.round(size.height * scale)) };
}
