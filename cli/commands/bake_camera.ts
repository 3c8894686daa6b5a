import { writeVmd } from "../../core/mod.ts";
import type { Motion } from "../../core/mod.ts";
import { saveFile } from "../../stage/output/mod.ts";
import { planScene } from "../../stage/scene/scene_plan.ts";
import { describe, sceneFiles } from "../describe.ts";
import { refuse } from "../failure.ts";
import { loadOptions } from "../flags.ts";
import type { LoadFlags, OutputFlags, SceneFlags } from "../flags.ts";
import type { Group } from "../groups.ts";
import { counted, say, warn } from "../terminal.ts";

/** MMD takes a camera only from a VMD that has nothing else, so the models' motions are not written with it. */
export async function bakeCamera(groups: Group[], flags: LoadFlags & OutputFlags & SceneFlags): Promise<void> {
  const { output, camera, turntable } = flags;
  if (!/\.vmd$/i.test(output)) refuse(`${output}: only a .vmd can hold a camera`);
  if (!turntable && camera !== "follow" && camera !== "direct") {
    refuse(`bake writes the camera that --camera follow, --camera direct or --turntable makes, and not "${camera}"`);
  }
  const files = sceneFiles(loadOptions(flags));
  const { settings } = await planScene(await describe(groups, flags, { files, unpacks: true }), files);
  const motion = settings.camera as Motion;
  await saveFile(output, writeVmd(motion, { onWarning: warn }));
  if (!flags.quiet) say(`Wrote ${output} (${counted(motion.camera!.fov.times.length, "camera key")})`);
}
