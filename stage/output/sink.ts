import type { Image } from "../../core/image.ts";

/** Where frames go. Disposal stops its work and removes whatever is unfinished. */
export interface Sink extends AsyncDisposable {
  /** How many writes may be pending while the next frame is rendered. */
  readonly depth: number;
  /** Takes over the image's memory. Calls come in order, and do not wait for each other. */
  write(image: Image, frame: number): Promise<void>;
  /** Completes the output, once every write has finished. */
  finish(): Promise<void>;
}
