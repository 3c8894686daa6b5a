import { normalizeRows } from "../../../geometry/normals.ts";
import { pickRows } from "../../../geometry/rows.ts";
import { runOf } from "../../../geometry/runs.ts";
import { weld } from "../../../geometry/weld.ts";
import { clamp } from "../../../math.ts";
import type { Mesh } from "../../../mesh.ts";
import type { Model } from "../../../model.ts";
import { inverseBindMatrix } from "../../../skeleton.ts";
import type { Node } from "../library.ts";
import type { GlbBuilder } from "./glb_builder.ts";
import { writeMaterials } from "./write_materials.ts";

const MODES = { "point-list": 0, "line-list": 1, "triangle-list": 4 } as const;

/** A skinned mesh for each material, with the vertex morphs that move it as its targets. */
export async function writeMeshes(builder: GlbBuilder, model: Model): Promise<{ node: Node; morphs: number[] }[]> {
  const { document } = builder, { mesh, metresPerUnit } = model;
  const drawn = model.materials.filter(({ indexCount }) => indexCount > 0);
  if (drawn.length === 0) return [];
  const materials = await writeMaterials(document, { ...model, materials: drawn });
  const inverseBinds = Float32Array.from(
    model.bones.flatMap((bone) => [...inverseBindMatrix(bone)]),
    (value, at) => at % 4 === 3 ? Number(at % 16 === 15) : at % 16 >= 12 ? value * metresPerUnit : value,
  );
  const skin = document.createSkin().setInverseBindMatrices(builder.accessor("MAT4", inverseBinds));
  for (const joint of builder.joints) skin.addJoint(joint);

  return drawn.map((material, index) => {
    const corners = runOf(mesh, material),
      { ids, firsts } = weld({ values: corners, width: 1 }),
      rows = pickRows(corners, 1, firsts);
    const { joints, weights } = influencesOf(mesh, rows);
    const primitive = document.createPrimitive().setMode(MODES[material.topology]).setMaterial(materials[index])
      .setIndices(builder.accessor("SCALAR", ids))
      .setAttribute(
        "POSITION",
        builder.accessor("VEC3", pickRows(mesh.positions, 3, rows).map((value) => value * metresPerUnit)),
      )
      .setAttribute("NORMAL", builder.accessor("VEC3", normalizeRows(pickRows(mesh.normals, 3, rows))))
      .setAttribute("JOINTS_0", builder.accessor("VEC4", joints))
      .setAttribute("WEIGHTS_0", builder.accessor("VEC4", weights))
      .setAttribute("TEXCOORD_0", builder.accessor("VEC2", pickRows(mesh.uvs, 2, rows)));
    if (material.vertexColors && mesh.colors) {
      primitive.setAttribute(
        "COLOR_0",
        builder.accessor("VEC4", pickRows(mesh.colors, 4, rows).map((value) => clamp(value, 0, 1))),
      );
    }
    if (mesh.tangents && materials[index].getNormalTexture()) {
      primitive.setAttribute("TANGENT", builder.accessor("VEC4", pickRows(mesh.tangents, 4, rows)));
    }

    const places = new Map(Array.from(rows, (vertex, row) => [vertex, row]));
    const morphs = model.morphs.flatMap((morph, morphIndex) => {
      if (morph.kind !== "vertex" || !morph.vertices.some((vertex) => places.has(vertex))) return [];
      const offsets = new Float32Array(rows.length * 3);
      morph.vertices.forEach((vertex, entry) => {
        const row = places.get(vertex) ?? -1;
        for (let axis = 0; row >= 0 && axis < 3; axis++) {
          offsets[row * 3 + axis] += morph.positions[entry * 3 + axis] * metresPerUnit;
        }
      });
      const accessor = builder.accessor("VEC3", offsets).setSparse(offsets.some((value) => value !== 0));
      primitive.addTarget(document.createPrimitiveTarget(morph.name).setAttribute("POSITION", accessor));
      return [morphIndex];
    });
    const name = builder.unique(material.name || `material ${index}`);
    const out = document.createMesh(name).addPrimitive(primitive).setWeights(
      morphs.map((morph) => model.morphs[morph].restWeight ?? 0),
    );
    const node = document.createNode(name).setMesh(out).setSkin(skin);
    builder.scene.addChild(node);
    return { node, morphs };
  });
}

/** glTF wants each joint named once, joint 0 wherever there is no weight, and weights that sum to 1. */
function influencesOf(mesh: Mesh, rows: Uint32Array): { joints: Uint16Array; weights: Float32Array } {
  const joints = pickRows(mesh.boneIndices, 4, rows),
    weights = pickRows(mesh.boneWeights, 4, rows).map((weight) => Math.max(weight, 0));
  for (let first = 0; first < joints.length; first += 4) {
    for (let slot = first + 3; slot >= first; slot--) {
      const earliest = joints.indexOf(joints[slot], first);
      if (earliest < slot) [weights[earliest], weights[slot]] = [weights[earliest] + weights[slot], 0];
      if (weights[slot] === 0) joints[slot] = 0;
    }
    const total = weights[first] + weights[first + 1] + weights[first + 2] + weights[first + 3];
    for (let slot = first; slot < first + 4; slot++) weights[slot] /= total;
  }
  return { joints, weights };
}
