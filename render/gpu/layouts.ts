// The bindings and vertex inputs that the shaders declare, stated once for every pipeline.
import { MAPS } from "../../core/material.ts";
import { MATERIAL_FLOATS } from "../../core/pose.ts";

/** Where things lie in a row: the instance attributes for one material of one instance, after the material's own. */
export const RowField = { tint: MATERIAL_FLOATS, firstVertex: MATERIAL_FLOATS + 4, identity: MATERIAL_FLOATS + 5 };
export const ROW_FLOATS = MATERIAL_FLOATS + 8;

/** The bytes of a vertex's paint, the attributes that never deform: a 16-bit colour, then the edge scale. */
export const PAINT_BYTES = 12;

/** The bytes of a vertex that the deform pass writes. */
export const DEFORMED_BYTES = 32;

export const DEPTH_FORMAT: GPUTextureFormat = "depth32float";
/** Of a picture that keeps light past white. Its values are gamma-encoded all the same, so that MMD's blending holds. */
export const HIGH_RANGE_FORMAT: GPUTextureFormat = "rgba16float";
export const SAMPLES = 4;

/** Instance attributes that are `count` vec4s, from location 0. */
export function instanceLayout(count: number): GPUVertexBufferLayout {
  const attributes = Array.from({ length: count }, (_, shaderLocation): GPUVertexAttribute => {
    return { shaderLocation, offset: shaderLocation * 16, format: "float32x4" };
  });
  return { stepMode: "instance", arrayStride: count * 16, attributes };
}

/** The vertex buffers of a mesh: rows, then paint. */
export const MESH_BUFFERS: GPUVertexBufferLayout[] = [instanceLayout(ROW_FLOATS / 4), {
  arrayStride: PAINT_BYTES,
  attributes: [
    { shaderLocation: 12, offset: 0, format: "unorm16x4" },
    { shaderLocation: 13, offset: 8, format: "float32" },
  ],
}];

/** Drawing binds `view`, `lighting`, `vertices` and `material` as groups 0 to 3. */
export type Layouts = Record<"view" | "lighting" | "vertices" | "material" | "deform" | "image", GPUBindGroupLayout>;

export type BindingLayout = Omit<GPUBindGroupLayoutEntry, "binding" | "visibility"> & { visibility?: number };

export function createLayouts(device: GPUDevice): Layouts {
  const { VERTEX, FRAGMENT, COMPUTE } = GPUShaderStage;
  const layout = (visibility: number, bindings: BindingLayout[]): GPUBindGroupLayout =>
    device.createBindGroupLayout({ entries: bindings.map((entry, binding) => ({ binding, visibility, ...entry })) });
  const uniform: BindingLayout = { buffer: {} };
  const stored: BindingLayout = { buffer: { type: "read-only-storage" } };
  const image: BindingLayout = { texture: {} };
  const sampledImage: BindingLayout[] = [image, { sampler: {} }];
  const depths: BindingLayout = { texture: { sampleType: "depth" } };
  const multisampledDepths: BindingLayout = { texture: { sampleType: "depth", multisampled: true } };
  const backdrop: BindingLayout[] = [image, multisampledDepths, { sampler: {} }, {
    texture: { sampleType: "unfilterable-float" },
  }];
  const everywhere: BindingLayout = { ...uniform, visibility: VERTEX | FRAGMENT | COMPUTE };
  const comparison: BindingLayout = { sampler: { type: "comparison" } };
  const sunMaps = [depths, depths, comparison];
  const spotMaps: BindingLayout = { texture: { sampleType: "depth", viewDimension: "2d-array" } };
  return {
    view: layout(FRAGMENT, [everywhere, ...backdrop, stored]),
    lighting: layout(FRAGMENT | COMPUTE, [everywhere, ...sunMaps, stored, spotMaps, ...sampledImage, comparison]),
    vertices: layout(VERTEX, [stored]),
    material: layout(FRAGMENT, [uniform, ...MAPS.flatMap(() => sampledImage)]),
    deform: layout(COMPUTE, [stored, stored, stored, stored, { buffer: { type: "storage" } }]),
    image: layout(FRAGMENT, [image]),
  };
}
