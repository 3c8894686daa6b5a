import type { EffectProgram } from "../definition.ts";
import cracks from "./cracks.wgsl" with { type: "text" };
import wgsl from "./distortion.wgsl" with { type: "text" };
import noise from "./shared/noise.wgsl" with { type: "text" };

export const distortion: EffectProgram = {
  name: "distortion",
  description: "The picture seen through cracked glass, ripples or a normal map",
  params: {
    pattern: { type: "choice", default: "glass", choices: ["glass", "ripples"], description: "What to see it through" },
    map: { type: "image", description: "A normal map, stretched over the picture in place of the pattern" },
    strength: { type: "number", default: 0.1, min: -1, max: 1, description: "How far it bends, in picture sizes" },
    count: { type: "integer", default: 3, min: 1, max: 12, description: "Bullet holes, or centres of ripples" },
    seed: { type: "integer", default: 0, min: 0, max: 9999, description: "Picks another pattern of the same kind" },
    shine: { type: "number", default: 1, min: 0, max: 1, description: "How much the pattern itself shows" },
    speed: { type: "number", default: 1, min: 0, max: 10, description: "Ripples a second" },
  },
  wgsl,
  includes: [noise, cracks],
  passes: [{ entry: "crack", dependsOn: ["pattern", "count", "seed"] }],
  reads: { cracks: "crack" },
  skipsBackground: true,
  keepsHighRange: true,
};
