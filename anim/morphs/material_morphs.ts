import type { Rig } from "../../core/model.ts";
import { MATERIAL_FLOATS, MaterialField } from "../../core/pose.ts";

/** What one morph does to the materials from `from` up to `to`, which are places in `Pose.materials`. */
interface MaterialOffset {
  readonly morph: number;
  readonly from: number;
  readonly to: number;
  readonly values: Float32Array;
}

const { diffuse, specular, ambient, edgeColor } = MaterialField;
const four = (at: number): number[] => [at, at + 1, at + 2, at + 3];
const COLOURS = [...four(diffuse), ...four(specular), ...four(ambient).slice(0, 3), ...four(edgeColor), ambient + 3];

// Where each of an offset's 28 values goes. The shader needs a texture's multiply and add terms apart.
const { textureMultiply, sphereMultiply, toonMultiply, textureAdd, sphereAdd, toonAdd } = MaterialField;
const MULTIPLIED = [...COLOURS, ...[textureMultiply, sphereMultiply, toonMultiply].flatMap(four)];
const ADDED = [...COLOURS, ...[textureAdd, sphereAdd, toonAdd].flatMap(four)];

/** A rig's material morphs. As in MMD, all that multiply act before any that add. */
export class MaterialMorphs {
  readonly #multiplying: MaterialOffset[];
  readonly #adding: MaterialOffset[];

  constructor(rig: Rig) {
    this.#multiplying = offsetsOf(rig, "multiply");
    this.#adding = offsetsOf(rig, "add");
  }

  /** Changes `materials`, which holds the values at rest. */
  apply(weights: Float32Array, materials: Float32Array): void {
    for (const { morph, from, to, values } of this.#multiplying) {
      const weight = weights[morph];
      if (weight === 0) continue;
      for (let at = from; at < to; at += MATERIAL_FLOATS) {
        for (let i = 0; i < MULTIPLIED.length; i++) materials[at + MULTIPLIED[i]] *= 1 + (values[i] - 1) * weight;
      }
    }
    for (const { morph, from, to, values } of this.#adding) {
      const weight = weights[morph];
      if (weight === 0) continue;
      for (let at = from; at < to; at += MATERIAL_FLOATS) {
        for (let i = 0; i < ADDED.length; i++) materials[at + ADDED[i]] += values[i] * weight;
      }
    }
  }
}

function offsetsOf({ morphs, materials }: Rig, operation: "multiply" | "add"): MaterialOffset[] {
  return morphs.flatMap((action, morph) => {
    if (action.kind !== "material") return [];
    return action.offsets.filter((offset) => offset.operation === operation).map(({ material, values }) => ({
      morph,
      from: Math.max(material, 0) * MATERIAL_FLOATS,
      to: (material < 0 ? materials.length : material + 1) * MATERIAL_FLOATS,
      values,
    }));
  });
}
