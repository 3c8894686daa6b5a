import type { Image } from "../../core/image.ts";
import { TaskQueue } from "../../core/task_queue.ts";
import type { Draft } from "./draft.ts";
import { Encoder } from "./encoder.ts";
import { GIF_TRAILER } from "./gif/gif_encoder.ts";
import type { GifOptions } from "./gif/gif_encoder.ts";
import type { Sink } from "./sink.ts";

/** A looping GIF, encoded in a worker and written as it comes. */
export class GifSink implements Sink {
  readonly depth = 3;
  readonly #encoder = new Encoder();
  readonly #draft: Draft;
  readonly #options: GifOptions;
  readonly #appends = new TaskQueue();

  constructor(draft: Draft, options: GifOptions) {
    this.#draft = draft;
    this.#options = options;
  }

  write(image: Image): Promise<void> {
    const encoded = this.#encoder.gif(image, this.#options);
    encoded.catch(() => {}); // Awaited in its turn.
    return this.#appends.run(async () => this.#draft.append(await encoded));
  }

  finish(): Promise<void> {
    return this.#draft.append(GIF_TRAILER);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#encoder[Symbol.dispose]();
    await this.#appends.run(() => {});
  }
}
