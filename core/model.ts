import type { Gaze } from "./gaze.ts";
import type { HumanoidBones } from "./humanoid/roles.ts";
import type { Material, Texture } from "./material.ts";
import { completeMesh } from "./mesh.ts";
import type { Mesh } from "./mesh.ts";
import type { Morph } from "./morph.ts";
import type { Motion } from "./motion.ts";
import type { Joint, RigidBody } from "./rigid_body.ts";
import type { Bone, IkChain } from "./skeleton.ts";
import type { Spring } from "./spring.ts";
import type { Light } from "./view.ts";

/** The length of MMD's unit. */
export const MMD_METRES_PER_UNIT = 0.08;

/** The part of a model that animation needs. Every index in it is in range, and every number is finite. */
export interface Rig {
  /** The model's name. */
  readonly name: string;
  /** The length of the model's unit: 0.08 for MMD, 1 for the other formats. */
  readonly metresPerUnit: number;
  /** At least one, if the model has vertices. */
  readonly bones: readonly Bone[];
  /** The file's own IK. */
  readonly ikChains: readonly IkChain[];
  /** Expressions and other weighted changes. */
  readonly morphs: readonly Morph[];
  /** In drawing order. */
  readonly materials: readonly Material[];
  /** What physics simulates. */
  readonly bodies: readonly RigidBody[];
  /** What holds the bodies together. */
  readonly joints: readonly Joint[];
  /** Which bones are the hips, the head and so on, as a VRM states. Without it, `humanoidOf` guesses. */
  readonly roles?: Readonly<HumanoidBones>;
  /** How a VRM's eyes follow what it looks at. */
  readonly gaze?: Gaze;
  /** A VRM's swinging hair and cloth. They are simulated unless the rig has `bodies`. */
  readonly springs?: readonly Spring[];
}

/** A folder of bones and morphs in an editor's timeline. */
export interface DisplayGroup {
  /** The name in the file. */
  name: string;
  /** The English name, or an empty string. */
  englishName: string;
  /** Whether it is one of MMD's two built-in groups. */
  special: boolean;
  /** What it lists. */
  items: { kind: "bone" | "morph"; index: number }[];
}

/**
 * A character, prop or stage, whatever file it came from: right-handed, Y up, facing +Z, in its own units.
 * Treat it as immutable, since actors and workers share it.
 */
export interface Model extends Rig {
  /** Tells a model from a motion. */
  readonly kind: "model";
  /** Where it came from. PMD, PMX and .x files are left-handed, and their Z is mirrored on loading. */
  readonly format: "pmx" | "pmd" | "gltf" | "x" | "obj" | "code";
  /** The English name, or an empty string. */
  readonly englishName: string;
  /** The author's note, which often holds the terms of use. */
  readonly comment: string;
  /** The note in English, or an empty string. */
  readonly englishComment: string;
  /** The vertices and indices. */
  readonly mesh: Mesh;
  /** The images that materials refer to. */
  readonly textures: readonly Texture[];
  /** How an editor lists the bones and morphs. */
  readonly displayGroups: readonly DisplayGroup[];
  /** Lights that it carries, in the mesh's space and units. Each moves as a vertex of its `bone` would. */
  readonly lights?: readonly (Light & { readonly bone?: number })[];
  /** Motions that came with the model. */
  readonly clips: readonly Motion[];
  /** What was mended or left out while loading. */
  readonly warnings: readonly string[];
}

/** An empty model in metres, changed by `parts`. */
export function completeModel(parts: Partial<Model>): Model {
  return {
    kind: "model",
    format: "code",
    name: "",
    englishName: "",
    comment: "",
    englishComment: "",
    metresPerUnit: 1,
    mesh: completeMesh({ positions: new Float32Array(), normals: new Float32Array(), indices: new Uint32Array() }),
    materials: [],
    textures: [],
    bones: [],
    ikChains: [],
    morphs: [],
    bodies: [],
    joints: [],
    displayGroups: [],
    clips: [],
    warnings: [],
    ...parts,
  };
}
