import { createAnimator } from "../../anim/mod.ts";
import { FRAME_RATE } from "../../core/mod.ts";
import { applyControls, startMotions } from "../../stage/scene/actor_controls.ts";
import { describeActor } from "../describe.ts";
import { loadOptions } from "../flags.ts";
import type { LoadFlags } from "../flags.ts";
import type { Group } from "../groups.ts";
import { print, warn } from "../terminal.ts";

interface PoseFlags extends LoadFlags {
  frames?: number[];
  physics?: boolean;
}

export async function run(groups: Group[], { frames = [0], ...flags }: PoseFlags): Promise<void> {
  const loaded = await describeActor(groups, flags, loadOptions(flags)), { model, actor, physics } = loaded;
  using animator = await createAnimator(model, { motion: [], physics, onWarning: warn });
  startMotions(animator, loaded);
  applyControls(animator, model, { actor });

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
