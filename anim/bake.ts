import { distinctNames } from "../core/formats/mmd/stand_in_names.ts";
import type { Rig } from "../core/model.ts";
import { completeMotion, FRAME_RATE } from "../core/motion.ts";
import type { Motion, Track } from "../core/motion.ts";
import type { AnimatorOptions } from "./animator.ts";
import { createAnimator } from "./create_animator.ts";

/** Options of `bakeMotion`. */
export interface BakeOptions extends Pick<AnimatorOptions, "physics" | "onWarning"> {
  /** Stops the work, and makes it reject with the signal's reason. */
  signal?: AbortSignal;
  /** Told how many frames are done. */
  onProgress?: (progress: { done: number; total: number }) => void;
}

/** The thread is given up this often, so that a signal can be heard. */
const FRAMES_A_TURN = 60;

/**
 * The result of playing a motion, IK and physics included, as plain keys on MMD's frames. It switches IK and physics
 * off, so that other programs play it the same.
 */
export async function bakeMotion(
  rig: Rig,
  motion: Motion | readonly Motion[],
  { physics, onWarning = console.warn, signal, onProgress }: BakeOptions = {},
): Promise<Motion> {
  using animator = await createAnimator(rig, { motion, physics, onWarning });
  const total = Math.ceil(animator.duration * FRAME_RATE - 1e-3) + 1;
  const bones = rig.bones.map(() => ({ translation: new Recorder(), rotation: new Recorder() }));
  const morphs = rig.morphs.map(() => new Recorder()), visible = new Recorder();

  for (let frame = 0; frame < total; frame++) {
    if (frame % FRAMES_A_TURN === 0) await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
    const time = frame / FRAME_RATE;
    animator.evaluate(time);
    const pose = animator.snapshot();
    pose.bones.forEach(({ translation, rotation }, bone) => {
      bones[bone].translation.record(time, translation!.values);
      bones[bone].rotation.record(time, rotation!.values);
    });
    pose.morphs.forEach(({ weight }, morph) => morphs[morph].record(time, weight.values));
    visible.record(time, animator.pose.visible);
    onProgress?.({ done: frame + 1, total });
  }

  const boneNames = distinctNames(rig.bones), morphNames = distinctNames(rig.morphs);
  const off: Track = { times: Float64Array.of(0), values: Float32Array.of(0), interpolation: "step" };
  const baked = completeMotion({
    name: "baked",
    modelName: rig.name,
    duration: (total - 1) / FRAME_RATE,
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

  const ownNames = new Set([...rig.bones, ...rig.morphs].map(({ name }) => name));
  const standIns = [...baked.bones, ...baked.morphs].map(({ name }) => name).filter((name) => !ownNames.has(name));
  if (standIns.length > 0) {
    const problem = `a VMD cannot tell ${standIns.length} of its names from others`;
    onWarning(`${rig.name}: ${problem}, so their tracks go by names that only Odori plays, such as "${standIns[0]}"`);
  }
  return baked;
}

/** Values this close are the same: a hundredth of what could show, and more than rounding gives. */
const STILL = 1e-5;

/** Collects one track. A value that stands still keeps only the keys at the two ends of its run. */
class Recorder {
  readonly #times: number[] = [];
  readonly #values: number[] = [];
  /** Whether the last key only repeats the one before it. */
  #isHolding = false;

  record(time: number, value: Float32Array): void {
    const last = this.#values.length - value.length;
    const isSame = last >= 0 && value.every((part, index) => Math.abs(part - this.#values[last + index]) <= STILL);
    if (isSame && this.#isHolding) {
      this.#times[this.#times.length - 1] = time;
    } else {
      this.#times.push(time);
      this.#values.push(...value);
    }
    this.#isHolding = isSame;
  }

  track(interpolation: Track["interpolation"]): Track {
    return { times: Float64Array.from(this.#times), values: Float32Array.from(this.#values), interpolation };
  }
}
