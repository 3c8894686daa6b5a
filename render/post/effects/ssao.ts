import type { EffectProgram } from "../definition.ts";
import noise from "./shared/noise.wgsl" with { type: "text" };
import space from "./shared/space.wgsl" with { type: "text" };
import texels from "./shared/texels.wgsl" with { type: "text" };
import wgsl from "./ssao.wgsl" with { type: "text" };

export const ssao: EffectProgram = {
  name: "ssao",
  description: "Ambient occlusion: shade in corners and creases",
  params: {
    strength: { type: "number", default: 1, min: 0, max: 5, description: "How deep the shade is" },
    radius: { type: "number", default: 0.2, min: 0.01, max: 5, description: "Metres within which things shade" },
    color: { type: "color", default: [0.32, 0.27, 0.33], description: "The shade's colour" },
  },
  wgsl,
  includes: [noise, space, texels],
  passes: [
    { entry: "occlude", texel: 2 },
    { entry: "soften", texel: 2, reads: { occlusion: "occlude" } },
    { entry: "soften", texel: 2, writes: "softer", reads: { occlusion: "soften" } },
  ],
  reads: { occlusion: "softer" },
  skipsBackground: true,
  keepsHighRange: true,
};
