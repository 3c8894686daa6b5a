import type { InstanceSet } from "../instances/instance_set.ts";
import { towardsSun } from "../draw/lighting.ts";
import type { Lighting } from "../draw/lighting.ts";
import type { Context } from "../gpu/context.ts";
import { DEPTH_FORMAT } from "../gpu/layouts.ts";
import { createTarget } from "../gpu/resources.ts";
import type { Scene } from "../scene.ts";
import type { Frame } from "./frame.ts";
import { fitCascades, MAP_SIDES } from "./shadow_fit.ts";
import type { FittedCascade } from "./shadow_fit.ts";
import { ShadowMap } from "./shadow_map.ts";

/** Reads the deformed vertices. Writes the sun's near shadow map and, when the scene outgrows that, the far one. */
export class ShadowPass {
  readonly #lighting: Lighting;
  readonly #maps: readonly ShadowMap[];

  constructor(context: Context, lighting: Lighting) {
    this.#lighting = lighting;
    this.#maps = MAP_SIDES.map((side) => ({ width: side, height: side }))
      .map((size) => new ShadowMap(context, createTarget(context.device, size, DEPTH_FORMAT).createView(), size));
    lighting.show({ near: this.#maps[0].depths, far: this.#maps[1].depths });
  }

  async prepare(instanceSet: InstanceSet): Promise<void> {
    await Promise.all(this.#maps.map((map) => map.prepare(instanceSet)));
  }

  /** Where this frame's maps lie. */
  fit({ groups }: InstanceSet, { focus, sun }: Scene): FittedCascade[] {
    const casters = groups.filter(({ parts }) => parts.some(({ material }) => material.castsShadow))
      .flatMap(({ instances }) => instances.filter(({ isShown }) => isShown));
    return fitCascades(casters, focus, towardsSun(sun));
  }

  encode(frame: Frame, cascades: readonly FittedCascade[]): void {
    cascades.forEach(({ lens }, index) => this.#maps[index].encode(frame, lens, this.#lighting.unshadowed));
  }
}
