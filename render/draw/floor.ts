import type { Renderable } from "../instances/renderable.ts";
import type { PipelineState } from "../gpu/pipelines.ts";
import type { Flags } from "../gpu/specialise.ts";

/** The corners of the strip that floor.wgsl makes. */
export const FLOOR_CORNERS = 8;

/** The floor's radius in metres when nothing stands on it. */
const EMPTY_RADIUS = 5;

/** The floor in colour under the flags of shadow.wgsl or, with `SURFACE`, in the surface image. */
export function floorState(flags: Flags): PipelineState {
  return {
    shader: "floor",
    flags,
    buffers: [],
    primitive: { topology: "triangle-strip", cullMode: "back" },
    // It gives way by a few pixels to the outlines of what stands on it, which reach below it.
    depth: { depthBiasSlopeScale: -3 },
    blend: !flags.SURFACE,
  };
}

/** A radius about the origin that suits the instances. It does not follow their poses, so it is steady in a dance. */
export function floorRadius(instances: readonly Renderable[]): number {
  let radius = 0;
  for (const { matrix, span } of instances) {
    radius = Math.max(radius, 2.5 * Math.hypot(matrix[12], matrix[14]) + 3 * span);
  }
  return radius || EMPTY_RADIUS;
}
