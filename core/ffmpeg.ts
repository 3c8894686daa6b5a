/** How to get the program that Odori leaves video and compressed sound to, outside a browser. */
export const INSTALL_FFMPEG = "Install it (apt install ffmpeg, brew install ffmpeg or winget install ffmpeg)";

/** The first lines of what ffmpeg printed, less their tags. The cause comes first, and what follows from it after. */
export function ffmpegComplaint(log: string): string {
  return log.replace(/^(\[[^\]]*\] )+/gm, "").split(/\r?\n/).filter(Boolean).slice(0, 3).join("; ");
}
