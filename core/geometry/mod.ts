/**
 * Models and materials made in code. Nothing here changes its arguments.
 *
 * @module
 */
export { createModel } from "./create_model.ts";
export type { MeshArrays, ModelOptions } from "./create_model.ts";
export { flipBook } from "./flip_book.ts";
export type { FlipBookOptions } from "./flip_book.ts";
export { normalMapFromHeight } from "./normal_map.ts";
export type { HeightOptions } from "./normal_map.ts";
export { capsule, cube, plane, sphere } from "./primitives.ts";
export type { CapsuleOptions, CubeOptions, PlaneOptions, ShapeOptions, SphereOptions } from "./primitives.ts";
export { withLit } from "./with_lit.ts";
export { withMaterial } from "./with_material.ts";
export type { MaterialChoice, MaterialOverrides } from "./with_material.ts";
export { withSkeleton } from "./with_skeleton.ts";
export type { Pivot, SkeletonOptions } from "./with_skeleton.ts";
export { withToon } from "./with_toon.ts";
export type { ToonOptions } from "./with_toon.ts";
