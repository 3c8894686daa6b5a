import type { EffectProgram } from "../definition.ts";
import noise from "./shared/noise.wgsl" with { type: "text" };
import space from "./shared/space.wgsl" with { type: "text" };
import subject from "./shared/subject.wgsl" with { type: "text" };
import texels from "./shared/texels.wgsl" with { type: "text" };
import sky from "./sky.wgsl" with { type: "text" };
import wgsl from "./sunlight.wgsl" with { type: "text" };

export const sunlight: EffectProgram = {
  name: "sunlight",
  description: "A sky lit by the sun, and shafts of light past whatever blocks it",
  params: {
    sky: { type: "boolean", default: true, description: "Paints the sky in place of the background" },
    clouds: { type: "number", default: 0.5, min: 0, max: 1, description: "From clear to overcast" },
    shafts: { type: "number", default: 0.5, min: 0, max: 4, description: "How bright the shafts are" },
    length: { type: "number", default: 360, min: 10, max: 1500, description: "Pixels that shade reaches in the air" },
    tint: { type: "color", default: [1, 0.92, 0.74], description: "Multiplies the shafts" },
  },
  wgsl,
  includes: [noise, space, subject, texels, sky],
  passes: [
    { entry: "sky", texel: 3 },
    { entry: "shafts", texel: 4 },
    { entry: "soften", texel: 4, reads: { light: "shafts" } },
  ],
  reads: { painted: "sky", light: "soften" },
};
