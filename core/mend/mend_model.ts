import type { ReadContext } from "../load_context.ts";
import type { DisplayGroup, Model } from "../model.ts";
import { completeBone } from "../skeleton.ts";
import { Faults } from "./faults.ts";
import { mendBones } from "./mend_bones.ts";
import { mendIkChains } from "./mend_ik.ts";
import { mendMaterials } from "./mend_materials.ts";
import { mendMesh } from "./mend_mesh.ts";
import { mendMorphs } from "./mend_morphs.ts";
import { mendBodies, mendJoints } from "./mend_physics.ts";
import { isIndex } from "./numbers.ts";

/**
 * Makes what a reader gave into a model that poses and draws safely: every index in range, every number finite and of
 * a sane size, no cycles. It warns once for each kind of fault. The parts of `raw` are changed in place and reused, so
 * use only the result. Clips are left to `mendMotion`.
 */
export function mendModel(raw: Model, context: ReadContext): Model {
  const faults = new Faults();
  const model = raw.bones.length === 0 && raw.mesh.vertexCount > 0 ? withRootBone(raw) : raw;
  mendMaterials(model, faults);
  mendMesh(model.mesh, model.materials, model.bones.length, faults);
  mendBones(model.bones, faults);
  const ikChains = mendIkChains(model.ikChains, model.bones, faults);
  mendMorphs(model, faults);
  mendBodies(model, faults);
  const joints = mendJoints(model, faults);
  faults.report((message) => context.warn(message));
  const mesh = model.mesh.vertexCount > 0 ? model.mesh : { ...model.mesh, indices: new Uint32Array() };
  return { ...model, mesh, ikChains, joints, displayGroups: soundGroups(model) };
}

/** Props often have no bones at all, which is no fault. */
function withRootBone(model: Model): Model {
  const { boneIndices, boneWeights, skinning } = model.mesh;
  for (const values of [boneIndices, boneWeights, skinning]) values.fill(0);
  for (let at = 0; at < boneWeights.length; at += 4) boneWeights[at] = 1;
  return { ...model, bones: [completeBone({ name: "root" })] };
}

/** Only editors read these, so a stray item is not worth a warning. */
function soundGroups({ displayGroups, bones, morphs }: Model): DisplayGroup[] {
  const counts = { bone: bones.length, morph: morphs.length };
  return displayGroups.map((group) => ({
    ...group,
    items: group.items.filter(({ kind, index }) => isIndex(index, counts[kind])),
  }));
}
