import { OdoriError } from "../../core/errors.ts";

const NO_ADAPTER_IN_DENO = "No WebGPU adapter was found (OpenGL is not enough). Install your graphics card's driver " +
  "or, to draw on the CPU, software Vulkan: `sudo apt-get install mesa-vulkan-drivers` on Debian and Ubuntu";
const NO_ADAPTER_IN_BROWSER =
  "This browser gives no WebGPU adapter. Install a current Chrome, Edge, Firefox or Safari, " +
  "switch hardware acceleration on, and open the page from localhost or over HTTPS";

/** A device, and the facts about it that shape the work. */
export interface Gpu {
  readonly device: GPUDevice;
  /** The format of every colour target: the canvas's, so that showing a frame is a plain copy. */
  readonly format: GPUTextureFormat;
  /** The most bytes in one storage binding. Work that would pass it is split. */
  readonly storageLimit: number;
  /** Whether the CPU does the drawing. */
  readonly isSoftware: boolean;
}

/**
 * Opens a device: on the graphics card if it will do, and otherwise in software. It has WebGPU's default limits, but
 * for the adapter's largest texture and the largest buffer, through which a texture is filled and read.
 */
export async function openGpu(forCanvas: boolean): Promise<Gpu> {
  quietenMesa();
  for (const options of [{ powerPreference: "high-performance" }, { forceFallbackAdapter: true }] as const) {
    const adapter = await globalThis.navigator?.gpu?.requestAdapter(options);
    if (!adapter) continue;
    const { maxTextureDimension2D, maxBufferSize } = adapter.limits;
    const device = await adapter.requestDevice({ requiredLimits: { maxTextureDimension2D, maxBufferSize } }).catch(
      (cause) => {
        throw new OdoriError("gpu", `Cannot open the WebGPU device: ${cause.message}`, { cause });
      },
    );
    if (await isComplete(device)) {
      return {
        device,
        format: forCanvas ? navigator.gpu.getPreferredCanvasFormat() : "rgba8unorm",
        storageLimit: device.limits.maxStorageBufferBindingSize,
        isSoftware: adapter.info.isFallbackAdapter,
      };
    }
    device.destroy();
  }
  throw new OdoriError("gpu", "Deno" in globalThis ? NO_ADAPTER_IN_DENO : NO_ADAPTER_IN_BROWSER);
}

/**
 * Where there is no Vulkan driver, Deno offers an OpenGL device that has only part of WebGPU and does not say so. It
 * shows itself by refusing a texture with a second view format.
 */
async function isComplete(device: GPUDevice): Promise<boolean> {
  device.pushErrorScope("validation");
  const usage = GPUTextureUsage.TEXTURE_BINDING;
  device.createTexture({ size: [1, 1], format: "rgba8unorm", viewFormats: ["rgba8unorm-srgb"], usage }).destroy();
  return await device.popErrorScope() === null;
}

/** Mesa looks for Wayland in `XDG_RUNTIME_DIR`, and prints an error if that is unset. This never prompts. */
function quietenMesa(): void {
  if (!("Deno" in globalThis) || Deno.build.os !== "linux") return;
  const variable = "XDG_RUNTIME_DIR";
  if (Deno.permissions.querySync({ name: "env", variable }).state !== "granted") return;
  if (!Deno.env.get(variable)) Deno.env.set(variable, "/nonexistent");
}
