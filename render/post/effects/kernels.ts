// Effects that weigh a pixel and its eight neighbours.
import type { EffectProgram } from "../definition.ts";
import type { Param } from "../param.ts";
import boxBlurWgsl from "./box_blur.wgsl" with { type: "text" };
import edgesWgsl from "./edges.wgsl" with { type: "text" };
import embossWgsl from "./emboss.wgsl" with { type: "text" };
import lineartWgsl from "./lineart.wgsl" with { type: "text" };
import kernel from "./shared/kernel.wgsl" with { type: "text" };
import sharpenWgsl from "./sharpen.wgsl" with { type: "text" };

const size: Param = { type: "number", default: 1, min: 0, max: 8, description: "Pixels between the kernel's taps" };
const strength: Param = { type: "number", default: 1, min: 0, max: 8, description: "Scales the differences" };

function kernelEffect(name: string, description: string, wgsl: string): EffectProgram {
  return { name, description, params: { strength, size }, wgsl, includes: [kernel] };
}

export const emboss: EffectProgram = kernelEffect("emboss", "A relief", embossWgsl);
export const sharpen: EffectProgram = kernelEffect("sharpen", "Crisper detail", sharpenWgsl);
export const edges: EffectProgram = kernelEffect("edges", "Bright edges on black", edgesWgsl);
export const lineart: EffectProgram = kernelEffect("lineart", "Pencil lines on white", lineartWgsl);

export const boxBlur: EffectProgram = {
  name: "box-blur",
  description: "The mean of each pixel and its neighbours",
  params: { size },
  wgsl: boxBlurWgsl,
  skipsBackground: true,
};
