import type { Vec3, Vec4 } from "../core/math.ts";
import type { Model } from "../core/model.ts";
import type { Pose } from "../core/pose.ts";
import type { Camera, DebugView, Light, Sun } from "../core/view.ts";
import type { Effect } from "./post/effect.ts";

/** A ground at height 0 that takes shadows and fades into the background. */
export interface Floor {
  /** Gamma-encoded. By default a light neutral. */
  color?: Vec3;
  /** How strongly the `ssr` effect mirrors the scene in it, from 0 to 1. Default 0.35. */
  reflectivity?: number;
}

/** A second camera, whose picture takes the place of a material's texture. */
export interface Screen {
  /** What the screen shows. It may change from frame to frame. */
  camera: Camera;
  /** The material's name. By default, the model's first. */
  readonly material?: string;
  /** The picture's width in pixels. Default 512. */
  readonly width?: number;
  /** The picture's height in pixels. Default 512. */
  readonly height?: number;
}

/** One use of a model in a renderer. Instances share geometry and textures, and are drawn together. */
export interface Instance {
  /** What it is an instance of. */
  readonly model: Model;
  /** From model space to the world, in metres. It starts as a scaling by the model's `metresPerUnit`. */
  readonly matrix: Float32Array;
  /** Read during `draw`, and not after. It starts as the rest pose. If its bounds are zeros, they are measured. */
  pose: Pose;
  /** Multiplies its gamma-encoded colours and its alpha. */
  tint: Vec4;
  /** Whether it is drawn. */
  visible: boolean;
  /** The indices of materials that are not drawn. */
  readonly hiddenMaterials: Set<number>;
}

/** The settings of a scene that a stage passes on as they are. */
export interface RenderSettings {
  /** Further lights, for materials that are not toon. Unless one is ambient, a soft studio environment fills in. */
  lights: readonly Light[];
  /** Gamma-encoded RGBA from 0 to 1, with straight alpha. Default white. */
  background: Vec4;
  /** Whether models cast MMD's flat shadow on the plane at height 0. Default false. */
  groundShadow: boolean;
  /** Post effects, applied in order. */
  effects: readonly Effect[];
  /** A debug view, or none. */
  view: DebugView | null;
}

/** Whatever is listed here reaches the renderer from a stage's property, and from a scene file's key, of its name. */
export function defaultRenderSettings(): Required<RenderSettings> {
  return { lights: [], background: [1, 1, 1, 1], groundShadow: false, effects: [], view: null };
}

/** All that a frame depends on, besides the instances. */
export interface Scene extends RenderSettings {
  /** Seconds, for effects that move. */
  time: number;
  /** The point of view. */
  camera: Camera;
  /** The point that matters most: `dof` focuses on it, and shadows and refraction are most exact around it. */
  focus: Vec3;
  /** The main light. */
  sun: Sun;
  /** The ground, or none. */
  floor: Floor | null;
  /** Whether the sun casts shadows through a shadow map. */
  shadows: boolean;
}
