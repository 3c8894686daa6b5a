import type { Mesh } from "../../mesh.ts";
import type { Shape } from "./read_primitive.ts";

export type Influences = Pick<Mesh, "boneIndices" | "boneWeights" | "minorBones">;

/**
 * The four heaviest joints of each vertex, with weights that sum to 1, and the next four if there are any. A vertex
 * with none follows the first joint.
 */
export function weigh({ positions, influences }: Shape, bones: readonly number[]): Influences {
  const length = positions.length / 3 * 4;
  const allocate = (): NonNullable<Mesh["minorBones"]> => ({
    indices: new Uint16Array(length).fill(bones[0]),
    weights: new Float32Array(length),
  });
  const major = allocate(), tiers = influences.length > 1 ? [major, allocate()] : [major];
  for (let first = 0; first < length; first += 4) {
    for (const { joints, weights: given } of influences) {
      for (let at = first; at < first + 4; at++) {
        let bone = bones[joints[at]], weight = given[at];
        if (bone === undefined) continue;
        // A joint takes the place of a lighter one, which passes on to the next tier.
        for (const { indices, weights } of tiers) {
          let lightest = first;
          for (let slot = first + 1; slot < first + 4; slot++) if (weights[slot] < weights[lightest]) lightest = slot;
          if (weight <= weights[lightest]) continue;
          [indices[lightest], bone] = [bone, indices[lightest]];
          [weights[lightest], weight] = [weight, weights[lightest]];
        }
      }
    }
    const total = major.weights[first] + major.weights[first + 1] + major.weights[first + 2] + major.weights[first + 3];
    if (total === 0) major.weights[first] = 1;
    else for (const { weights } of tiers) for (let slot = first; slot < first + 4; slot++) weights[slot] /= total;
  }
  const minorBones = tiers[1]?.weights.some((weight) => weight > 0) ? tiers[1] : undefined;
  return { boneIndices: major.indices, boneWeights: major.weights, minorBones };
}
