import { OdoriError } from "../core/errors.ts";
import { openGpu } from "./gpu/device.ts";
import { GpuRenderer } from "./gpu_renderer.ts";
import type { Renderer, RendererOptions } from "./renderer.ts";

/** Opens a renderer on a WebGPU device of its own. Dispose of it to free the device. */
export function createRenderer(options: RendererOptions = {}): Promise<Renderer> {
  return openRenderer(options);
}

/** The same, with the methods that only a stage needs. */
export async function openRenderer(options: RendererOptions): Promise<GpuRenderer> {
  const { supersample = 1, canvas } = options;
  if (![1, 2, 3, 4].includes(supersample)) {
    throw new OdoriError("usage", `Supersampling must be 1, 2, 3 or 4, not ${supersample}`);
  }
  const gpu = await openGpu(!!canvas);
  try {
    return new GpuRenderer(gpu, options);
  } catch (error) {
    gpu.device.destroy();
    throw error;
  }
}
