import { bakeGlb, bakeMotion, bakeVrma } from "../../anim/mod.ts";
import { writeVmd } from "../../core/mod.ts";
import { flagName } from "../../core/scene/mod.ts";
import { saveFile } from "../../stage/output/mod.ts";
import { describeActor } from "../describe.ts";
import { refuse } from "../failure.ts";
import { CAMERA_FLAGS, loadOptions } from "../flags.ts";
import type { LoadFlags, OutputFlags, SceneFlags } from "../flags.ts";
import type { Group } from "../groups.ts";
import { interruptionSignal } from "../interruption.ts";
import { Progress } from "../progress.ts";
import { counted, warn } from "../terminal.ts";

const BAKERS: [RegExp, typeof bakeGlb][] = [
  [/\.vmd$/i, async (...args) => writeVmd(await bakeMotion(...args), { onWarning: warn })],
  [/\.vrma$/i, bakeVrma],
  [/\.glb$/i, bakeGlb],
];

export async function run(groups: Group[], flags: LoadFlags & OutputFlags & SceneFlags): Promise<void> {
  const { output } = flags;
  if (flags.camera !== undefined || flags.turntable) {
    return (await import("./bake_camera.ts")).bakeCamera(groups, flags);
  }
  const idle = CAMERA_FLAGS.find((key) => flags[key] !== undefined);
  if (idle) refuse(`--${flagName(idle)} is for baking a camera: give --camera follow, --camera direct or --turntable`);
  const bake = BAKERS.find(([pattern]) => pattern.test(output))?.[1] ??
    refuse(`${output}: bake writes a motion, so the output must end in .vmd, .vrma or .glb`);
  const signal = interruptionSignal();
  using progress = new Progress("frames", flags);
  const { model, calls, actor, ...described } = await describeActor(groups, flags, loadOptions(flags, signal));
  const physics = described.physics && { ground: actor.groundCollision };
  if (calls.some(({ at }) => at > 0)) refuse("bake takes motions that all start at 0");
  const motions = calls.flatMap(({ motions }) => motions);
  if (motions.length === 0) refuse("give a motion to bake, after the model");
  await saveFile(output, await bake(model, motions, { physics, signal, onProgress: progress.update, onWarning: warn }));
  progress.finish(`Wrote ${output} (${counted(progress.total, "frame")})`);
}
