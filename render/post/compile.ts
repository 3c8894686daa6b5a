import { messageOf, OdoriError } from "../../core/errors.ts";
import { compileError } from "./compile_error.ts";
import type { Pass, Recipe } from "./definition.ts";
import { entryPointOf, FIRST_OWN_BINDING, imageParams, ownTextures, passesOf, preambleOf } from "./shader.ts";
import type { BackgroundStep } from "./shader.ts";
import { TARGET_FORMAT } from "./target_pool.ts";

/** An effect's pipelines, by the name of the function that each runs. */
export type Pipelines = ReadonlyMap<string, GPURenderPipeline>;

/** Compiles an effect. A mistake in its WGSL is thrown, and never reaches the device's own error handler. */
export async function compileEffect(device: GPUDevice, recipe: Recipe, background: BackgroundStep): Promise<Pipelines> {
  const module = await compileModule(device, recipe, preambleOf(recipe, background));
  const passes = new Map(passesOf(recipe).map((pass) => [pass.entry, pass]));
  const pipelines = [...passes].map(async ([entry, pass]) => {
    const pipeline = await device.createRenderPipelineAsync({
      label: `${recipe.name} ${entry}`,
      layout: device.createPipelineLayout({ bindGroupLayouts: [layoutOf(device, recipe, pass)] }),
      vertex: { module, entryPoint: "odoriVertex" },
      fragment: { module, entryPoint: entryPointOf(entry), targets: [{ format: TARGET_FORMAT }] },
    }).catch((cause) => {
      throw new OdoriError("gpu", `The effect "${recipe.name}" does not compile: ${messageOf(cause)}`, { cause });
    });
    return [entry, pipeline] as const;
  });
  return new Map(await Promise.all(pipelines));
}

async function compileModule(device: GPUDevice, recipe: Recipe, preamble: string): Promise<GPUShaderModule> {
  device.pushErrorScope("validation");
  const module = device.createShaderModule({ label: recipe.name, code: preamble + recipe.wgsl });
  const failure = await device.popErrorScope();
  if (!failure) return module;
  const { messages } = await module.getCompilationInfo();
  const complaint = messages.find(({ type }) => type === "error") ?? { message: failure.message, lineNum: 0 };
  throw compileError(recipe, preamble, complaint);
}

function layoutOf(device: GPUDevice, recipe: Recipe, { reads = {} }: Pass): GPUBindGroupLayout {
  const shared: Omit<GPUBindGroupLayoutEntry, "binding" | "visibility">[] = [
    { buffer: {} },
    { buffer: {} },
    { buffer: {} },
    { sampler: {} },
    { texture: {} },
    { texture: {} },
    { texture: { sampleType: "unfilterable-float" } },
  ];
  const own = [...imageParams(recipe), ...Object.keys(reads)].map((name) => ({
    binding: FIRST_OWN_BINDING + ownTextures(recipe).indexOf(name),
    texture: {},
  }));
  const entries = [...shared.map((entry, binding) => ({ ...entry, binding })), ...own];
  return device.createBindGroupLayout({
    entries: entries.map((entry) => ({ ...entry, visibility: GPUShaderStage.FRAGMENT })),
  });
}
