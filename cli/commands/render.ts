import { existsSync } from "node:fs";
import { extname } from "node:path";
import { parseFrameRange } from "../../core/scene/mod.ts";
import type { SceneFiles } from "../../core/scene/mod.ts";
import { openScene } from "../../mod.ts";
import { planFrames } from "../../stage/output/frame_plan.ts";
import { renderToFile } from "../../stage/output/mod.ts";
import { ImagePool } from "../../workers/image_pool.ts";
import { findFolder } from "../batch.ts";
import { describe, sceneFiles } from "../describe.ts";
import { refuse } from "../failure.ts";
import { loadOptions } from "../flags.ts";
import type { Group } from "../groups.ts";
import { interruptionSignal } from "../interruption.ts";
import { Progress } from "../progress.ts";
import { kindOfOutput } from "../render_flags.ts";
import type { RenderFlags } from "../render_flags.ts";
import { checkSceneName, saveScene } from "../save_scene.ts";
import { counted, warn } from "../terminal.ts";
import { renderThumbnails } from "./thumbnails.ts";

export async function run(groups: Group[], flags: RenderFlags): Promise<void> {
  const signal = interruptionSignal();
  const batch = await findFolder(groups);
  if (batch) return renderThumbnails(batch.folder, { ...groups[0], files: batch.others }, { ...flags, signal });
  checkOutput(flags);

  using progress = new Progress("frames", flags);
  const { output, shard, resume } = flags, kind = kindOfOutput(output);
  using images = new ImagePool();
  const files = sceneFiles({ ...loadOptions(flags, signal), decodeImage: images.decode });
  const description = await describe(groups, flags, { files, unpacks: kind !== "still" || flags.frame !== undefined });
  await using scene = await openScene(description, files.options);
  images[Symbol.dispose](); // Its workers would hold memory through the whole video.
  if (flags.saveScene !== undefined) await saveScene(description, flags.saveScene, files);

  await using leftovers = new AsyncDisposableStack();
  const { stage, time } = scene, sound = description.audio;
  if (sound !== undefined && kind !== "video") warn(`only .mp4, .webm and .mov have sound, so ${sound} is left out`);
  if (flags.quality !== undefined && /\.(png|gif)$/i.test(output)) warn(`--quality does nothing to ${output}`);
  await renderToFile(stage, output, {
    ...kind === "still" ? { from: time, to: time } : scene.range,
    audio: sound !== undefined && kind === "video" ? await onDisk(sound, files, leftovers) : undefined,
    audioOffset: description.audioOffset,
    quality: description.quality,
    shard,
    resume,
    signal,
    onProgress: progress.update,
  });
  const isSequence = kind === "silent" && !/\.gif$/i.test(output);
  const planned = isSequence ? planFrames({ ...scene.range, shard }).length : 1;
  const skipped = resume && (isSequence || progress.total === 0) ? planned - progress.total : 0;
  const note = skipped > 0 ? `; skipped ${counted(skipped, isSequence ? "frame" : "file")} already there` : "";
  if (progress.total === 0) return progress.finish(`Found nothing left to write to ${output}${note}`);
  progress.finish(`Wrote ${output} (${counted(progress.total, "frame")}, ${stage.width}x${stage.height}${note})`);
}

/** The mistakes that can be told before anything is loaded. */
function checkOutput({ output, frame, frames = "0", saveScene }: RenderFlags): void {
  checkSceneName(saveScene);
  const kind = kindOfOutput(output), { first, last } = parseFrameRange(frames)!;
  if (!kind) {
    refuse(
      `${output}: an output must end in .png, .jpg, .webp, .gif, .mp4, .webm or .mov, or be a pattern such as out/%05d.png`,
    );
  }
  if (kind === "still" && frame === undefined && last !== first) {
    refuse(`${output} holds one frame: use --frame N, or a pattern such as out/%05d.png`);
  }
}

/** ffmpeg reads only plain files, so a sound in a zip or on a server is copied to one. */
async function onDisk(sound: string, files: SceneFiles, leftovers: AsyncDisposableStack): Promise<string> {
  if (existsSync(sound)) return sound;
  const bytes = await files.bytes(sound);
  const copy = await Deno.makeTempFile({ prefix: "odori-", suffix: extname(sound).replace(/[^\w.].*/, "") });
  leftovers.defer(() => Deno.remove(copy));
  await Deno.writeFile(copy, bytes);
  return copy;
}
