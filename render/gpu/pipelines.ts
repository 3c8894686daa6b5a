import { SHADERS } from "../shaders/shaders.ts";
import type { ShaderName } from "../shaders/shaders.ts";
import { DEPTH_FORMAT, HIGH_RANGE_FORMAT, MESH_BUFFERS } from "./layouts.ts";
import type { BindingLayout, Layouts } from "./layouts.ts";
import { specialise } from "./specialise.ts";
import type { Flags } from "./specialise.ts";

/** The attachments of a pass. Every pass but the last has a depth attachment too. */
export interface Attachments {
  readonly color?: GPUTextureFormat | readonly GPUTextureFormat[];
  readonly samples: number;
}

/** A shader that brings its own text, so that it need not be imported until a scene calls for it. */
export interface ShaderSource {
  readonly source: string;
  readonly flags?: Flags;
  /** The layouts of its bind groups, which must follow from its text. */
  readonly groups: GPUBindGroupLayout[];
}

/** All that tells one drawing pipeline from another. Depth is reversed: nearer is greater. */
export interface PipelineState {
  readonly shader: ShaderName;
  readonly flags?: Flags;
  /** The vertex buffers of something that is not a mesh, and so binds only the view and the lighting. */
  readonly buffers?: GPUVertexBufferLayout[];
  readonly primitive?: GPUPrimitiveState;
  /** Whether premultiplied colour is laid over what is there. */
  readonly blend?: boolean;
  readonly depth?: Partial<GPUDepthStencilState>;
}

const OVER: GPUBlendComponent = { srcFactor: "one", dstFactor: "one-minus-src-alpha" };

/** Compiles each pipeline once, and all that are asked for together side by side. */
export class Pipelines {
  readonly #device: GPUDevice;
  readonly #layouts: Layouts;
  readonly #modules = new Map<string, GPUShaderModule>();
  readonly #made = new Map<string, unknown>();

  constructor(device: GPUDevice, layouts: Layouts) {
    this.#device = device;
    this.#layouts = layouts;
  }

  /** A pipeline that draws into `attachments`. */
  draw(state: PipelineState, attachments: Attachments): Promise<GPURenderPipeline> {
    return this.#once([state, attachments], () => this.#specialised(state, attachments));
  }

  /** States whose flags select the same code share a pipeline. */
  #specialised(
    { shader, flags = {}, ...state }: PipelineState,
    { color, samples }: Attachments,
  ): Promise<GPURenderPipeline> {
    const code = specialise(SHADERS[shader], flags);
    return this.#once([code, state, color, samples], () => {
      const { view, lighting, vertices, material } = this.#layouts;
      const module = this.#module(code);
      const blend = state.blend ? { color: OVER, alpha: OVER } : undefined;
      const targets = [color ?? []].flat().map((format) => ({ format, blend }));
      return this.#device.createRenderPipelineAsync({
        label: shader,
        layout: this.#layout(state.buffers ? [view, lighting] : [view, lighting, vertices, material]),
        vertex: { module, buffers: state.buffers ?? MESH_BUFFERS },
        fragment: code.includes("@fragment") ? { module, targets } : undefined,
        primitive: state.primitive,
        depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: "greater-equal", ...state.depth },
        multisample: { count: samples },
      });
    });
  }

  /** The deform pass's pipeline for meshes with these `flags`. */
  deform(flags: Flags): Promise<GPUComputePipeline> {
    const code = specialise(SHADERS.deform, flags);
    return this.#once([code], () =>
      this.#device.createComputePipelineAsync({
        label: "deform",
        layout: this.#layout([this.#layouts.deform]),
        compute: { module: this.#module(code) },
      }));
  }

  /** A pipeline that averages each square of `factor` × `factor` pixels of an image. */
  reduce(factor: number, format: GPUTextureFormat): Promise<GPURenderPipeline> {
    return this.#once(["reduce", factor, format], () => {
      const module = this.#module(specialise(SHADERS.reduce, { HIGH_RANGE: format === HIGH_RANGE_FORMAT }));
      return this.#device.createRenderPipelineAsync({
        label: "reduce",
        layout: this.#layout([this.#layouts.image]),
        vertex: { module },
        fragment: { module, constants: { FACTOR: factor }, targets: [{ format }] },
      });
    });
  }

  /** A pipeline that covers a target with one triangle. */
  screen({ source, flags = {}, groups }: ShaderSource, format: GPUTextureFormat): Promise<GPURenderPipeline> {
    const code = specialise(source, flags);
    return this.#once([code, format], () => {
      const module = this.#module(code), fragment = { module, targets: [{ format }] };
      return this.#device.createRenderPipelineAsync({ layout: this.#layout(groups), vertex: { module }, fragment });
    });
  }

  compute({ source, flags = {}, groups }: ShaderSource, entryPoint: string): Promise<GPUComputePipeline> {
    const code = specialise(source, flags);
    return this.#once([code, entryPoint], () =>
      this.#device.createComputePipelineAsync({
        label: entryPoint,
        layout: this.#layout(groups),
        compute: { module: this.#module(code), entryPoint },
      }));
  }

  /** The layout of a bind group, from its bindings by number. */
  bindings(visibility: number, bindings: Readonly<Record<number, BindingLayout>>): GPUBindGroupLayout {
    const entries = Object.entries(bindings).map(([key, entry]) => ({ binding: Number(key), visibility, ...entry }));
    return this.#once(entries, () => this.#device.createBindGroupLayout({ entries }));
  }

  #once<T>(identity: unknown[], create: () => T): T {
    const key = JSON.stringify(identity);
    if (!this.#made.has(key)) this.#made.set(key, create());
    return this.#made.get(key) as T;
  }

  #module(code: string): GPUShaderModule {
    if (!this.#modules.has(code)) this.#modules.set(code, this.#device.createShaderModule({ code }));
    return this.#modules.get(code)!;
  }

  #layout(bindGroupLayouts: GPUBindGroupLayout[]): GPUPipelineLayout {
    return this.#device.createPipelineLayout({ bindGroupLayouts });
  }
}
