import { createAnimator } from "../../anim/mod.ts";
import { FRAME_RATE } from "../../core/mod.ts";
import type { LoadFlags } from "../flags.ts";
import type { Group } from "../groups.ts";
import { control, loadOptions, loadPerformer } from "../performers.ts";
import { print, warn } from "../terminal.ts";

interface PoseFlags extends LoadFlags {
  frames?: number[];
  physics: boolean;
}

export async function run(groups: Group[], { frames = [0], physics, ...flags }: PoseFlags): Promise<void> {
  const performer = await loadPerformer(groups, loadOptions(flags));
  const { model, motions: motion, flags: { loop } } = performer;
  using animator = await createAnimator(model, { motion, physics, loop, onWarning: warn });
  control(animator, performer);

  // MMD's files are left-handed, and were mirrored on loading.
  const handedness = model.format === "pmx" || model.format === "pmd" ? -1 : 1;
  const poses = new Map<number, number[][]>();
  // In order, so that physics runs through the motion only once.
  for (const frame of frames.toSorted((one, other) => one - other)) {
    animator.evaluate(frame / FRAME_RATE);
    poses.set(
      frame,
      model.bones.map((_, bone) => {
        const [x, y, z] = animator.boneMatrix(bone).subarray(12);
        return [x, y, z * handedness].map(shortest);
      }),
    );
  }
  print(JSON.stringify({
    bones: model.bones.map(({ name }) => name),
    frames: frames.map((frame) => ({ frame, positions: poses.get(frame) })),
  }));
}

/** Nine digits tell every 32-bit float from its neighbours, and the rest would be noise. */
function shortest(value: number): number {
  return Number(value.toPrecision(9));
}
