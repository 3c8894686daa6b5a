import type { EffectDefinition } from "../definition.ts";
import { gameboy, grade, invert, monochrome, posterize } from "./color.ts";

/** The built-in effects. */
export const EFFECTS: readonly EffectDefinition[] = [monochrome, invert, posterize, gameboy, grade];
