import type { RadianceMap } from "../../core/environment.ts";
import type { Vec4 } from "../../core/math.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import type { Lamp } from "../lamps/lamp_list.ts";
import type { WholeScene } from "../scene.ts";

/** What the passes of one frame share. */
export interface Frame {
  readonly encoder: GPUCommandEncoder;
  readonly scene: WholeScene;
  readonly instanceSet: InstanceSet;
  /** The lighting's bind group, with the shadow maps if there are any. */
  readonly lighting: GPUBindGroup;
  /** In the order of the lighting's buffer. */
  readonly lamps: readonly Lamp[];
  /** A small copy of the environment, if that is a photograph. */
  readonly skyOutline?: RadianceMap;
  /** How far from the origin anything is drawn, in metres. */
  readonly reach: number;
  /** Each pass adds its own. */
  drawCalls: number;
}

/** A gamma-encoded colour with straight alpha, as the targets hold it. */
export function premultiply([red, green, blue, alpha]: Vec4): Vec4 {
  return [red * alpha, green * alpha, blue * alpha, alpha];
}
