import { mat4 } from "../math.ts";
import type { Model } from "../model.ts";
import { inverseBindMatrix, restMatrices } from "../skeleton.ts";
import { check, checkModel } from "../check.ts";

/** Checks that a model's vertices lie where it shows them at rest, so that its bones can be thrown away. */
export function checkStatic(name: string, model: Model): void {
  checkModel(name, model);
  const { boneIndices, boneWeights } = model.mesh;
  const matrices = restMatrices(model.bones);
  const identity = mat4.identity();
  for (const bone of new Set(boneIndices.filter((_, at) => boneWeights[at] !== 0))) {
    const skin = mat4.multiply(matrices[bone], inverseBindMatrix(model.bones[bone]));
    const tolerance = 1e-3 * Math.max(1, ...model.bones[bone].position.map(Math.abs));
    const stays = skin.every((value, at) => Math.abs(value - identity[at]) <= tolerance);
    check(stays, `${name} must be a static mesh, but its bone "${model.bones[bone].name}" already poses it`);
  }
}
