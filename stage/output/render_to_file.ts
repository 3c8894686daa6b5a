import { OdoriError } from "../../core/errors.ts";
import { encodePng } from "../../core/images/png/encode.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import { FailureLatch } from "../failure_latch.ts";
import type { Stage } from "../stage.ts";
import { causeOf, Draft, isSaved } from "./draft.ts";
import { planFrames } from "./frame_plan.ts";
import { MAX_GIF_FPS } from "./gif/gif_encoder.ts";
import { GifSink } from "./gif_sink.ts";
import type { OutputOptions } from "./options.ts";
import { framePath, outputKind } from "./output_kind.ts";
import type { OutputKind } from "./output_kind.ts";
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
 * - `.png`: one picture, at `from`.
 * - A pattern such as `out/%05d.png`: a picture for each frame. Frame n shows time n / `fps`, whatever the range.
 * - `.gif`: a looping animation.
 * - `.mp4` or `.webm`: a video, made by the ffmpeg program. WebM keeps a transparent background.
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
  const kind = outputKind(path);
  const { from = 0, to = Math.max(stage.duration, from), resume, signal } = options;
  const fps = Math.min(options.fps ?? FRAME_RATE, kind === "gif" ? MAX_GIF_FPS : Infinity);
  const frames = planFrames({ ...options, from, to: kind === "png" ? from : to, fps });
  const job = { ...options, stage, path, fps, frames };
  await checkJob(job, kind);
  signal?.throwIfAborted();
  if (kind === "sequence") return renderSequence(job);
  if (resume && await isSaved(path)) return;

  await using draft = await Draft.open(path);
  if (kind === "png") {
    await renderPicture(job, from, draft);
  } else {
    await using sink = openSink(job, kind, draft);
    await pour(job, sink);
  }
  signal?.throwIfAborted();
  await draft.commit();
}

async function checkJob({ stage, path, frames, audio, shard }: RenderJob, kind: OutputKind): Promise<void> {
  const refuse = (problem: string): never => {
    throw new OdoriError("usage", problem, { file: path });
  };
  if (kind === "png" && shard) refuse("one picture cannot be sharded: use a pattern such as out/%05d.png");
  if (kind !== "sequence" && frames.length === 0) refuse("this shard has no frames: use fewer shards");
  if (kind === "mp4" && stage.background[3] < 1) refuse("MP4 has no transparency: use .webm, .gif or .png");
  if (audio === undefined) return;
  if (kind !== "mp4" && kind !== "webm") refuse("only .mp4 and .webm can have audio");
  await Deno.stat(audio).catch((error) => {
    throw new OdoriError("io", `cannot be read: ${causeOf(error)}`, { file: audio, cause: error });
  });
}

async function renderPicture(
  { stage, update, signal, onProgress }: RenderJob,
  time: number,
  draft: Draft,
): Promise<void> {
  onProgress?.({ done: 0, total: 1 });
  const onTrace = (share: number): void => void (share < 1 && onProgress?.({ done: share, total: 1 }));
  for await (const image of stage.frames([time], { update, signal, onTrace })) {
    await draft.append(await encodePng(image));
  }
  onProgress?.({ done: 1, total: 1 });
}

async function renderSequence(job: RenderJob): Promise<void> {
  const frames: number[] = [];
  for (const frame of job.frames) if (!job.resume || !await isSaved(framePath(job.path, frame))) frames.push(frame);
  await using sink = new SequenceSink(job.path, frames.length);
  await pour({ ...job, frames }, sink);
}

function openSink({ stage, path, fps, frames, audio }: RenderJob, format: "gif" | "mp4" | "webm", draft: Draft): Sink {
  const { width, height } = stage, transparent = stage.background[3] < 1;
  if (format === "gif") return new GifSink(draft, { fps, transparent });
  const sound = audio === undefined
    ? undefined
    : { path: audio, start: frames[0] / fps, duration: frames.length / fps };
  return new VideoSink(draft, { name: path, format, width, height, fps, transparent, audio: sound });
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
