import type { Image } from "../../core/image.ts";
import { kindOfName } from "../../core/file_kinds.ts";
import type { SceneFiles } from "../../core/scene/scene_files.ts";
import type { MovingPicture } from "../backdrop/backdrop.ts";

/** A picture, or a video that has to be disposed of. */
export async function openBackdrop(
  path: string,
  { files, fps }: { files: SceneFiles; fps: number },
): Promise<Image | MovingPicture & AsyncDisposable> {
  if (kindOfName(path) !== "video") return files.image(path);
  const read = (): Promise<Uint8Array> => files.bytes(path);
  if (typeof document !== "undefined") {
    return (await import("../backdrop/element_video.ts")).ElementVideo.open(path, await read());
  }
  return (await import("../backdrop/ffmpeg_video.ts")).FfmpegVideo.open(path, { fps, read });
}
