import { toLinear } from "../../core/geometry/color.ts";
import { vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import { defaultSun } from "../../core/view.ts";
import type { Light, Sun } from "../../core/view.ts";
import type { Context } from "../gpu/context.ts";
import { bindGroup, writableBuffer, writeBuffer } from "../gpu/resources.ts";
import { structLayout, writeStruct } from "../gpu/struct_layout.ts";
import { isLamp, LAMP, MOST_BEAMS, packLamps } from "../lamps/lamp_list.ts";
import { premultiply } from "../passes/frame.ts";
import type { WholeScene } from "../scene.ts";
import frameWgsl from "../shaders/frame.wgsl" with { type: "text" };
import type { Lens } from "./lens.ts";

const [LIGHTING, CASCADE] = ["Lighting", "Cascade"].map((name) => structLayout(frameWgsl, name));

/** There is always room for this many lamps, so that a prepared scene can be given them. */
export const LEAST_LAMP_ROOM = 256;

const DAYLIGHT = defaultSun().color[0];
/** What the default sun adds to a white lit surface that faces it. With the studio, that matches a toon white. */
const DAYLIGHT_RADIANCE = 0.66;
const FLOOR_COLOR: Vec3 = [230 / 255, 230 / 255, 234 / 255], FLOOR_REFLECTIVITY = 0.35;

/** A shadow map's place in the world. */
export interface Cascade {
  /** From the world to the map's texels and depth. */
  readonly toMap: Float32Array;
  /** The side of a texel in metres. */
  readonly texel: number;
}

/** The images that light a frame. Blanks stand in for those that are left out. */
interface LightMaps {
  near?: GPUTextureView;
  far?: GPUTextureView;
  spots?: GPUTextureView;
  /** Its texels are to be multiplied by `scale`. */
  sky?: { view: GPUTextureView; sampler: GPUSampler; scale: number };
}

/** What has been worked out about a frame's light. */
interface FrameLight {
  /** As `gatherLights` orders them. */
  readonly lights: readonly Light[];
  readonly floorRadius: number;
  readonly cascades: readonly Cascade[];
  /** The lenses of the spots' shadow maps. */
  readonly spots: readonly Lens[];
  /** What the sky lets through of the sun. */
  readonly sunShare?: Vec3;
}

/** The unit vector towards the sun. One with no direction is overhead. */
export function towardsSun({ direction }: Sun): Vec3 {
  const length = Math.hypot(...direction);
  return length > 0 ? vec3.divScalar(direction, -length, [0, 0, 0] as Vec3) : [0, 1, 0];
}

/** The sun's linear colour, where the default sun's is white. */
export function daylightOf({ color }: Sun): Vec3 {
  return color.map((value) => (Math.max(value, 0) / DAYLIGHT) ** 2.2) as Vec3;
}

/** What every pass of a frame shares: the sun, the lamps, the environment, the floor and the shadow maps. */
export class Lighting {
  /** With the shadow maps that there are. */
  shadowed!: GPUBindGroup;
  /** Without them, for the passes that draw them. */
  unshadowed!: GPUBindGroup;
  readonly #context: Context;
  readonly #values = new Float32Array(LIGHTING.size);
  readonly #words = new Uint32Array(this.#values.buffer);
  readonly #buffer: GPUBuffer;
  readonly #sampler: GPUSampler;
  readonly #maps: LightMaps = {};
  #lamps?: { values: Float32Array; buffer: GPUBuffer };

  constructor(context: Context) {
    this.#context = context;
    this.#buffer = writableBuffer(context.device, this.#values.byteLength, GPUBufferUsage.UNIFORM);
    this.#sampler = context.device.createSampler({
      compare: "greater-equal",
      magFilter: "linear",
      minFilter: "linear",
    });
    this.reserve(LEAST_LAMP_ROOM);
  }

  /** Makes room for this many lamps. */
  reserve(count: number): void {
    if (this.#lamps && this.#lamps.values.length >= count * LAMP.size) return;
    this.#lamps?.buffer.destroy();
    const values = new Float32Array(count * LAMP.size);
    this.#lamps = { values, buffer: writableBuffer(this.#context.device, values.byteLength, GPUBufferUsage.STORAGE) };
    this.show({});
  }

  /** Binds these maps in place of the last of their kinds. */
  show(maps: LightMaps): void {
    this.shadowed = this.#bind(Object.assign(this.#maps, maps));
    this.unshadowed = this.#bind({});
  }

  write(scene: WholeScene, { lights, floorRadius, cascades, spots, sunShare = [1, 1, 1] }: FrameLight): void {
    const { sun, floor, focus, environment } = scene, values = this.#values.fill(0);
    const color = floor?.color ?? FLOOR_COLOR;
    const ambients = lights.filter((light) => !isLamp(light)), lamps = lights.filter(isLamp);
    const ambient = vec3.create();
    for (const { color = [1, 1, 1], intensity = 1 } of ambients) vec3.addScaled(ambient, color, intensity, ambient);
    const isDark = environment === "none" || environment === "studio" && ambients.length > 0;
    writeStruct(values, LIGHTING, {
      toSun: towardsSun(sun),
      sunColor: sun.color,
      sunRadiance: daylightOf(sun).map((value, i) => DAYLIGHT_RADIANCE * value * sunShare[i]),
      sunDisc: Number(environment === "sky"),
      ambient,
      environmentStrength: isDark ? 0 : scene.environmentStrength * (this.#maps.sky?.scale ?? 1),
      skyTurn: environment === "sky" ? 0 : scene.environmentRotation % (2 * Math.PI),
      skyBlur: scene.environmentBlur,
      haze: scene.haze,
      time: scene.time,
      floorRadius,
      floorReflectivity: floor?.reflectivity ?? FLOOR_REFLECTIVITY,
      // The floor takes the sun's colour as a typical toon material does: half by its diffuse term, half by its ambient.
      floorColor: color.map((value, i) => value * (1 + sun.color[i] / DAYLIGHT) / 2),
      floorAlbedo: toLinear([...color]),
      focus,
      background: premultiply(scene.background),
      spotMatrices: spots.flatMap(({ toClip }) => [...toClip]),
    });
    cascades.forEach(({ toMap, texel }, index) =>
      writeStruct(values, CASCADE, { toMap, texel }, LIGHTING.offsetOf(index === 0 ? "near" : "far"))
    );
    const beamCount = Math.min(lamps.filter(({ kind }) => kind === "spot").length, MOST_BEAMS);
    writeStruct(this.#words, LIGHTING, { lampCount: lamps.length, spotShadowCount: spots.length, beamCount });
    packLamps(lamps, this.#lamps!.values);
    writeBuffer(this.#context.device, this.#buffer, values);
    writeBuffer(this.#context.device, this.#lamps!.buffer, this.#lamps!.values.subarray(0, lamps.length * LAMP.size));
  }

  #bind({ near, far, spots, sky }: LightMaps): GPUBindGroup {
    const { device, layouts, blanks, sampler } = this.#context;
    return bindGroup(device, layouts.lighting, [
      this.#buffer,
      near ?? blanks.depth,
      far ?? blanks.depth,
      this.#sampler,
      this.#lamps!.buffer,
      spots ?? blanks.depthLayers,
      sky?.view ?? blanks.color,
      sky?.sampler ?? sampler,
      this.#sampler,
    ]);
  }
}
