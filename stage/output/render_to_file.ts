import { OdoriError } from "../../core/errors.ts";
import type { Image } from "../../core/image.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import { FailureLatch } from "../failure_latch.ts";
import type { Stage } from "../stage.ts";
import { causeOf, Draft, isSaved } from "./draft.ts";
import { encodeStill } from "./encode_still.ts";
import type { StillOptions } from "./encode_still.ts";
import { planFrames } from "./frame_plan.ts";
import { MAX_GIF_FPS } from "./gif/gif_encoder.ts";
import { GifSink } from "./gif_sink.ts";
import type { OutputOptions } from "./options.ts";
import { framePath, isStill, isVideo, outputKind } from "./output_kind.ts";
import type { OutputKind, VideoFormat } from "./output_kind.ts";
import { SequenceSink } from "./sequence_sink.ts";
import type { Sink } from "./sink.ts";
import { VideoSink } from "./video_sink.ts";

/** A job whose frames are settled. */
interface RenderJob extends OutputOptions {
  stage: Stage;
  path: string;
  fps: number;
  frames: number[];
}

/**
 * Renders a stage to a file, whose name decides the kind:
 *
 * - `.png`, `.jpg` or `.webp`: one picture, at `from`.
 * - A pattern such as `out/%05d.png`: a picture for each frame. Frame n shows time n / `fps`, whatever the range.
 * - `.gif`: a looping animation.
 * - `.mp4`, `.webm` or `.mov`: a video, made by the ffmpeg program. WebM and MOV, which is ProRes 4444, keep alpha.
 *
 * Each file appears whole or not at all, and an earlier one is kept until then. Folders are made as needed.
 *
 * ```ts
 * import { createDance, createDancer, createStage } from "../../mod.ts";
 * import { renderToFile } from "./mod.ts";
 *
 * await using stage = await createStage({ width: 160, height: 90 });
 * await stage.add(createDancer(), { motion: createDance() });
 * await renderToFile(stage, "out/dance.gif", { to: 0.2 });
 * ```
 */
export async function renderToFile(stage: Stage, path: string, options: OutputOptions = {}): Promise<void> {
  const kind = outputKind(path), { format, isSequence } = kind, { quality } = options;
  const { from = 0, to = Math.max(stage.duration, from), resume, signal } = options;
  const fps = Math.min(options.fps ?? FRAME_RATE, format === "gif" ? MAX_GIF_FPS : Infinity);
  const frames = planFrames({ ...options, from, to: isStill(format) && !isSequence ? from : to, fps });
  const job = { ...options, stage, path, fps, frames };
  await checkJob(job, kind);
  signal?.throwIfAborted();
  if (isSequence && isStill(format)) return renderSequence(job, { format, quality });
  if (resume && await isSaved(path)) return;

  await using draft = await Draft.open(path);
  if (isStill(format)) {
    await draft.append(await encodeStill(await renderPicture(job, from), { format, quality }));
    job.onProgress?.({ done: 1, total: 1 });
  } else {
    await using sink = openSink(job, format, draft);
    await pour(job, sink);
  }
  signal?.throwIfAborted();
  await draft.commit();
}

async function checkJob(
  { stage, path, frames, audio, audioOffset = 0, quality = 1, shard }: RenderJob,
  { format, isSequence }: OutputKind,
): Promise<void> {
  const refuse = (problem: string): never => {
    throw new OdoriError("usage", problem, { file: path });
  };
  if (isStill(format) && !isSequence && shard) {
    refuse("one picture cannot be sharded: use a pattern such as out/%05d.png");
  }
  if (!isSequence && frames.length === 0) refuse("this shard has no frames: use fewer shards");
  if (format === "mp4" && stage.background[3] < 1) refuse("MP4 has no transparency: use .webm, .mov, .gif or .png");
  if (format === "jpeg" && stage.background[3] < 1) refuse("JPEG has no transparency: use .png or .webp");
  if (!(quality >= 1 && quality <= 100)) refuse(`the quality must be from 1 to 100, not ${quality}`);
  if (!Number.isFinite(audioOffset)) refuse(`the sound's offset must be a number of seconds, not ${audioOffset}`);
  if (audio === undefined) return;
  if (!isVideo(format)) refuse("only .mp4, .webm and .mov can have audio");
  await Deno.stat(audio).catch((error) => {
    throw new OdoriError("io", `cannot be read: ${causeOf(error)}`, { file: audio, cause: error });
  });
}

async function renderPicture({ stage, update, signal, onProgress }: RenderJob, time: number): Promise<Image> {
  onProgress?.({ done: 0, total: 1 });
  const onTrace = (share: number): void => void (share < 1 && onProgress?.({ done: share, total: 1 }));
  return (await Array.fromAsync(stage.frames([time], { update, signal, onTrace })))[0];
}

async function renderSequence(job: RenderJob, still: StillOptions): Promise<void> {
  const frames: number[] = [];
  for (const frame of job.frames) if (!job.resume || !await isSaved(framePath(job.path, frame))) frames.push(frame);
  await using sink = new SequenceSink(job.path, frames.length, still);
  await pour({ ...job, frames }, sink);
}

function openSink(
  { stage, path, fps, frames, audio, audioOffset = 0, quality }: RenderJob,
  format: "gif" | VideoFormat,
  draft: Draft,
): Sink {
  const { width, height } = stage, transparent = stage.background[3] < 1;
  if (format === "gif") return new GifSink(draft, { fps, transparent });
  const sound = audio === undefined
    ? undefined
    : { path: audio, start: frames[0] / fps - audioOffset, duration: frames.length / fps };
  return new VideoSink(draft, { name: path, format, width, height, fps, transparent, quality, audio: sound });
}

/** Rendering and writing overlap. Only `depth` frames lie between them, so memory is flat however long the job. */
async function pour({ stage, fps, frames, update, signal, onProgress }: RenderJob, sink: Sink): Promise<void> {
  const { width, height } = stage, total = frames.length;
  const latch = new FailureLatch(), writes: Promise<void>[] = [];
  let done = 0;
  onProgress?.({ done, total });
  const onTrace = (share: number): void => void (share < 1 && onProgress?.({ done: done + share, total }));
  for await (const image of stage.frames(frames.map((frame) => frame / fps), { update, signal, onTrace })) {
    if (image.width !== width || image.height !== height) {
      throw new OdoriError("usage", "The stage was resized while it was being rendered to a file");
    }
    const write = sink.write(image, frames[done++]);
    write.catch((error) => latch.trip(error));
    writes.push(write);
    if (writes.length > sink.depth) await latch.guard(writes.shift()!, signal);
    latch.check();
    onProgress?.({ done, total });
  }
  await latch.guard(Promise.all(writes), signal);
  await latch.guard(sink.finish(), signal);
}
