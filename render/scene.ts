import type { Environment } from "../core/environment.ts";
import type { Vec3, Vec4 } from "../core/math.ts";
import type { Model } from "../core/model.ts";
import type { Pose } from "../core/pose.ts";
import type { Camera, DebugView, Light, LightingPath, Sun, ToneMap } from "../core/view.ts";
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
  /** Among MMD's models, and among translucent parts, a lower order is drawn first whatever its distance. Default 0. */
  renderOrder?: number;
  /** The indices of materials that are not drawn. */
  readonly hiddenMaterials: Set<number>;
}

/** The settings of a scene that a stage passes on as they are. */
export interface RenderSettings {
  /** Further lights. One that is ambient takes the place of the `studio` environment. */
  lights: readonly Light[];
  /** Gamma-encoded RGBA from 0 to 1, with straight alpha. Default white. */
  background: Vec4;
  /** Whether models cast MMD's flat shadow on the plane at height 0. Default false. */
  groundShadow: boolean;
  /** Post effects, applied in order. */
  effects: readonly Effect[];
  /** A debug view, or none. */
  view: DebugView | null;
  /** Stops by which the scene's light is brightened before it is tone mapped. Default 0. */
  exposure?: number;
  /** How light is brought into the range of a screen. Default `none`, which clips it at white. */
  toneMap?: ToneMap;
  /** What lights the scene from all around. Default `studio`. */
  environment?: Environment;
  /** A panorama's turn about the vertical in radians, anticlockwise from above. Default 0. */
  environmentRotation?: number;
  /** Multiplies the environment's light. Default 1. */
  environmentStrength?: number;
  /** Whether the environment is shown in place of the background. Default false. */
  showEnvironment?: boolean;
  /** How blurred it is there, from 0, the default, to 1. */
  environmentBlur?: number;
  /** Whether the ground shows only the shadows that fall on it, with or without `floor`. Default false. */
  shadowCatcher?: boolean;
  /** The share of a spot's light that each metre of air scatters, which shows its beam. Default 0. */
  haze?: number;
  /** Whether opaque surfaces are lit by the lamps as they are drawn, or afterwards. Default `auto`. */
  lighting?: LightingPath;
  /** The samples that the path tracer takes of each pixel. Default 0, for a picture that is not traced. */
  trace?: number;
  /** Whether a traced picture's noise is filtered out. Default false. */
  denoise?: boolean;
  /** The diameter in metres of the lens of a traced picture, which is sharp at the scene's focus. Default 0. */
  aperture?: number;
}

/** Whatever is listed here reaches the renderer from a stage's property, and from a scene file's key, of its name. */
export function defaultRenderSettings(): Required<RenderSettings> {
  return {
    lights: [],
    background: [1, 1, 1, 1],
    groundShadow: false,
    effects: [],
    view: null,
    exposure: 0,
    toneMap: "none",
    environment: "studio",
    environmentRotation: 0,
    environmentStrength: 1,
    showEnvironment: false,
    environmentBlur: 0,
    shadowCatcher: false,
    haze: 0,
    lighting: "auto",
    trace: 0,
    denoise: false,
    aperture: 0,
  };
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

/** A scene with no setting left out. */
export type WholeScene = Scene & Required<RenderSettings>;

export function wholeScene(scene: Scene): WholeScene {
  const whole: Record<string, unknown> = { ...scene, floor: scene.floor ?? (scene.shadowCatcher ? {} : null) };
  for (const [key, value] of Object.entries(defaultRenderSettings())) whole[key] ??= value;
  return whole as unknown as WholeScene;
}
