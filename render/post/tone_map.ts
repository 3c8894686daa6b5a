import { TONE_MAPS } from "../../core/view.ts";
import type { ToneMap } from "../../core/view.ts";
import type { EffectProgram } from "./definition.ts";
import type { Effect } from "./effect.ts";
import wgsl from "./tone_map.wgsl" with { type: "text" };

const program: EffectProgram = {
  name: "tone-map",
  description: "Exposes the scene's light, and brings it into the range of a screen",
  params: { curve: { type: "choice", default: "none", choices: TONE_MAPS } },
  wgsl,
  skipsBackground: true,
  endsHighRange: true,
};

/** The chain for a picture of high dynamic range. It is tone mapped after the first effects that can keep its range. */
export function withToneMap(effects: readonly Effect[], curve: ToneMap): Effect[] {
  const first = effects.findIndex((effect) => !(effect?.definition as EffectProgram)?.keepsHighRange);
  return effects.toSpliced(first < 0 ? effects.length : first, 0, {
    name: program.name,
    definition: program,
    params: { curve },
  });
}
