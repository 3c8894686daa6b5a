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
}

/** What a morph does at weight 1. Vertex and UV morphs list only the vertices that they move. */
export type MorphAction =
  /** Three numbers of offset for each listed vertex. */
  | { kind: "vertex"; vertices: Uint32Array; positions: Float32Array; normals?: Float32Array; tangents?: Float32Array }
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
