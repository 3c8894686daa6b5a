import { mat4 } from "./math.ts";
import type { Quat, Vec3 } from "./math.ts";

/** A place relative to a parent: scale first, then rotation, then translation. */
export interface Transform {
  /** The offset in the parent's space. */
  translation: Vec3;
  /** The turn in the parent's space. */
  rotation: Quat;
  /** The size along the bone's own axes. */
  scale: Vec3;
}

/** A joint of the skeleton. Bones may come in any order, and their parents form no cycle. */
export interface Bone {
  /** The name that motions bind by. */
  name: string;
  /** The English name, or an empty string. */
  englishName: string;
  /** The parent's index, or -1. */
  parent: number;
  /** Where the bone rests, in model space. */
  position: Vec3;
  /** The rest transform of a bone with axes of its own, as in glTF. Without it, the bone has the model's axes. */
  rest?: Transform;
  /** From the mesh's space to the bone's. Without it, a translation by minus `position`. */
  inverseBind?: Float32Array;
  /** Bones are posed in order of layer, then index. */
  layer: number;
  /** Whether the bone is posed after the physics step. */
  afterPhysics: boolean;
  /** Adds a share of another bone's movement to this one's. `local` takes that movement in model space. */
  append?: { bone: number; ratio: number; rotation: boolean; translation: boolean; local: boolean };
  /** The only axis that keys turn this bone about. */
  fixedAxis?: Vec3;
  /** Turns the bone by another, in place of its keys. */
  constraint?: Constraint;
  /** What an editor shows and allows. It has no effect on a pose. */
  editor?: {
    tail: number | Vec3;
    rotatable: boolean;
    movable: boolean;
    visible: boolean;
    enabled: boolean;
    localAxes?: { x: Vec3; z: Vec3 };
    externalParent?: number;
  };
}

/** One of VRM's node constraints. */
export interface Constraint {
  /** Whether the bone copies the source's local rotation, takes only its roll about `axis`, or aims `axis` at it. */
  kind: "rotation" | "roll" | "aim";
  /** The bone that it follows. */
  source: number;
  /** A unit vector in the bone's own space. */
  axis: Vec3;
  /** The share of that turn that it takes, from 0 to 1. */
  weight: number;
}

/** Bones that turn to bring an effector to a goal. A chain is solved when its goal bone is posed. */
export interface IkChain {
  /** The bone to reach. Its name is the chain's name; several chains may share one. */
  goal: number;
  /** The bone that reaches. */
  effector: number;
  /** The most rounds of CCD. */
  iterations: number;
  /** The largest turn of the first link in one round, in radians. */
  stepLimit: number;
  /** From the effector's side to the root's. Limits are angles about X, Y and Z, in radians. */
  links: { bone: number; limits?: { min: Vec3; max: Vec3 } }[];
}

/** A root bone at the origin, changed by `parts`. */
export function completeBone(parts: Partial<Bone> = {}): Bone {
  return { name: "", englishName: "", parent: -1, position: [0, 0, 0], layer: 0, afterPhysics: false, ...parts };
}

/** Where a bone rests relative to its parent. */
export function restTransform(bones: readonly Bone[], index: number): Transform {
  const { rest, parent, position: [x, y, z] } = bones[index];
  if (rest) return rest;
  const [px, py, pz] = parent < 0 ? [0, 0, 0] : bones[parent].position;
  return { translation: [x - px, y - py, z - pz], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
}

/** The matrix from the mesh's space to a bone's. A skin matrix is the bone's model-space matrix times this. */
export function inverseBindMatrix({ inverseBind, position: [x, y, z] }: Bone): Float32Array {
  return inverseBind ?? mat4.translation([-x, -y, -z]);
}

/** Every bone's index, ordered so that each comes after its parent. */
export function parentsFirst(bones: readonly Bone[]): number[] {
  const order: number[] = [];
  const placed = new Uint8Array(bones.length);
  for (let start = 0; start < bones.length; start++) {
    const path: number[] = [];
    for (let bone = start; bone >= 0 && !placed[bone]; bone = bones[bone].parent) {
      placed[bone] = 1;
      path.push(bone);
    }
    while (path.length > 0) order.push(path.pop()!);
  }
  return order;
}

/** Every bone's model-space matrix at rest. */
export function restMatrices(bones: readonly Bone[]): Float32Array[] {
  const matrices = new Array<Float32Array>(bones.length);
  for (const index of parentsFirst(bones)) {
    const local = transformMatrix(restTransform(bones, index));
    const { parent } = bones[index];
    matrices[index] = parent < 0 ? local : mat4.multiply(matrices[parent], local, local);
  }
  return matrices;
}

/** The matrix that applies `transform`. */
export function transformMatrix(
  { translation, rotation, scale }: Transform,
  out: Float32Array = mat4.create(),
): Float32Array {
  mat4.fromQuat(rotation, out);
  mat4.scale(out, scale, out);
  return mat4.setTranslation(out, translation, out);
}
