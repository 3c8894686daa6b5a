import type { SceneFiles } from "../../../core/scene/mod.ts";
import { openScene } from "../../../mod.ts";
import type { Image, SceneDescription } from "../../../mod.ts";
import { planFrames } from "../../../stage/output/frame_plan.ts";
import { MAX_GIF_FPS } from "../../../stage/output/gif/gif_encoder.ts";
import { USUAL_QUALITY } from "./formats.ts";
import type { ExportFormat } from "./formats.ts";
import { openSpool } from "./spool.ts";
import { writeGif, writeSequence } from "./write_pictures.ts";
import { writeVideo } from "./write_video.ts";

const WRITERS = { mp4: writeVideo, webm: writeVideo, gif: writeGif, zip: writeSequence };

export interface ExportOptions {
  format: ExportFormat;
  files: SceneFiles;
  signal: AbortSignal;
  /** A traced frame counts in fractions. `image` is a frame that is done, and is valid only during the call. */
  onProgress(progress: { done: number; total: number; image?: Image }): void;
}

/** Renders a scene's range as `render` does: on a stage of its own, frame by frame, with physics from time 0. */
export async function exportScene(description: SceneDescription, options: ExportOptions): Promise<Blob> {
  const { format, files, signal, onProgress } = options,
    { audio, audioOffset = 0, quality = USUAL_QUALITY } = description;
  await using scene = await openScene(description, { ...files.options, signal });
  const { stage, stage: { width, height }, range } = scene, transparent = stage.background[3] < 1;
  const fps = Math.min(range.fps, format.extension === "gif" ? MAX_GIF_FPS : Infinity);
  const frames = planFrames({ ...range, fps });
  async function* images(): AsyncGenerator<Image> {
    let done = 0;
    const onTrace = (share: number): void =>
      void (share < 1 && onProgress({ done: done + share, total: frames.length }));
    for await (const image of stage.frames(frames.map((frame) => frame / fps), { signal, onTrace })) {
      onProgress({ done: ++done, total: frames.length, image });
      yield image;
    }
  }

  const sound = format.codec && audio ? { bytes: await files.bytes(audio), start: audioOffset } : undefined;
  const file = await openSpool();
  try {
    const job = { format, quality, width, height, fps, frames, images: images(), transparent, sound, file };
    await WRITERS[format.extension](job);
    signal.throwIfAborted();
    return new Blob([await file.finish()], { type: format.type });
  } catch (error) {
    await file.discard();
    throw error;
  }
}
