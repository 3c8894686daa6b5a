// Effects that finish a look.
import type { EffectProgram } from "../definition.ts";
import screentoneWgsl from "./screentone.wgsl" with { type: "text" };
import vignetteWgsl from "./vignette.wgsl" with { type: "text" };

export const vignette: EffectProgram = {
  name: "vignette",
  description: "Darker corners",
  params: {
    strength: { type: "number", default: 0.45, min: 0, max: 1, description: "How dark the corners are" },
    radius: { type: "number", default: 0.35, min: 0, max: 1, description: "The share of the way out that stays clear" },
    color: { type: "color", default: [0, 0, 0], description: "What the corners fade to" },
  },
  wgsl: vignetteWgsl,
};

export const screentone: EffectProgram = {
  name: "screentone",
  description: "Ink lines and dotted tones, as in a printed comic",
  params: {
    size: { type: "number", default: 4.25, min: 2, max: 32, description: "Pixels between dots" },
    lines: { type: "number", default: 1, min: 0, max: 4, description: "How readily detail is inked" },
    black: { type: "number", default: 0.12, min: 0, max: 1, description: "The brightness below which ink is solid" },
    white: { type: "number", default: 0.88, min: 0, max: 1, description: "The brightness above which paper is bare" },
    ink: { type: "color", default: [0.05, 0.05, 0.06], description: "The ink's colour" },
    paper: { type: "color", default: [1, 1, 1], description: "The paper's colour" },
  },
  wgsl: screentoneWgsl,
};
