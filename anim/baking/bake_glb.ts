import { writeGlb } from "../../core/formats/gltf/writing/write_glb.ts";
import type { Model } from "../../core/model.ts";
import type { Motion, Track } from "../../core/motion.ts";
import { createRigAnimator } from "../create_animator.ts";
import { layoutOf } from "../local_pose.ts";
import type { Channel } from "../local_pose.ts";
import { leavesRest } from "../sampling/track_values.ts";
import { playThrough, Recorder } from "./recording.ts";
import type { BakeOptions } from "./recording.ts";

export async function recordGlb(model: Model, motions: readonly Motion[], options: BakeOptions): Promise<Uint8Array> {
  const { physics, onWarning = console.warn } = options, layout = layoutOf(model);
  using animator = await createRigAnimator(model, { motion: motions, physics, onWarning });
  const recorders = new Map([...layout.transforms, ...layout.morphs].map((channel) => [channel, new Recorder()]));
  await playThrough(animator, options, (time) => {
    const keys = animator.posedKeys();
    keys.set(animator.morphWeights, layout.morphsAt);
    for (const [{ at, width }, recorder] of recorders) recorder.record(time, keys.subarray(at, at + width));
  });

  // The first channel is always kept, so that the clip has its length even if nothing moves.
  const trackOf = (channel: Channel): Track | undefined => {
    const track = recorders.get(channel)!.track("linear"), { at, width } = channel;
    return at === 0 || leavesRest(track, layout.rest.subarray(at, at + Math.min(width, 3))) ? track : undefined;
  };
  const weights = layout.morphs.map(trackOf);
  const lost = model.morphs.filter(({ kind }, morph) => weights[morph] && (kind === "material" || kind === "uv"));
  if (lost.length > 0) {
    onWarning(
      `${model.name}: a GLB cannot hold morphs of materials or UVs, such as "${lost[0].name}", so they are left out`,
    );
  }
  return await writeGlb(model, {
    name: motions[0]?.name.replace(/\.\w+$/, "") || "baked",
    bones: layout.bones.map(({ translation, rotation, scale }) => ({
      translation: trackOf(translation),
      rotation: trackOf(rotation),
      scale: trackOf(scale),
    })),
    weights,
  });
}
