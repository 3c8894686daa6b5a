import type { VideoCodec } from "./mediabunny.ts";

/** A kind of file that the page can write a range of frames to. */
export interface ExportFormat {
  readonly name: string;
  readonly extension: "mp4" | "webm" | "gif" | "zip";
  readonly type: string;
  /** A video's. */
  readonly codec?: VideoCodec;
  readonly keepsAlpha: boolean;
}

const mp4 = { extension: "mp4", type: "video/mp4", keepsAlpha: false } as const;
const webm = { extension: "webm", type: "video/webm", keepsAlpha: true } as const;

/** Those that play in the most places come first. */
export const FORMATS: readonly ExportFormat[] = [
  { ...mp4, name: "MP4 (H.264)", codec: "avc" },
  { ...webm, name: "WebM (VP9)", codec: "vp9" },
  { ...mp4, name: "MP4 (H.265)", codec: "hevc" },
  { ...mp4, name: "MP4 (AV1)", codec: "av1" },
  { ...webm, name: "WebM (VP8)", codec: "vp8" },
  { name: "GIF", extension: "gif", type: "image/gif", keepsAlpha: true },
  { name: "PNG sequence (zip)", extension: "zip", type: "application/zip", keepsAlpha: true },
];

/** The quality of a scene that names none, as in the command's videos. */
export const USUAL_QUALITY = 80;

export interface VideoShape {
  width: number;
  height: number;
  fps: number;
  /** From 1 to 100. */
  quality: number;
}
