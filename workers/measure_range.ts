import { createAnimator } from "../anim/create_animator.ts";
import { emptyBox, includeBox, isEmptyBox, writeBounds } from "../core/bounds.ts";
import type { Motion } from "../core/motion.ts";
import type { Figure } from "./pose_service.ts";

const SAMPLES_A_SECOND = 15;
const LEAST_SAMPLES = 60;
const MOST_SAMPLES = 4000;

/** How far hair and cloth may swing out past their keyed places, as a share of the model's height. */
const SWING = 0.06;

/** A box, in model space, that holds a figure for the whole of its motions. Physics is allowed for, not simulated. */
export async function measureRange({ rig, extents }: Figure, motion: Motion[]): Promise<Float32Array> {
  using animator = await createAnimator(rig, { motion, physics: false, onWarning: () => {} });
  const { duration, pose } = animator;
  const samples = Math.min(Math.max(Math.ceil(duration * SAMPLES_A_SECOND), LEAST_SAMPLES), MOST_SAMPLES);
  const range = emptyBox();
  for (let sample = duration > 0 ? 0 : samples; sample <= samples; sample++) {
    animator.evaluate(duration * sample / samples);
    writeBounds(pose, extents);
    includeBox(range, pose.bounds);
  }
  if (rig.bodies.length > 0 && duration > 0 && !isEmptyBox(range)) {
    const swing = SWING * (range[4] - range[1]);
    range.set([range[0] - swing, range[1], range[2], range[3] + swing]);
  }
  return range;
}
