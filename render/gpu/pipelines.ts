import { SHADERS } from "../shaders/shaders.ts";
import type { ShaderName } from "../shaders/shaders.ts";
import { DEPTH_FORMAT, MESH_BUFFERS } from "./layouts.ts";
import type { Layouts } from "./layouts.ts";
import { specialise } from "./specialise.ts";
import type { Flags } from "./specialise.ts";

/** The attachments of a pass. Every pass but the last has a depth attachment too. */
export interface Attachments {
  readonly color?: GPUTextureFormat;
  readonly samples: number;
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
  readonly #pipelines = new Map<string, Promise<unknown>>();

  constructor(device: GPUDevice, layouts: Layouts) {
    this.#device = device;
    this.#layouts = layouts;
  }

  /** A pipeline that draws into `attachments`. */
  draw({ shader, flags = {}, ...state }: PipelineState, { color, samples }: Attachments): Promise<GPURenderPipeline> {
    const code = specialise(SHADERS[shader], flags);
    return this.#once([code, state, color, samples], () => {
      const { view, lighting, vertices, material } = this.#layouts;
      const module = this.#module(code);
      const targets = color ? [{ format: color, blend: state.blend ? { color: OVER, alpha: OVER } : undefined }] : [];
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
      const module = this.#module(SHADERS.reduce);
      return this.#device.createRenderPipelineAsync({
        label: "reduce",
        layout: this.#layout([this.#layouts.image]),
        vertex: { module },
        fragment: { module, constants: { FACTOR: factor }, targets: [{ format }] },
      });
    });
  }

  #once<T>(identity: unknown[], create: () => Promise<T>): Promise<T> {
    const key = JSON.stringify(identity);
    if (!this.#pipelines.has(key)) this.#pipelines.set(key, create());
    return this.#pipelines.get(key) as Promise<T>;
  }

  #module(code: string): GPUShaderModule {
    if (!this.#modules.has(code)) this.#modules.set(code, this.#device.createShaderModule({ code }));
    return this.#modules.get(code)!;
  }

  #layout(bindGroupLayouts: GPUBindGroupLayout[]): GPUPipelineLayout {
    return this.#device.createPipelineLayout({ bindGroupLayouts });
  }
}
