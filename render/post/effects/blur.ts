import type { Size } from "../../gpu/resources.ts";
import { REFERENCE_HEIGHT } from "../definition.ts";
import type { EffectProgram } from "../definition.ts";
import type { ParamValues } from "../param.ts";
import wgsl from "./blur.wgsl" with { type: "text" };
import spline from "./shared/spline.wgsl" with { type: "text" };

/** A blur is wide above this many pixels. It is not round, so that no usual sigma falls on the boundary. */
const WIDE_SIGMA = 2.2361;
/** With samples this close together, the spline is within a fraction of 1/255 of the true Gaussian. */
const SIGMA_PER_SPACING = 1.2;
/** Reduced texels beyond each edge of the picture, for the spline to read. */
const MARGIN = 2;

function reduced({ sigma }: ParamValues, size: Size): Size {
  const pixels = sigma as number * size.height / REFERENCE_HEIGHT;
  if (pixels <= WIDE_SIGMA) return size;
  const reduce = (length: number): number => Math.ceil(length * SIGMA_PER_SPACING / pixels) + 2 * MARGIN;
  return { width: reduce(size.width), height: reduce(size.height) };
}

export const blur: EffectProgram = {
  name: "blur",
  description: "A Gaussian blur",
  params: { sigma: { type: "number", default: 4, min: 0, max: 200, description: "The standard deviation in pixels" } },
  wgsl,
  includes: [spline],
  constants: { WIDE_SIGMA, SIGMA_PER_SPACING, MARGIN },
  passes: [
    { entry: "across", region: (params, size) => ({ width: reduced(params, size).width, height: size.height }) },
    { entry: "down", reads: { blurred: "across" }, region: reduced },
  ],
  reads: { blurred: "down" },
  skipsBackground: true,
  keepsHighRange: true,
};
