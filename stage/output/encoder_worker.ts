// The entry of a worker that encodes pictures, so that the main thread only renders.
import type { Image } from "../../core/image.ts";
import { encodePng } from "../../core/images/png/encode.ts";
import { expose, transfer } from "../../workers/comlink.ts";
import { GifEncoder } from "./gif/gif_encoder.ts";
import type { GifOptions } from "./gif/gif_encoder.ts";

let gif: GifEncoder | undefined;

const service = {
  /** Takes a lock that is released only when this worker ends, and returns its name. */
  holdLock(): Promise<string> {
    const name = `odori-encoder-${crypto.randomUUID()}`;
    return new Promise((held) => navigator.locks.request(name, () => new Promise(() => held(name))));
  },

  async png(image: Image): Promise<Uint8Array> {
    const bytes = await encodePng(image);
    return transfer(bytes, [bytes.buffer]);
  },

  /** The next bytes of this worker's one GIF. */
  gif(image: Image, options: GifOptions): Uint8Array {
    const bytes = (gif ??= new GifEncoder(options)).encode(image);
    return transfer(bytes, [bytes.buffer]);
  },
};

export type EncoderService = typeof service;

expose(service);
