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
    const primitive = document.createPrimitive().setMode(MODES[material.topology]).setMaterial(materials[index])
      .setIndices(builder.accessor("SCALAR", ids))
      .setAttribute(
        "POSITION",
        builder.accessor("VEC3", pickRows(mesh.positions, 3, rows).map((value) => value * metresPerUnit)),
      )
      .setAttribute("NORMAL", builder.accessor("VEC3", normalizeRows(pickRows(mesh.normals, 3, rows))))
      .setAttribute("TEXCOORD_0", builder.accessor("VEC2", pickRows(mesh.uvs, 2, rows)));
    influencesOf(mesh, rows).forEach(({ joints, weights }, set) =>
      primitive.setAttribute(`JOINTS_${set}`, builder.accessor("VEC4", joints))
        .setAttribute(`WEIGHTS_${set}`, builder.accessor("VEC4", weights))
    );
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

/**
 * One set of four joints a vertex, or two if the mesh has minor bones. glTF wants each joint named once, joint 0
 * wherever there is no weight, and weights that sum to 1 over all sets.
 */
function influencesOf(mesh: Mesh, rows: Uint32Array): { joints: Uint16Array; weights: Float32Array }[] {
  const given = [{ indices: mesh.boneIndices, weights: mesh.boneWeights }, ...mesh.minorBones ? [mesh.minorBones] : []];
  const sets = given.map(() => ({
    joints: new Uint16Array(rows.length * 4),
    weights: new Float32Array(rows.length * 4),
  }));
  const shares = new Map<number, number>();
  rows.forEach((vertex, row) => {
    let total = 0, slot = 0;
    shares.clear();
    for (const { indices, weights } of given) {
      for (let at = vertex * 4; at < vertex * 4 + 4; at++) {
        if (weights[at] <= 0) continue;
        shares.set(indices[at], (shares.get(indices[at]) ?? 0) + weights[at]);
        total += weights[at];
      }
    }
    for (const [joint, weight] of shares) {
      const set = sets[slot >> 2], at = row * 4 + slot++ % 4;
      set.joints[at] = joint;
      set.weights[at] = weight / total;
    }
  });
  return sets;
}
