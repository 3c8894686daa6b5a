import type { Vec4 } from "../../core/math.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import type { Scene } from "../scene.ts";

/** What the passes of one frame share. */
export interface Frame {
  readonly encoder: GPUCommandEncoder;
  readonly scene: Scene;
  readonly instanceSet: InstanceSet;
  /** The lighting's bind group, with the shadow maps if there are any. */
  readonly lighting: GPUBindGroup;
  /** How far from the origin anything is drawn, in metres. */
  readonly reach: number;
  /** Each pass adds its own. */
  drawCalls: number;
}

/** A gamma-encoded colour with straight alpha, as the targets hold it. */
export function premultiply([red, green, blue, alpha]: Vec4): Vec4 {
  return [red * alpha, green * alpha, blue * alpha, alpha];
}
