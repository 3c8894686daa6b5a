// The numbers that shaders read, laid out as prelude.wgsl and `paramsWgsl` declare them.
import { mat3, mat4, vec3 } from "../../core/math.ts";
import { writableBuffer, writeBuffer } from "../gpu/resources.ts";
import type { Size } from "../gpu/resources.ts";
import { structLayout, writeStruct } from "../gpu/struct_layout.ts";
import { REFERENCE_HEIGHT } from "./definition.ts";
import type { EffectDefinition } from "./definition.ts";
import type { Effect } from "./effect.ts";
import type { ChainFrame } from "./inputs.ts";
import type { Param } from "./param.ts";
import prelude from "./prelude.wgsl" with { type: "text" };

/** A uniform buffer, and the floats that are sent to it. */
export class Uniforms {
  readonly buffer: GPUBuffer;
  readonly floats: Float32Array;

  constructor(private readonly device: GPUDevice, length: number) {
    this.floats = new Float32Array(length);
    this.buffer = writableBuffer(device, this.floats.byteLength, GPUBufferUsage.UNIFORM);
  }

  send(): void {
    writeBuffer(this.device, this.buffer, this.floats);
  }
}

const FRAME = structLayout(prelude, "OdoriFrame"), SCENE = structLayout(prelude, "OdoriScene");

export const FRAME_FLOATS = FRAME.size;
export const SCENE_FLOATS = SCENE.size;

export function packFrame(floats: Float32Array, { width, height }: Size, time: number): void {
  const unit = [height / REFERENCE_HEIGHT / width, 1 / REFERENCE_HEIGHT];
  writeStruct(floats, FRAME, { size: [width, height], unit, time });
}

export function packScene(
  floats: Float32Array,
  { projection, view, background, sun, focus, exposure = 0 }: ChainFrame,
): void {
  writeStruct(floats, SCENE, {
    projection,
    viewToWorld: mat3.fromMat4(mat4.transpose(view)),
    background,
    toSun: vec3.normalize(vec3.transformMat4Upper3x3(vec3.negate(sun.direction), view)),
    focusDepth: -vec3.transformMat4(focus, view)[2],
    sunColor: sun.color,
    exposure: 2 ** exposure,
  });
}

/** Each parameter takes one `vec4f`, and there is at least one, since WGSL has no empty arrays. */
export function paramSlots({ params }: EffectDefinition): number {
  return Math.max(1, Object.keys(params).length);
}

export function packParams(floats: Float32Array, { definition, params }: Effect): void {
  Object.entries(definition.params).forEach(([key, param], slot) => {
    const value = params[key];
    if (Array.isArray(value)) floats.set(value, slot * 4);
    else if (param.type === "choice") floats[slot * 4] = param.choices.indexOf(value as string);
    else floats[slot * 4] = Number(param.type === "image" ? value !== null : value);
  });
}

const WGSL_TYPES: Record<Param["type"], string> = {
  number: "f32",
  integer: "i32",
  boolean: "bool",
  color: "vec3f",
  choice: "i32",
  image: "bool",
};

/** Declares the type of `params`, and the function that fills it from what `packParams` wrote. */
export function paramsWgsl(definition: EffectDefinition): string {
  const params = Object.entries(definition.params);
  const fields = params.map(([key, { type }]) => `${key}: ${WGSL_TYPES[type]},`);
  const loads = params.map(([key, { type }], slot) =>
    `params.${key} = ${WGSL_TYPES[type]}(odoriParams[${slot}].${type === "color" ? "xyz" : "x"});`
  );
  return `alias OdoriPackedParams = array<vec4f, ${paramSlots(definition)}>;
struct OdoriParams { ${fields.join(" ") || "odoriNone: f32"} }
fn odoriLoadParams() { ${loads.join(" ")} }`;
}
