import type { EffectDefinition } from "../definition.ts";
import { bloom } from "./bloom.ts";
import { blur } from "./blur.ts";
import { gameboy, grade, invert, monochrome, posterize } from "./color.ts";
import { distortion } from "./distortion.ts";
import { dof } from "./dof.ts";
import { screentone, vignette } from "./finishes.ts";
import { boxBlur, edges, emboss, lineart, sharpen } from "./kernels.ts";
import { ssao } from "./ssao.ts";
import { ssr } from "./ssr.ts";
import { sunlight } from "./sunlight.ts";

/** The built-in effects. */
export const EFFECTS: readonly EffectDefinition[] = [
  monochrome,
  invert,
  posterize,
  gameboy,
  emboss,
  sharpen,
  edges,
  lineart,
  boxBlur,
  blur,
  distortion,
  grade,
  bloom,
  dof,
  ssao,
  ssr,
  sunlight,
  vignette,
  screentone,
];
