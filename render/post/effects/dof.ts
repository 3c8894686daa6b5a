import type { EffectProgram } from "../definition.ts";
import wgsl from "./dof.wgsl" with { type: "text" };
import noise from "./shared/noise.wgsl" with { type: "text" };
import texels from "./shared/texels.wgsl" with { type: "text" };

const TEXEL = 2;
/** Tiles hold the widest blur that reaches them, so that sharp and empty parts are skipped. */
const TILE = 12;

export const dof: EffectProgram = {
  name: "dof",
  description: "Depth of field: blur that grows with the distance from the focus",
  params: {
    distance: {
      type: "number",
      default: 0,
      min: 0,
      max: 1000,
      description: "Metres to the focus; 0 follows the stage's",
    },
    range: { type: "number", default: 0.16, min: 0, max: 100, description: "Metres either side of it that stay sharp" },
    aperture: { type: "number", default: 6, min: 0, max: 50, description: "How quickly blur grows beyond that" },
    radius: { type: "number", default: 9, min: 0, max: 24, description: "The widest blur, in pixels" },
  },
  wgsl,
  includes: [noise, texels],
  constants: { TEXEL, TILE },
  passes: [
    { entry: "measure", texel: TEXEL },
    { entry: "tile", texel: TILE, reads: { circles: "measure" } },
    { entry: "widen", texel: TILE, reads: { tiles: "tile" } },
    { entry: "soften", texel: TEXEL, reads: { tiles: "widen" } },
    { entry: "defocus", texel: TEXEL, reads: { circles: "measure", tiles: "widen", softened: "soften" } },
  ],
  reads: { circles: "measure", blurred: "defocus" },
  skipsBackground: true,
  keepsHighRange: true,
  spreadsLight: true,
};
