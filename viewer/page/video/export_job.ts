import type { Image } from "../../../mod.ts";
import type { ExportFormat, VideoShape } from "./formats.ts";
import type { Spool } from "./spool.ts";

/** Frames on their way to a file. */
export interface ExportJob extends VideoShape {
  readonly format: ExportFormat;
  /** Frame n shows time n / `fps`. */
  readonly frames: readonly number[];
  /** One for each frame. Each is the reader's to keep or move. */
  readonly images: AsyncIterable<Image>;
  readonly transparent: boolean;
  /** A sound file, and the time in the scene at which it starts. */
  readonly sound?: { bytes: Uint8Array; start: number };
  readonly file: Spool;
}
