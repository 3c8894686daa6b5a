import { OdoriError } from "../../core/errors.ts";
import type { Image } from "../../core/image.ts";
import type { Draft } from "./draft.ts";
import { Encoder } from "./encoder.ts";
import type { Problem } from "./encoder_worker.ts";
import { ffmpegArguments } from "./ffmpeg_arguments.ts";
import type { VideoOptions } from "./ffmpeg_arguments.ts";
import type { Sink } from "./sink.ts";

/**
 * A video, encoded by ffmpeg. A worker feeds it: a pipe holds only a sliver of a frame, and so would stand
 * empty whenever the main thread waits for the GPU.
 */
export class VideoSink implements Sink {
  readonly depth = 3;
  readonly #name: string;
  readonly #draft: Draft;
  readonly #args: string[];
  readonly #encoder = new Encoder();

  constructor(draft: Draft, { name, ...options }: VideoOptions & { name: string }) {
    this.#name = name;
    this.#draft = draft;
    this.#args = ffmpegArguments(draft.path, options);
  }

  async write(image: Image): Promise<void> {
    this.#check(await this.#encoder.video(image, this.#args));
  }

  async finish(): Promise<void> {
    this.#check(await this.#encoder.call((service) => service.finishVideo()));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    // If the worker is dead, Deno has ended its children.
    await this.#encoder.call((service) => service.killVideo()).catch(() => {});
    this.#encoder[Symbol.dispose]();
  }

  #check(problem: Problem): void {
    if (problem === undefined) return;
    throw new OdoriError("dependency", problem.replaceAll(this.#draft.path, this.#name), { file: this.#name });
  }
}
