import type { Material } from "./material.ts";
import { mat4 } from "./math.ts";
import type { Rig } from "./model.ts";
import { inverseBindMatrix, restMatrices } from "./skeleton.ts";

/** Where each of a material's values lies in `Pose.materials`. Every field is one `vec4`. */
export const MaterialField = {
  diffuse: 0,
  /** RGB, then shininess. */
  specular: 4,
  /** RGB, then edge size. */
  ambient: 8,
  edgeColor: 12,
  textureMultiply: 16,
  textureAdd: 20,
  sphereMultiply: 24,
  sphereAdd: 28,
  toonMultiply: 32,
  toonAdd: 36,
} as const;

/** The numbers that one material takes in `Pose.materials`. */
export const MATERIAL_FLOATS = 40;

/** All that changes about a model from frame to frame: what animation writes and rendering reads. */
export interface Pose {
  /** The whole pose. The other fields are views of it, so one copy moves them all. */
  readonly data: Float32Array;
  /** Sixteen numbers a bone: from the mesh's space to posed model space. */
  readonly skinMatrices: Float32Array;
  /** Each material's colours and texture tints, after material morphs. */
  readonly materials: Float32Array;
  /** One weight a morph, after groups and flips have been expanded. */
  readonly morphWeights: Float32Array;
  /** One number: 0 while the motion hides the model. */
  readonly visible: Float32Array;
  /** The least and the greatest corner of a box around the posed mesh, in model space. */
  readonly bounds: Float32Array;
}

/** The length of a pose's `data`: a multiple of four. */
export function poseLength({ bones, materials, morphs }: Rig): number {
  return Math.ceil((bones.length * 16 + materials.length * MATERIAL_FLOATS + morphs.length + 7) / 4) * 4;
}

/** Lays a pose over `data`, without changing it. */
export function viewPose(rig: Rig, data: Float32Array): Pose {
  let end = 0;
  const take = (length: number): Float32Array => data.subarray(end, end += length);
  return {
    data,
    skinMatrices: take(rig.bones.length * 16),
    materials: take(rig.materials.length * MATERIAL_FLOATS),
    morphWeights: take(rig.morphs.length),
    visible: take(1),
    bounds: take(6),
  };
}

/** The pose of a rig that nothing moves, laid over `data`. Its bounds are left for `writeBounds` to fill. */
export function restPose(rig: Rig, data: Float32Array = new Float32Array(poseLength(rig))): Pose {
  const pose = viewPose(rig, data);
  restMatrices(rig.bones).forEach((matrix, bone) => {
    pose.skinMatrices.set(mat4.multiply(matrix, inverseBindMatrix(rig.bones[bone]), matrix), bone * 16);
  });
  rig.materials.forEach((material, index) => pose.materials.set(restValues(material), index * MATERIAL_FLOATS));
  rig.morphs.forEach((morph, index) => pose.morphWeights[index] = morph.restWeight ?? 0);
  pose.visible[0] = 1;
  return pose;
}

function restValues({ diffuse, specular, shininess, ambient, edgeSize, edgeColor }: Material): number[] {
  const noTint = [1, 1, 1, 1, 0, 0, 0, 0];
  return [...diffuse, ...specular, shininess, ...ambient, edgeSize, ...edgeColor, ...noTint, ...noTint, ...noTint];
}
