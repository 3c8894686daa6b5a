import type { EffectProgram, Pass } from "../definition.ts";
import wgsl from "./bloom.wgsl" with { type: "text" };
import subject from "./shared/subject.wgsl" with { type: "text" };

const FIRST_TEXEL = 4;
const LAST_TEXEL = 64;

/** The passes that turn the image called `down${texel}` into `up${texel}`, by way of all the coarser ones. */
function pyramid(texel: number): Pass[] {
  const next = texel * 2;
  const coarser = next < LAST_TEXEL ? `up${next}` : `down${next}`;
  return [
    { entry: "halve", texel: next, writes: `down${next}`, reads: { finer: `down${texel}` } },
    ...next < LAST_TEXEL ? pyramid(next) : [],
    { entry: "gather", texel, writes: `up${texel}`, reads: { finer: `down${texel}`, coarser } },
  ];
}

export const bloom: EffectProgram = {
  name: "bloom",
  description: "A glow around the bright parts of the scene",
  params: {
    strength: { type: "number", default: 2, min: 0, max: 8, description: "How bright the glow is" },
    threshold: { type: "number", default: 0.6, min: 0, max: 1, description: "The brightness at which it starts" },
    spread: { type: "number", default: 0.8, min: 0, max: 1, description: "From a tight glow to a wide haze" },
    tint: { type: "color", default: [1, 1, 1], description: "Multiplies the glow" },
  },
  wgsl,
  includes: [subject],
  spreadsLight: true,
  constants: { FIRST_TEXEL },
  passes: [{ entry: "bright", texel: FIRST_TEXEL, writes: `down${FIRST_TEXEL}` }, ...pyramid(FIRST_TEXEL)],
  reads: { coarser: `up${FIRST_TEXEL}` },
};
