import { basename, extname } from "node:path";
import { OdoriError } from "../../core/errors.ts";

const KINDS = ["png", "gif", "mp4", "webm"] as const;

export type OutputKind = typeof KINDS[number] | "sequence";

/** `%d` or `%05d`, in the file's own name. */
const NUMBER_FIELD = /%(\d{0,2})d(?=[^\\/]*$)/;

/** What a path asks for, by its extension and whether it is a pattern. */
export function outputKind(path: string): OutputKind {
  const kind = KINDS.find((kind) => extname(path).toLowerCase() === `.${kind}`);
  if (!kind) {
    const problem = "an output must end in .png, .gif, .mp4 or .webm, or be a pattern such as out/%05d.png";
    throw new OdoriError("usage", problem, { file: path });
  }
  if (!NUMBER_FIELD.test(basename(path))) return kind;
  if (kind !== "png") throw new OdoriError("usage", "a pattern of numbered frames must end in .png", { file: path });
  return "sequence";
}

export function framePath(pattern: string, frame: number): string {
  return pattern.replace(NUMBER_FIELD, (_, digits) => String(frame).padStart(Number(digits), "0"));
}
