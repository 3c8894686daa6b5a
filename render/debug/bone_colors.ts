import { clamp } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import type { Mesh } from "../../core/mesh.ts";

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** A bright colour whose hue is far from those of the bones next to it in number. */
export function boneColor(bone: number): Vec3 {
  const hue = bone * GOLDEN_RATIO % 1;
  const channel = (offset: number): number => 0.15 + 0.8 * clamp(Math.abs((hue * 6 + offset) % 6 - 3) - 1, 0, 1);
  return [channel(0), channel(4), channel(2)];
}

/** RGBA for each vertex: under `bones` the colour of its heaviest bone, and under `weights` a blend of them all. */
export function vertexBoneColors(
  { vertexCount, boneIndices, boneWeights }: Mesh,
  view: "bones" | "weights",
): Float32Array {
  const palette: Vec3[] = [];
  const colors = new Float32Array(vertexCount * 4).fill(1);
  for (let at = 0; at < colors.length; at += 4) {
    const weights = [...boneWeights.subarray(at, at + 4)];
    const heaviest = weights.indexOf(Math.max(...weights));
    const total = weights.reduce((sum, weight) => sum + weight);
    const shares = weights.map((weight, i) =>
      view === "weights" && total > 0 ? weight / total : Number(i === heaviest)
    );
    for (let channel = 0; channel < 3; channel++) {
      colors[at + channel] = shares.reduce((sum, share, i) => {
        const bone = boneIndices[at + i];
        return sum + share * (palette[bone] ??= boneColor(bone))[channel];
      }, 0);
    }
  }
  return colors;
}
