import type { OutputOptions } from "../stage/output/mod.ts";
import type { LoadFlags, OutputFlags, SceneFlags } from "./flags.ts";

export type RenderFlags = LoadFlags & SceneFlags & OutputFlags & Pick<OutputOptions, "shard" | "resume">;

/** What an output's name asks for, or undefined if it is no file that `render` writes. */
export function kindOfOutput(output: string): "still" | "silent" | "video" | undefined {
  if (/\.(mp4|webm|mov)$/i.test(output)) return "video";
  if (/\.gif$|%\d{0,2}d[^\\/]*\.(png|jpe?g|webp)$/i.test(output)) return "silent";
  return /\.(png|jpe?g|webp)$/i.test(output) ? "still" : undefined;
}
