import { OdoriError } from "../../core/errors.ts";
import { vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import { defaultSun } from "../../core/view.ts";
import type { Light, Sun } from "../../core/view.ts";
import type { Context } from "../gpu/context.ts";
import { bindGroup, writableBuffer, writeBuffer } from "../gpu/resources.ts";
import { structLayout, writeStruct } from "../gpu/struct_layout.ts";
import type { Scene } from "../scene.ts";
import frameWgsl from "../shaders/frame.wgsl" with { type: "text" };

const [LIGHTING, CASCADE, LIGHT] = ["Lighting", "Cascade", "Light"].map((name) => structLayout(frameWgsl, name));
const LIGHTS_AT = LIGHTING.offsetOf("lights");
const MOST_LIGHTS = (LIGHTING.size - LIGHTS_AT) / LIGHT.size;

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
  readonly #values = new Float32Array(LIGHTING.size);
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
    const values = this.#values.fill(0, 0, LIGHTS_AT);
    const radiance = sun.color.map((value) => DAYLIGHT_RADIANCE * (Math.max(value, 0) / DAYLIGHT) ** 2.2);
    // The floor takes the sun's colour as a typical toon material does: half by its diffuse term, half by its ambient.
    const floorColor = (floor?.color ?? FLOOR_COLOR).map((value, i) => value * (1 + sun.color[i] / DAYLIGHT) / 2);
    writeStruct(values, LIGHTING, {
      toSun: towardsSun(sun),
      sunColor: sun.color,
      sunRadiance: radiance,
      floorRadius,
      floorReflectivity: floor?.reflectivity ?? FLOOR_REFLECTIVITY,
      floorColor,
      focus,
    });
    cascades.forEach(({ toMap, texel }, index) =>
      writeStruct(values, CASCADE, { toMap, texel }, LIGHTING.offsetOf(index === 0 ? "near" : "far"))
    );
    const count = this.#writeLights(lights);
    writeBuffer(this.#context.device, this.#buffer, values.subarray(0, LIGHTS_AT + count * LIGHT.size));
  }

  #writeLights(lights: readonly Light[]): number {
    const values = this.#values, ambient = vec3.create();
    let count = 0;
    for (const light of lights) {
      const color = vec3.scale(light.color ?? [1, 1, 1], light.intensity ?? 1);
      if (light.kind === "ambient") {
        vec3.add(ambient, color, ambient);
        continue;
      }
      if (count === MOST_LIGHTS) throw new OdoriError("limit", `A scene can have at most ${MOST_LIGHTS} lights`);
      const place = "position" in light ? [...light.position, 1] : [...backAlong(light.direction), 0];
      writeStruct(values, LIGHT, { place, color, cone: coneOf(light) }, LIGHTS_AT + count++ * LIGHT.size);
    }
    writeStruct(values, LIGHTING, { ambient, studio: lights.some(({ kind }) => kind === "ambient") ? 0 : 1 });
    return this.#words[LIGHTING.offsetOf("lightCount")] = count;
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
