import { messageOf, OdoriError } from "../../core/errors.ts";
import { compileError } from "./compile_error.ts";
import type { EffectProgram, Pass } from "./definition.ts";
import { entryPointOf, FIRST_OWN_BINDING, imageParams, ownTextures, passesOf, preambleOf } from "./shader.ts";
import type { ChainPlace } from "./shader.ts";
import { TARGET_FORMAT } from "./target_pool.ts";

/** An effect's pipelines, by the name of the function that each runs. */
export type EffectPipelines = ReadonlyMap<string, GPURenderPipeline>;

/** Compiles an effect. A mistake in its WGSL is thrown, and never reaches the device's own error handler. */
export async function compileEffect(
  device: GPUDevice,
  program: EffectProgram,
  place: ChainPlace,
): Promise<EffectPipelines> {
  const module = await compileModule(device, program, preambleOf(program, place));
  const passes = new Map(passesOf(program).map((pass) => [pass.entry, pass]));
  const pipelines = [...passes].map(async ([entry, pass]) => {
    const pipeline = await device.createRenderPipelineAsync({
      label: `${program.name} ${entry}`,
      layout: device.createPipelineLayout({ bindGroupLayouts: [layoutOf(device, program, pass)] }),
      vertex: { module, entryPoint: "odoriVertex" },
      fragment: { module, entryPoint: entryPointOf(entry), targets: [{ format: TARGET_FORMAT }] },
    }).catch((cause) => {
      throw new OdoriError("gpu", `The effect "${program.name}" does not compile: ${messageOf(cause)}`, { cause });
    });
    return [entry, pipeline] as const;
  });
  return new Map(await Promise.all(pipelines));
}

async function compileModule(device: GPUDevice, program: EffectProgram, preamble: string): Promise<GPUShaderModule> {
  device.pushErrorScope("validation");
  const module = device.createShaderModule({ label: program.name, code: preamble + program.wgsl });
  const failure = await device.popErrorScope();
  if (!failure) return module;
  const { messages } = await module.getCompilationInfo();
  const complaint = messages.find(({ type }) => type === "error") ?? { message: failure.message, lineNum: 0 };
  throw compileError(program, preamble, complaint);
}

function layoutOf(device: GPUDevice, program: EffectProgram, { reads = {} }: Pass): GPUBindGroupLayout {
  const shared: Omit<GPUBindGroupLayoutEntry, "binding" | "visibility">[] = [
    { buffer: {} },
    { buffer: {} },
    { buffer: {} },
    { sampler: {} },
    { texture: {} },
    { texture: {} },
    { texture: { sampleType: "unfilterable-float" } },
    { texture: {} },
  ];
  const own = [...imageParams(program), ...Object.keys(reads)].map((name) => ({
    binding: FIRST_OWN_BINDING + ownTextures(program).indexOf(name),
    texture: {},
  }));
  const entries = [...shared.map((entry, binding) => ({ ...entry, binding })), ...own];
  return device.createBindGroupLayout({
    entries: entries.map((entry) => ({ ...entry, visibility: GPUShaderStage.FRAGMENT })),
  });
}
