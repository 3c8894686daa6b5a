import type { Context } from "../gpu/context.ts";
import { HIGH_RANGE_FORMAT } from "../gpu/layouts.ts";
import type { BindingLayout } from "../gpu/layouts.ts";
import { bindGroup, writableBuffer, writeBuffer } from "../gpu/resources.ts";
import type { Size } from "../gpu/resources.ts";
import type { Frame } from "../passes/frame.ts";
import { ScreenPass } from "../passes/screen_pass.ts";
import { SHADER_PARTS } from "../shaders/shaders.ts";
import denoise from "./denoise.wgsl" with { type: "text" };
import develop from "./develop.wgsl" with { type: "text" };
import signal from "./signal.wgsl" with { type: "text" };

const READ = { sampleType: "unfilterable-float" } as const;
const written = (format: GPUTextureFormat): BindingLayout => ({ storageTexture: { format } });

/** The pixels between the taps of each round of the denoiser, which first measures. The last round writes set 1. */
const STRIDES = [0, 1, 2, 4, 8, 1];
/** As in denoise.wgsl. */
const WORKGROUP_SIDE = 8;

/**
 * The running means of a traced picture, as film.wgsl has them. There are two sets of images: each sample reads one and
 * writes the other, so the last whole sample can be shown while the next is being taken.
 */
export class Film {
  /** Of the tracer's job and the two sets. */
  readonly layout: GPUBindGroupLayout;
  readonly #context: Context;
  readonly #size: Size;
  readonly #resources: (GPUTexture | GPUBuffer)[] = [];
  /** By the set that is written. */
  readonly #exposing: GPUBindGroup[];
  /** By the set that is read. */
  readonly #developing: ScreenPass[];
  readonly #denoiser?: { layout: GPUBindGroupLayout; rounds: GPUBuffer[]; groups: GPUBindGroup[][] };
  #filters: GPUComputePipeline[] = [];

  constructor(context: Context, size: Size, job: GPUBuffer, isDenoised: boolean) {
    const { device, pipelines } = this.#context = context, { COMPUTE } = GPUShaderStage;
    this.#size = size;
    const sets = [0, 1].map(() => Array.from({ length: isDenoised ? 4 : 1 }, () => this.#image("rgba32float")));
    this.layout = pipelines.bindings(COMPUTE, [
      { buffer: {} },
      ...sets[0].flatMap(() => [{ texture: READ }, written("rgba32float")]),
    ]);
    this.#exposing = sets.map((set, index) =>
      bindGroup(device, this.layout, [job, ...set.flatMap((image, i) => [sets[1 - index][i], image])])
    );

    const working = isDenoised ? [0, 1].map(() => [this.#image("rgba32float"), this.#image("r32float")]) : [];
    this.#developing = sets.map(([color, , albedo]) => {
      const inputs = isDenoised ? [color, working[1][0], albedo] : [color];
      return new ScreenPass(context, signal + develop, inputs.map((image) => [image, READ]));
    });
    if (!isDenoised) return;
    const layout = pipelines.bindings(COMPUTE, [
      ...Array(5).fill({ texture: READ }),
      written("rgba32float"),
      written("r32float"),
      { buffer: {} },
    ]);
    const rounds = STRIDES.map(() => writableBuffer(device, 8, GPUBufferUsage.UNIFORM));
    const groups = sets.map(([, ...means]) =>
      rounds.map((round, i) => bindGroup(device, layout, [...means, ...working[1 - i % 2], ...working[i % 2], round]))
    );
    this.#resources.push(...rounds);
    this.#denoiser = { layout, rounds, groups };
  }

  async prepare(): Promise<void> {
    const { pipelines, layouts } = this.#context, denoiser = this.#denoiser;
    const flags = { HIGH_RANGE: true, DENOISED: !!denoiser };
    await Promise.all(this.#developing.map((pass) => pass.prepare(flags, HIGH_RANGE_FORMAT)));
    if (!denoiser) return;
    const shader = {
      source: SHADER_PARTS.frame + signal + denoise,
      groups: [layouts.view, layouts.lighting, denoiser.layout],
    };
    this.#filters = await Promise.all(["measure", "smoothen"].map((entry) => pipelines.compute(shader, entry)));
  }

  /** The bind group for taking a sample, counted from 0. */
  exposing(sample: number): GPUBindGroup {
    return this.#exposing[sample % 2];
  }

  /** Filters the means of the first `samples`, if it is a film that is denoised. */
  denoise({ encoder, lighting }: Frame, view: GPUBindGroup, samples: number): void {
    if (!this.#denoiser) return;
    const { rounds, groups } = this.#denoiser, { width, height } = this.#size;
    const pass = encoder.beginComputePass({ label: "denoise" });
    [view, lighting].forEach((group, index) => pass.setBindGroup(index, group));
    STRIDES.forEach((stride, index) => {
      writeBuffer(this.#context.device, rounds[index], Float32Array.of(stride, samples));
      pass.setPipeline(this.#filters[Math.min(index, 1)]);
      pass.setBindGroup(2, groups[(samples - 1) % 2][index]);
      pass.dispatchWorkgroups(Math.ceil(width / WORKGROUP_SIDE), Math.ceil(height / WORKGROUP_SIDE));
    });
    pass.end();
  }

  /** Draws the picture of the first `samples`, which must have been denoised. */
  develop(frame: Frame, view: GPUBindGroup, samples: number, target: GPUTextureView): void {
    this.#developing[(samples - 1) % 2].encode(frame, view, target);
  }

  destroy(): void {
    for (const resource of this.#resources) resource.destroy();
  }

  #image(format: GPUTextureFormat): GPUTextureView {
    const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING;
    const texture = this.#context.device.createTexture({ size: [this.#size.width, this.#size.height], format, usage });
    this.#resources.push(texture);
    return texture.createView();
  }
}
