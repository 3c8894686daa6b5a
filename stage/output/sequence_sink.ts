import type { Image } from "../../core/image.ts";
import { saveFile } from "./draft.ts";
import type { StillOptions } from "./encode_still.ts";
import { Encoder } from "./encoder.ts";
import { framePath } from "./output_kind.ts";
import type { Sink } from "./sink.ts";

/** With a real GPU, encoding is the slow part. This many workers keep up with it at little cost in memory. */
const MAX_ENCODERS = 6;

/** Numbered pictures. Each appears whole, and those that are done stay when the job fails, for `resume`. */
export class SequenceSink implements Sink {
  readonly depth: number;
  readonly #pattern: string;
  readonly #still: StillOptions;
  readonly #encoders: Encoder[];
  readonly #saving = new Set<Promise<void>>();

  constructor(pattern: string, frameCount: number, still: StillOptions) {
    const length = Math.min(Math.max(navigator.hardwareConcurrency - 1, 1), MAX_ENCODERS, frameCount);
    this.#pattern = pattern;
    this.#still = still;
    this.#encoders = Array.from({ length }, () => new Encoder());
    this.depth = length * 2;
  }

  async write(image: Image, frame: number): Promise<void> {
    const bytes = await this.#encoders[frame % this.#encoders.length].still(image, this.#still);
    const saving = saveFile(framePath(this.#pattern, frame), bytes);
    this.#saving.add(saving);
    await saving.finally(() => this.#saving.delete(saving));
  }

  async finish(): Promise<void> {}

  async [Symbol.asyncDispose](): Promise<void> {
    for (const encoder of this.#encoders) encoder[Symbol.dispose]();
    await Promise.allSettled(this.#saving);
  }
}
