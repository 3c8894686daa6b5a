// The entry of a worker that encodes PNG and GIF, so that the page keeps answering.
import { encodePng } from "../../../core/mod.ts";
import type { Image } from "../../../core/mod.ts";
import { GifEncoder } from "../../../stage/output/gif/gif_encoder.ts";
import type { GifOptions } from "../../../stage/output/gif/gif_encoder.ts";
import { expose } from "../../../workers/comlink.ts";
import { Service } from "../../../workers/worker_link.ts";

export class PictureService extends Service {
  #gif?: GifEncoder;

  png(image: Image): Promise<Uint8Array> {
    return encodePng(image);
  }

  /** The next bytes of this worker's one GIF. */
  gif(image: Image, options: GifOptions): Uint8Array {
    return (this.#gif ??= new GifEncoder(options)).encode(image);
  }
}

expose(new PictureService());
