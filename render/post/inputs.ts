import type { Vec3 } from "../../core/math.ts";
import type { Sun } from "../../core/view.ts";

/**
 * The format of the surface image. Red and green hold the view-space normal, octahedron-encoded from -1 to 1 with
 * +Z at the centre; blue the distance in metres along the view's axis, or 0 where nothing was drawn; alpha the
 * material's reflectivity.
 */
export const SURFACE_FORMAT: GPUTextureFormat = "rgba32float";

/** The images that an effect chain starts from. They stay the same until the renderer is resized. */
export interface ChainImages {
  readonly width: number;
  readonly height: number;
  /** The scene over nothing: gamma-encoded, premultiplied, and without the background. */
  readonly color: GPUTextureView;
  /** One sample a pixel, in `SURFACE_FORMAT`. Present only when an effect asks for it. */
  readonly surface?: GPUTextureView;
}

/** What effects know about the frame. */
export interface ChainFrame {
  readonly time: number;
  /** From the world to view space, which looks along -Z. */
  readonly view: Float32Array;
  /** Perspective or orthographic. Rely on its X, Y and W rows only. */
  readonly projection: Float32Array;
  /** The world-space point that `dof` focuses on. */
  readonly focus: Vec3;
  readonly sun: Sun;
  /** In stops, for the tone map. Default 0. */
  readonly exposure?: number;
  /** Gamma-encoded and premultiplied. The chain lays the scene over it. */
  readonly background: Float32Array;
}
