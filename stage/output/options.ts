import type { FramesOptions } from "../stage.ts";

/** Options of `renderToFile`. */
export interface OutputOptions extends Omit<FramesOptions, "onTrace"> {
  /** The first time, in seconds. Default 0. */
  from?: number;
  /** The last time, inclusive. Default: the stage's duration. */
  to?: number;
  /** Frames in a second. Default 30. A GIF has 50 at most, since browsers slow down any that is faster. */
  fps?: number;
  /** The path of a sound track for a video. Its start is time 0, so a range gets its own part of it. */
  audio?: string;
  /** How many seconds later the sound starts. Below 0, its beginning is skipped. Default 0. */
  audioOffset?: number;
  /** Of a video, a JPEG or a WebP: from 1 for the smallest file to 100 for the best picture. */
  quality?: number;
  /** Renders only one of `count` consecutive parts of the range. `index` counts from 1. */
  shard?: { index: number; count: number };
  /** Skips what is already there: frames of a sequence, or else the whole file. */
  resume?: boolean;
  /** Called at the start, and as each frame is rendered. Skipped frames are not counted, and a traced one counts in fractions. */
  onProgress?: (progress: { done: number; total: number }) => void;
}
