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
  const showing = (effect: string): Faults => faults.meaning(`${effect}; if that shows, correct it in a model editor`);
  mendMaterials(model, showing("Some colours may be off, or faces missing"));
  mendMesh(model.mesh, model.materials, model.bones.length, showing("Some spots may be shaded or bent wrongly"));
  mendBones(model.bones, showing("Some parts may stay behind or turn wrongly"));
  const ikChains = mendIkChains(model.ikChains, model.bones, showing("Some limbs may miss their goals"));
  mendMorphs(model, showing("Some expressions may be incomplete"));
  mendBodies(model, showing("Hair and cloth may pass through the body or swing differently"));
  const joints = mendJoints(model, showing("Hair and cloth may hang loose or stiff"));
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
