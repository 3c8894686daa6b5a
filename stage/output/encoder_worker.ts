// The entry of a worker that encodes pictures, so that the main thread only renders.
import type { Image } from "../../core/image.ts";
import { encodePng } from "../../core/images/png/encode.ts";
import { expose, transfer } from "../../workers/comlink.ts";
import { Service } from "../../workers/worker_link.ts";
import { GifEncoder } from "./gif/gif_encoder.ts";
import type { GifOptions } from "./gif/gif_encoder.ts";

export class EncoderService extends Service {
  #gif?: GifEncoder;

  async png(image: Image): Promise<Uint8Array> {
    const bytes = await encodePng(image);
    return transfer(bytes, [bytes.buffer]);
  }

  /** The next bytes of this worker's one GIF. */
  gif(image: Image, options: GifOptions): Uint8Array {
    const bytes = (this.#gif ??= new GifEncoder(options)).encode(image);
    return transfer(bytes, [bytes.buffer]);
  }
}

expose(new EncoderService());
