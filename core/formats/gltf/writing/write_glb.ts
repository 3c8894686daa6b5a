import type { Model } from "../../../model.ts";
import type { BoneTracks, Track } from "../../../motion.ts";
import { ClipWriter } from "./clip_writer.ts";
import { GlbBuilder } from "./glb_builder.ts";
import { writeMeshes } from "./write_meshes.ts";

/** Linear keys that need no IK, append, constraint or group morph to play. Each list is in the rig's own order. */
export interface PlainClip {
  readonly name: string;
  readonly bones: readonly Omit<BoneTracks, "name">[];
  readonly weights: readonly (Track | undefined)[];
}

/** A model and one clip as a GLB, in metres. */
export async function writeGlb(model: Model, { name, bones, weights }: PlainClip): Promise<Uint8Array> {
  const builder = new GlbBuilder(model), clip = new ClipWriter(builder, name);
  if (model.comment) builder.document.getRoot().getAsset().copyright = model.comment;
  bones.forEach((tracks, bone) => clip.addBone(bone, tracks));
  for (const { node, morphs } of await writeMeshes(builder, model)) {
    clip.addWeights(node, morphs.map((morph) => weights[morph] ?? model.morphs[morph].restWeight ?? 0));
  }
  return await builder.finish();
}
