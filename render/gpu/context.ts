import type { Gpu } from "./device.ts";
import { createLayouts, DEPTH_FORMAT, SAMPLES } from "./layouts.ts";
import type { Layouts } from "./layouts.ts";
import { Pipelines } from "./pipelines.ts";
import { createTarget } from "./resources.ts";

/** What every part of the renderer builds on. */
export interface Context extends Gpu {
  readonly layouts: Layouts;
  readonly pipelines: Pipelines;
  /** For the slots that a shader does not read, since none may be left empty. */
  readonly blanks: Readonly<Record<"color" | "depth" | "depthLayers" | "multisampledDepth", GPUTextureView>>;
  readonly blankBuffer: GPUBuffer;
  /** Filters linearly, and clamps to the edges. */
  readonly sampler: GPUSampler;
}

export function createContext(gpu: Gpu): Context {
  const { device } = gpu;
  const layouts = createLayouts(device);
  const blank = (format: GPUTextureFormat, samples = 1, dimension?: GPUTextureViewDimension): GPUTextureView =>
    createTarget(device, { width: 1, height: 1 }, format, samples).createView({ dimension });
  return {
    ...gpu,
    layouts,
    pipelines: new Pipelines(device, layouts),
    blanks: {
      color: blank("rgba8unorm"),
      depth: blank(DEPTH_FORMAT),
      depthLayers: blank(DEPTH_FORMAT, 1, "2d-array"),
      multisampledDepth: blank(DEPTH_FORMAT, SAMPLES),
    },
    blankBuffer: device.createBuffer({ size: 16, usage: GPUBufferUsage.STORAGE }),
    sampler: device.createSampler({ magFilter: "linear", minFilter: "linear" }),
  };
}
