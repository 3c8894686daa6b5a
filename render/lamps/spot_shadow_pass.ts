import { mat4, vec3 } from "../../core/math.ts";
import { createLens, lookAlong } from "../draw/lens.ts";
import type { Lens } from "../draw/lens.ts";
import type { Context } from "../gpu/context.ts";
import { DEPTH_FORMAT } from "../gpu/layouts.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import type { Frame } from "../passes/frame.ts";
import { ShadowMap } from "../passes/shadow_map.ts";
import { SPOT_ANGLE } from "./lamp_list.ts";
import type { Spot } from "./lamp_list.ts";

const SIZE = { width: 1024, height: 1024 };
/** Past this angle from its axis, a spot is not shadowed: one flat map cannot see a whole hemisphere. */
const WIDEST = Math.PI * 0.44;
/** What is nearer to a spot than this many metres, such as its own housing, casts no shadow. */
const NEAR = 0.1;

/** Reads the deformed vertices. Writes a shadow map for each spot that casts shadows. */
export class SpotShadowPass {
  /** All the maps, a layer each. */
  readonly depths: GPUTextureView;
  readonly #texture: GPUTexture;
  readonly #maps: readonly ShadowMap[];

  constructor(context: Context, count: number) {
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
    const size = { ...SIZE, depthOrArrayLayers: count };
    this.#texture = context.device.createTexture({ size, format: DEPTH_FORMAT, usage });
    this.depths = this.#texture.createView({ dimension: "2d-array" });
    this.#maps = Array.from({ length: count }, (_, baseArrayLayer) => {
      return new ShadowMap(context, this.#texture.createView({ dimension: "2d", baseArrayLayer }), SIZE);
    });
  }

  async prepare(instanceSet: InstanceSet): Promise<void> {
    await Promise.all(this.#maps.map((map) => map.prepare(instanceSet)));
  }

  /** The lens of each of this frame's maps. */
  fit(spots: readonly Spot[]): Lens[] {
    return spots.slice(0, this.#maps.length).map(({ position, direction, angle = SPOT_ANGLE }) => {
      const toView = mat4.translate(lookAlong(direction, [0, 1, 0]), vec3.negate(position));
      return createLens(toView, mat4.perspectiveReverseZ(2 * Math.min(angle * 1.02, WIDEST), 1, NEAR, Infinity));
    });
  }

  encode(frame: Frame, lenses: readonly Lens[], unshadowed: GPUBindGroup): void {
    lenses.forEach((lens, index) => this.#maps[index].encode(frame, lens, unshadowed));
  }

  destroy(): void {
    for (const each of [this.#texture, ...this.#maps]) each.destroy();
  }
}
