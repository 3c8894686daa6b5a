import type { EffectProgram } from "../definition.ts";
import space from "./shared/space.wgsl" with { type: "text" };
import texels from "./shared/texels.wgsl" with { type: "text" };
import wgsl from "./ssr.wgsl" with { type: "text" };

export const ssr: EffectProgram = {
  name: "ssr",
  description: "Reflections in the floor and in other reflective materials",
  params: {
    strength: { type: "number", default: 1, min: 0, max: 4, description: "Multiplies each material's reflectivity" },
    distance: { type: "number", default: 4, min: 0.1, max: 50, description: "Metres at which reflections end" },
    thickness: {
      type: "number",
      default: 0.15,
      min: 0.01,
      max: 5,
      description: "Metres that things are taken to be deep",
    },
  },
  wgsl,
  includes: [space, texels],
  passes: [
    { entry: "trace", texel: 6 },
    { entry: "anyNear", texel: 6, reads: { reflections: "trace" } },
    { entry: "retrace", texel: 2, reads: { promising: "anyNear" } },
    { entry: "soften", texel: 2, reads: { promising: "anyNear", reflections: "retrace" } },
  ],
  reads: { reflections: "soften" },
  skipsBackground: true,
  keepsHighRange: true,
};
