// Effects that recolour each pixel by itself.
import type { EffectProgram } from "../definition.ts";
import type { Param } from "../param.ts";
import gameboyWgsl from "./gameboy.wgsl" with { type: "text" };
import gradeWgsl from "./grade.wgsl" with { type: "text" };
import invertWgsl from "./invert.wgsl" with { type: "text" };
import levels from "./shared/levels.wgsl" with { type: "text" };
import monochromeWgsl from "./monochrome.wgsl" with { type: "text" };
import posterizeWgsl from "./posterize.wgsl" with { type: "text" };

const amount: Param = { type: "number", default: 1, min: 0, max: 1, description: "How much of it shows" };
const dither: Param = { type: "boolean", default: false, description: "Mixes levels in an ordered pattern" };

export const monochrome: EffectProgram = {
  name: "monochrome",
  description: "Shades of grey",
  params: { amount },
  wgsl: monochromeWgsl,
};

export const invert: EffectProgram = {
  name: "invert",
  description: "A negative",
  params: { amount },
  wgsl: invertWgsl,
};

export const posterize: EffectProgram = {
  name: "posterize",
  description: "A few flat levels of each colour",
  params: {
    levels: { type: "integer", default: 4, min: 2, max: 256, description: "Levels of red, green and blue" },
    dither,
  },
  wgsl: posterizeWgsl,
  includes: [levels],
};

export const gameboy: EffectProgram = {
  name: "gameboy",
  description: "Four shades of green",
  params: { dither },
  wgsl: gameboyWgsl,
  includes: [levels],
};

export const grade: EffectProgram = {
  name: "grade",
  description: "Exposure, contrast, saturation and tint",
  params: {
    exposure: { type: "number", default: 0, min: -4, max: 4, description: "Stops brighter or darker" },
    contrast: { type: "number", default: 1.2, min: 0, max: 3, description: "The slope at mid grey; 1 keeps it" },
    saturation: { type: "number", default: 1.2, min: 0, max: 3, description: "0 is grey; 1 keeps it" },
    tint: { type: "color", default: [1, 1, 1], description: "What white becomes" },
    shadows: { type: "color", default: [0, 0, 0], description: "What black becomes" },
  },
  wgsl: gradeWgsl,
};
