import { OdoriError } from "../errors.ts";
import type { Model } from "../model.ts";
import type { Motion } from "../motion.ts";

/** The motion of a file that has one clip or several: the first, under the file's name. */
export function motionOfClips(clips: readonly Motion[], file: string): Motion {
  return { ...clips[0], name: file.replace(/^.*[\\/]/, ""), clips };
}

/** A glTF's clips, as a motion for other models. */
export function motionOfModel({ clips, warnings }: Model, file: string): Motion {
  if (clips.length === 0) throw new OdoriError("format", "is a model, not a motion: it has no clips", { file });
  const { bindsByName: _, ...skeleton } = clips[0].skeleton!;
  return { ...motionOfClips(clips.map((clip) => ({ ...clip, skeleton })), file), warnings };
}

/** Whether a glTF has nothing to show, and is only there for its clips. */
export function isOnlyClips({ mesh, clips }: Model): boolean {
  return mesh.vertexCount === 0 && clips[0]?.skeleton !== undefined;
}
