import { measureExtents } from "../core/bounds.ts";
import type { Extents } from "../core/bounds.ts";
import { oncePer } from "../core/memo.ts";
import type { Model, Rig } from "../core/model.ts";
import type { Morph } from "../core/morph.ts";

/** What a worker needs of a model: no mesh, no textures and no per-vertex offsets. */
export interface BoundedRig {
  rig: Rig;
  extents: Extents;
}

export const boundedRigOf = oncePer((model: Model): BoundedRig => {
  const { name, metresPerUnit, bones, ikChains, materials, bodies, joints, roles, gaze, springs } = model;
  const rig = {
    name,
    metresPerUnit,
    bones,
    ikChains,
    materials,
    bodies,
    joints,
    roles,
    gaze,
    springs,
    morphs: model.morphs.map(lighten),
  };
  return { rig, extents: measureExtents(model) };
});

const NO_VERTICES = new Uint32Array(), NO_OFFSETS = new Float32Array();

function lighten(morph: Morph): Morph {
  if (morph.kind === "uv") return { ...morph, vertices: NO_VERTICES, offsets: NO_OFFSETS };
  if (morph.kind !== "vertex") return morph;
  return { ...morph, vertices: NO_VERTICES, positions: NO_OFFSETS, normals: undefined, tangents: undefined };
}
