import type { Quat, Vec3 } from "./math.ts";

/** What every morph has. */
export interface MorphBase {
  /** The name that motions bind by. */
  name: string;
  /** The English name, or an empty string. */
  englishName: string;
  /** Where MMD lists it: 1 eyebrows, 2 eyes, 3 mouth, 4 other, 0 nowhere. */
  panel: number;
  /** The weight when nothing drives it. Default 0. */
  restWeight?: number;
  /** Makes it one of VRM's expressions, whose weight is kept from 0 to 1. */
  expression?: ExpressionRules;
}

/**
 * How a VRM's expression acts. While it shows, it may `block` the expressions of the mouth, the blink or the gaze, or
 * `blend` them out by its own weight.
 */
export interface ExpressionRules {
  /** Whether it shows wholly above a weight of 0.5, and otherwise not at all. */
  binary?: boolean;
  /** What it does to `aa`, `ih`, `ou`, `ee` and `oh`. */
  mouth?: "block" | "blend";
  /** What it does to `blink`, `blinkLeft` and `blinkRight`. */
  blink?: "block" | "blend";
  /** What it does to `lookUp`, `lookDown`, `lookLeft` and `lookRight`. */
  gaze?: "block" | "blend";
}

/** What a morph does at weight 1. Vertex and UV morphs list only the vertices that they move. */
export type MorphAction =
  /** Three numbers of offset for each listed vertex, and four for its colour. */
  | {
    kind: "vertex";
    vertices: Uint32Array;
    positions: Float32Array;
    normals?: Float32Array;
    tangents?: Float32Array;
    colors?: Float32Array;
  }
  /** Four numbers of offset for each listed vertex. Channel 0 is the UV, and 1 to 4 are the extra UVs. */
  | { kind: "uv"; channel: number; vertices: Uint32Array; offsets: Float32Array }
  | { kind: "bone"; offsets: { bone: number; translation: Vec3; rotation: Quat }[] }
  /**
   * Material -1 means all. The 28 values are diffuse (4), specular (3), shininess, ambient (3), edge colour (4),
   * edge size, and tints of the texture (4), sphere map (4) and toon ramp (4).
   */
  | { kind: "material"; offsets: { material: number; operation: "multiply" | "add"; values: Float32Array }[] }
  /** A group drives all of its members; a flip picks one of them by its weight. */
  | { kind: "group" | "flip"; offsets: { morph: number; weight: number }[] }
  | { kind: "impulse"; offsets: { body: number; local: boolean; velocity: Vec3; torque: Vec3 }[] };

/** A named change to a model that is applied by a weight. */
export type Morph = MorphBase & MorphAction;
