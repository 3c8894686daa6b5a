import { basename, extname } from "node:path";
import { OdoriError } from "../../core/errors.ts";

const KINDS = {
  png: "png",
  jpg: "jpeg",
  jpeg: "jpeg",
  webp: "webp",
  gif: "gif",
  mp4: "mp4",
  webm: "webm",
  mov: "mov",
} as const;

export type StillFormat = "png" | "jpeg" | "webp";
export type VideoFormat = "mp4" | "webm" | "mov";

/** A file's format, and whether there is one of them for each frame. */
export interface OutputKind {
  readonly format: StillFormat | VideoFormat | "gif";
  readonly isSequence: boolean;
}

export const isStill = (format: OutputKind["format"]): format is StillFormat =>
  ["png", "jpeg", "webp"].includes(format);
export const isVideo = (format: OutputKind["format"]): format is VideoFormat => format !== "gif" && !isStill(format);

/** `%d` or `%05d`, in the file's own name. */
const NUMBER_FIELD = /%(\d{0,2})d(?=[^\\/]*$)/;

/** What a path asks for, by its extension and whether it is a pattern. */
export function outputKind(path: string): OutputKind {
  const extension = extname(path).slice(1).toLowerCase(), isSequence = NUMBER_FIELD.test(basename(path));
  if (!Object.hasOwn(KINDS, extension)) {
    const problem =
      "an output must end in .png, .jpg, .webp, .gif, .mp4, .webm or .mov, or be a pattern such as out/%05d.png";
    throw new OdoriError("usage", problem, { file: path });
  }
  const format = KINDS[extension as keyof typeof KINDS];
  if (isSequence && !isStill(format)) {
    throw new OdoriError("usage", "a pattern of numbered frames must end in .png, .jpg or .webp", { file: path });
  }
  return { format, isSequence };
}

export function framePath(pattern: string, frame: number): string {
  return pattern.replace(NUMBER_FIELD, (_, digits) => String(frame).padStart(Number(digits), "0"));
}
