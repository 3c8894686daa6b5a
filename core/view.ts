// How a scene is seen and lit. Lengths are metres.
import type { Vec3 } from "./math.ts";

/** A point of view. Its width follows the image's shape. */
export interface Camera {
  /** The eye. */
  position: Vec3;
  /** A point that it looks at. */
  target: Vec3;
  /** Which way is up in the image. Default +Y. */
  up?: Vec3;
  /** The vertical field of view in degrees. Default 30. */
  fov?: number;
  /** Makes the camera orthographic, seeing this many metres from bottom to top. */
  orthographicHeight?: number;
  /** The nearest distance that is drawn. By default it suits the scene. */
  near?: number;
  /** The farthest distance that is drawn. By default it suits the scene. */
  far?: number;
}

/** The vertical field of view of a camera that gives none, in degrees. */
export const DEFAULT_FOV = 30;

/** The main light: it lights every material. */
export interface Sun {
  /** Gamma-encoded, as in MMD, where 0.6 is ordinary daylight. */
  color: Vec3;
  /** The way that its light travels. */
  direction: Vec3;
}

/** MMD's default light. */
export function defaultSun(): Sun {
  return { color: [154 / 255, 154 / 255, 154 / 255], direction: [-0.5, -1, -0.5] };
}

/**
 * A further light. Its colour is linear, and white by default. At intensity 1, the default, a white surface that faces it
 * (from a metre away, if it has a position) shows that colour. Its light fades to nothing at `range` metres, and it
 * costs nothing beyond.
 */
export type Light =
  & { color?: Vec3; intensity?: number }
  & (
    | { kind: "ambient" }
    | { kind: "directional"; direction: Vec3 }
    | { kind: "point"; position: Vec3; range?: number }
    /** `angle` is from the axis to the cone's edge in radians, and `softness` the share of it that fades. */
    | {
      kind: "spot";
      position: Vec3;
      direction: Vec3;
      angle?: number;
      softness?: number;
      range?: number;
      /** Whether it has a shadow map. In a traced picture every light casts shadows. */
      shadow?: boolean;
    }
  );

/** A curve that brings light into the range of a screen. `none` clips it at white. */
export type ToneMap = "none" | "neutral" | "agx" | "aces";

export const TONE_MAPS: readonly ToneMap[] = ["none", "neutral", "agx", "aces"];

/** Where opaque surfaces meet the lamps: as each is drawn, or once a pixel afterwards. `auto` goes by their number. */
export type LightingPath = "auto" | "forward" | "deferred";

export const LIGHTING_PATHS: readonly LightingPath[] = ["auto", "forward", "deferred"];

/** The most samples that a traced pixel can take. */
export const MOST_SAMPLES = 65_536;

/** The views that show how a scene is made, in place of its materials. */
export const DEBUG_VIEWS = [
  "points",
  "wireframe",
  "silhouette",
  "normals",
  "depth",
  "bones",
  "weights",
  "skeleton",
  "bodies",
  "shadow-map",
] as const;

/** The name of a debug view. */
export type DebugView = typeof DEBUG_VIEWS[number];
