// The entry of a worker that encodes pictures, so that the main thread only renders.
import { messageOf } from "../../core/errors.ts";
import type { Image } from "../../core/image.ts";
import { expose, transfer } from "../../workers/comlink.ts";
import { Service } from "../../workers/worker_link.ts";
import { encodeStill } from "./encode_still.ts";
import type { StillOptions } from "./encode_still.ts";
import { Ffmpeg } from "./ffmpeg.ts";
import { GifEncoder } from "./gif/gif_encoder.ts";
import type { GifOptions } from "./gif/gif_encoder.ts";

/** What went wrong with ffmpeg, if anything. It is returned, since whatever a worker throws is a fault of its own. */
export type Problem = string | undefined;

export class EncoderService extends Service {
  #gif?: GifEncoder;
  #ffmpeg?: Ffmpeg;

  async still(image: Image, options: StillOptions): Promise<Uint8Array> {
    const bytes = await encodeStill(image, options);
    return transfer(bytes, [bytes.buffer]);
  }

  /** The next bytes of this worker's one GIF. */
  gif(image: Image, options: GifOptions): Uint8Array {
    const bytes = (this.#gif ??= new GifEncoder(options)).encode(image);
    return transfer(bytes, [bytes.buffer]);
  }

  /** Adds a frame to this worker's one video. The first starts ffmpeg with `args`. */
  video({ data }: Image, args: string[]): Promise<Problem> {
    return problemOf(() => (this.#ffmpeg ??= new Ffmpeg(args)).write(data));
  }

  finishVideo(): Promise<Problem> {
    return problemOf(() => this.#ffmpeg!.finish());
  }

  async killVideo(): Promise<void> {
    await this.#ffmpeg?.kill();
  }
}

function problemOf(step: () => Promise<void>): Promise<Problem> {
  return Promise.try(step).then(() => undefined, messageOf);
}

expose(new EncoderService());
