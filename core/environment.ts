/** The light that arrives from every direction, as an equirectangular picture. Its middle lies along -Z. */
export interface RadianceMap {
  /** Texels across, which go once round the horizon. */
  readonly width: number;
  /** Texels down, from straight up to straight down. */
  readonly height: number;
  /** Linear RGB, three numbers a texel, top row first. Under a sky of 1, a white surface shows white. */
  readonly radiance: Float32Array;
  /** What was mended while loading. */
  readonly warnings?: readonly string[];
}

/** The environments that need no file: a soft fill, darkness, and a clear sky that follows the sun. */
export const ENVIRONMENTS = ["studio", "none", "sky"] as const;

/** What lights a scene from all around. Treat a map as immutable, since it is prefiltered once. */
export type Environment = "studio" | "none" | "sky" | RadianceMap;
