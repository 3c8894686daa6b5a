import { messageOf, OdoriError } from "../../core/errors.ts";

/** In a variable, since it is the user's to install and no dependency of ours. */
const PACKAGE = "webgpu";

const NO_ADAPTER =
  "No WebGPU adapter was found. Install your graphics card's driver or, to draw on the CPU, a recent " +
  "mesa-vulkan-drivers. Dawn refuses Mesa 22, but takes Chromium's vk_swiftshader_icd.json in VK_ICD_FILENAMES";

let loading: Promise<GPU> | undefined;

async function load(): Promise<GPU> {
  const { create, globals } = await import(PACKAGE).catch((cause) => {
    const problem = cause.code === "ERR_MODULE_NOT_FOUND" ? "run `npm install webgpu`" : messageOf(cause);
    throw new OdoriError("dependency", `Rendering in Node needs the webgpu package: ${problem}`, { cause });
  });
  for (const [name, value] of Object.entries(globals)) {
    if (!(name in globalThis)) Object.assign(globalThis, { [name]: value });
  }
  return create([]);
}

/** WebGPU from Dawn, which is loaded when the first adapter is asked for. */
export const gpu = {
  async requestAdapter(options?: GPURequestAdapterOptions): Promise<GPUAdapter | null> {
    const adapter = await (await (loading ??= load())).requestAdapter(options);
    if (!adapter && options?.forceFallbackAdapter) throw new OdoriError("gpu", NO_ADAPTER);
    return adapter;
  },
};
