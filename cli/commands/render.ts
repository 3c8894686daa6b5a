import { createStage, FRAME_RATE } from "../../mod.ts";
import { renderToFile } from "../../stage/output/mod.ts";
import type { OutputOptions } from "../../stage/output/mod.ts";
import { findFolder } from "../batch.ts";
import { refuse } from "../failure.ts";
import type { LoadFlags, OutputFlags, SceneFlags } from "../flags.ts";
import { takeSound } from "../groups.ts";
import type { Group } from "../groups.ts";
import { interruptionSignal } from "../interruption.ts";
import { loadOptions, loadPerformers } from "../performers.ts";
import { Progress } from "../progress.ts";
import { enter, readSettings } from "../scene.ts";
import { counted, warn } from "../terminal.ts";
import type { FrameRange } from "../values.ts";
import { renderThumbnails } from "./thumbnails.ts";

export interface RenderFlags
  extends LoadFlags, SceneFlags, OutputFlags, Pick<OutputOptions, "fps" | "audio" | "shard" | "resume"> {
  frame?: number;
  frames?: FrameRange;
  size?: { width: number; height: number };
  supersample?: number;
}

/** How far short of the next frame a range stops, in frames: too little for any frame rate to fit a picture in. */
const JUST_BEFORE = 1e-3;

export async function run(groups: Group[], flags: RenderFlags): Promise<void> {
  const signal = interruptionSignal();
  const { output, size, supersample, fps, shard, resume, audio = takeSound(groups) } = flags;
  const batch = await findFolder(groups);
  if (batch) {
    return renderThumbnails(batch.folder, { files: batch.others, flags: groups[0].flags }, { ...flags, audio, signal });
  }
  checkOutput(flags);

  using progress = new Progress("frames", flags);
  const options = loadOptions(flags, signal);
  const settings = await readSettings(flags, options);
  const performers = await loadPerformers(groups, options);
  await using stage = await createStage({ ...size, supersample, ...settings, onWarning: warn });
  await enter(stage, performers, flags);

  // The last frame of a loop would repeat its first.
  const isLoop = stage.actors.some((actor, at) => performers[at].flags.loop && actor.duration === stage.duration);
  const end = Math.max(0, Math.round(stage.duration * FRAME_RATE) - (isLoop ? 1 : 0));
  await renderToFile(stage, output, {
    ...timesOf(flags, end),
    fps,
    audio,
    shard,
    resume,
    signal,
    onProgress: progress.update,
  });
  if (progress.total === 0) return progress.finish(`Found nothing left to write to ${output}`);
  progress.finish(`Wrote ${output} (${counted(progress.total, "frame")}, ${stage.width}x${stage.height})`);
}

/** The mistakes that can be told before anything is loaded. */
function checkOutput({ output, frames }: RenderFlags): void {
  if (!/\.(png|gif|mp4|webm)$/i.test(output)) {
    refuse(`${output}: an output must end in .png, .gif, .mp4 or .webm, or be a pattern such as out/%05d.png`);
  }
  if (frames && frames.last !== frames.first && /\.png$/i.test(output) && !/%\d*d/.test(output)) {
    refuse(`${output} holds one frame: use --frame N, or a pattern such as out/%05d.png`);
  }
}

/** Each frame lasts until the next, so at any frame rate 0-99 and 100-199 together are 0-199. */
function timesOf({ frame, frames }: RenderFlags, end: number): { from: number; to: number } {
  if (frame !== undefined) return { from: frame / FRAME_RATE, to: frame / FRAME_RATE };
  const { first = 0, last = end } = frames ?? {};
  if (first > last) refuse(`the motion ends at frame ${end}, before frame ${first}`);
  return { from: first / FRAME_RATE, to: (Math.floor(last) + 1 - JUST_BEFORE) / FRAME_RATE };
}
