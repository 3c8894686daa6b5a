import { checkModel } from "../core/check.ts";
import { distinctNames } from "../core/formats/mmd/stand_in_names.ts";
import type { Model, Rig } from "../core/model.ts";
import { completeMotion } from "../core/motion.ts";
import type { Motion, Track } from "../core/motion.ts";
import { playThrough, Recorder } from "./baking/recording.ts";
import type { BakeOptions } from "./baking/recording.ts";
import { checkRig } from "./check_controls.ts";
import { createAnimator } from "./create_animator.ts";

/**
 * The result of playing a motion, IK and physics included, as plain keys on MMD's frames. It switches IK and physics
 * off, so that other programs play it the same.
 */
export async function bakeMotion(
  rig: Rig,
  motion: Motion | readonly Motion[],
  options: BakeOptions = {},
): Promise<Motion> {
  const { onWarning = console.warn } = options, baked = await recordMotion(rig, motion, options);
  const ownNames = new Set([...rig.bones, ...rig.morphs].map(({ name }) => name));
  const standIns = [...baked.bones, ...baked.morphs].map(({ name }) => name).filter((name) => !ownNames.has(name));
  if (standIns.length > 0) {
    const problem = `a VMD cannot tell ${standIns.length} of its names from others`;
    onWarning(`${rig.name}: ${problem}, so their tracks go by names that only Odori plays, such as "${standIns[0]}"`);
  }
  return baked;
}

/**
 * A GLB of the model, in metres, with one clip: the result of playing a motion, IK and physics included. Toon materials
 * become unlit.
 */
export async function bakeGlb(
  model: Model,
  motion: Motion | readonly Motion[],
  options: BakeOptions = {},
): Promise<Uint8Array> {
  checkModel("model", model);
  return await (await import("./baking/bake_glb.ts")).recordGlb(model, [motion].flat(), options);
}

/** A VRM animation of what a humanoid does as it plays a motion: its body, its standard expressions and its gaze. */
export async function bakeVrma(
  rig: Rig,
  motion: Motion | readonly Motion[],
  options: Omit<BakeOptions, "physics"> = {},
): Promise<Uint8Array> {
  checkRig(rig);
  const { asVrma, humanoidFor } = await import("./baking/bake_vrma.ts");
  return await asVrma(humanoidFor(rig), await recordMotion(rig, motion, { ...options, physics: false }));
}

async function recordMotion(rig: Rig, motion: Motion | readonly Motion[], options: BakeOptions): Promise<Motion> {
  const { physics, onWarning } = options;
  using animator = await createAnimator(rig, { motion, physics, onWarning });
  const bones = rig.bones.map(() => ({ translation: new Recorder(), rotation: new Recorder() }));
  const morphs = rig.morphs.map(() => new Recorder()), visible = new Recorder();

  const duration = await playThrough(animator, options, (time) => {
    const pose = animator.snapshot();
    pose.bones.forEach(({ translation, rotation }, bone) => {
      bones[bone].translation.record(time, translation!.values);
      bones[bone].rotation.record(time, rotation!.values);
    });
    pose.morphs.forEach(({ weight }, morph) => morphs[morph].record(time, weight.values));
    visible.record(time, animator.pose.visible);
  });

  const boneNames = distinctNames(rig.bones), morphNames = distinctNames(rig.morphs);
  const off: Track = { times: Float64Array.of(0), values: Float32Array.of(0), interpolation: "step" };
  return completeMotion({
    name: "baked",
    modelName: rig.name,
    duration,
    bones: bones.map(({ translation, rotation }, bone) => ({
      name: boneNames[bone],
      translation: translation.track("linear"),
      rotation: rotation.track("linear"),
      physics: off,
    })),
    morphs: morphs.map((weight, morph) => ({ name: morphNames[morph], weight: weight.track("linear") }))
      .filter(({ weight }, morph) => weight.values.some((value) => value !== (rig.morphs[morph].restWeight ?? 0))),
    ik: animator.snapshot().ik,
    visible: visible.track("step"),
  });
}
