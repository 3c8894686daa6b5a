import { OdoriError } from "../../core/errors.ts";
import { vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import { defaultSun } from "../../core/view.ts";
import type { Light, Sun } from "../../core/view.ts";
import type { Context } from "../gpu/context.ts";
import { bindGroup, writableBuffer, writeBuffer } from "../gpu/resources.ts";
import type { Scene } from "../scene.ts";

/** Where things lie in `Lighting` in frame.wgsl, in floats. */
const Field = {
  toSun: 0,
  lightCount: 3,
  sunColor: 4,
  sunRadiance: 8,
  ambient: 12,
  floor: 16,
  focus: 20,
  cascades: 24,
  lights: 64,
};
const CASCADE_FLOATS = 20, LIGHT_FLOATS = 12, MOST_LIGHTS = 256;

const DAYLIGHT = defaultSun().color[0];
/** What the default sun adds to a white lit surface that faces it. With the studio, that matches a toon white. */
const DAYLIGHT_RADIANCE = 0.66;
const FLOOR_COLOR: Vec3 = [230 / 255, 230 / 255, 234 / 255], FLOOR_REFLECTIVITY = 0.35;
const SPOT_ANGLE = Math.PI / 6, SPOT_SOFTNESS = 0.25;

/** A shadow map's place in the world. */
export interface Cascade {
  /** From the world to the map's texels and depth. */
  readonly toMap: Float32Array;
  /** The side of a texel in metres. */
  readonly texel: number;
}

/** The unit vector towards the sun. One with no direction is overhead. */
export function towardsSun({ direction }: Sun): Vec3 {
  const length = Math.hypot(...direction);
  return length > 0 ? vec3.divScalar(direction, -length, [0, 0, 0] as Vec3) : [0, 1, 0];
}

/** The uniforms that every pass of a frame shares: the lights, the floor and the shadow maps' places. */
export class Lighting {
  /** Without the shadow maps, for the passes that draw them and for frames that have none. */
  readonly unshadowed: GPUBindGroup;
  readonly #context: Context;
  readonly #values = new Float32Array(Field.lights + MOST_LIGHTS * LIGHT_FLOATS);
  readonly #words = new Uint32Array(this.#values.buffer);
  readonly #buffer: GPUBuffer;
  readonly #sampler: GPUSampler;

  constructor(context: Context) {
    this.#context = context;
    this.#buffer = writableBuffer(context.device, this.#values.byteLength, GPUBufferUsage.UNIFORM);
    this.#sampler = context.device.createSampler({
      compare: "greater-equal",
      magFilter: "linear",
      minFilter: "linear",
    });
    this.unshadowed = this.bind();
  }

  /** A bind group of the uniforms with these shadow maps. */
  bind(near = this.#context.blanks.depth, far = this.#context.blanks.depth): GPUBindGroup {
    return bindGroup(this.#context.device, this.#context.layouts.lighting, [this.#buffer, near, far, this.#sampler]);
  }

  write({ sun, lights, floor, focus }: Scene, floorRadius: number, cascades: readonly Cascade[]): void {
    const values = this.#values.fill(0, 0, Field.lights);
    const radiance = sun.color.map((value) => DAYLIGHT_RADIANCE * (Math.max(value, 0) / DAYLIGHT) ** 2.2);
    // The floor takes the sun's colour as a typical toon material does: half by its diffuse term, half by its ambient.
    const floorColor = (floor?.color ?? FLOOR_COLOR).map((value, i) => value * (1 + sun.color[i] / DAYLIGHT) / 2);
    values.set(towardsSun(sun), Field.toSun);
    values.set([...sun.color, floorRadius], Field.sunColor);
    values.set([...radiance, floor?.reflectivity ?? FLOOR_REFLECTIVITY], Field.sunRadiance);
    values.set(floorColor, Field.floor);
    values.set(focus, Field.focus);
    cascades.forEach(({ toMap, texel }, index) =>
      values.set([...toMap, texel], Field.cascades + index * CASCADE_FLOATS)
    );
    const count = this.#writeLights(lights);
    writeBuffer(this.#context.device, this.#buffer, values.subarray(0, Field.lights + count * LIGHT_FLOATS));
  }

  #writeLights(lights: readonly Light[]): number {
    const values = this.#values;
    let count = 0;
    for (const light of lights) {
      const color = vec3.scale(light.color ?? [1, 1, 1], light.intensity ?? 1);
      if (light.kind === "ambient") {
        color.forEach((value, channel) => values[Field.ambient + channel] += value);
        continue;
      }
      if (count === MOST_LIGHTS) throw new OdoriError("limit", `A scene can have at most ${MOST_LIGHTS} lights`);
      const place = "position" in light ? [...light.position, 1] : [...backAlong(light.direction), 0];
      values.set([...place, ...color, 0, ...coneOf(light)], Field.lights + count++ * LIGHT_FLOATS);
    }
    values[Field.ambient + 3] = lights.some(({ kind }) => kind === "ambient") ? 0 : 1;
    return this.#words[Field.lightCount] = count;
  }
}

function backAlong(direction: Vec3): Float32Array {
  return vec3.negate(vec3.normalize(direction));
}

/** The affine function of the way to the light that is 0 at a spot's edge, and 1 where its fading ends. */
function coneOf(light: Light): number[] {
  if (light.kind !== "spot") return [0, 0, 0, 1];
  const { direction, angle = SPOT_ANGLE, softness = SPOT_SOFTNESS } = light;
  const scale = 1 / Math.max(Math.cos(angle * (1 - softness)) - Math.cos(angle), 1e-4);
  return [...vec3.scale(backAlong(direction), scale), -Math.cos(angle) * scale];
}
