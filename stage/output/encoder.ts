import type { Image } from "../../core/image.ts";
import { transfer } from "../../workers/comlink.ts";
import { entryBeside, WorkerLink } from "../../workers/worker_link.ts";
import type { StillOptions } from "./encode_still.ts";
import type { EncoderService, Problem } from "./encoder_worker.ts";
import type { GifOptions } from "./gif/gif_encoder.ts";

/** One encoding worker. Images are moved to it, not copied. */
export class Encoder extends WorkerLink<EncoderService> {
  constructor() {
    super(entryBeside(import.meta.url, "encoder_worker"), "encoding");
  }

  still(image: Image, options: StillOptions): Promise<Uint8Array> {
    return this.call((service) => service.still(transfer(image, [image.data.buffer]), options));
  }

  gif(image: Image, options: GifOptions): Promise<Uint8Array> {
    return this.call((service) => service.gif(transfer(image, [image.data.buffer]), options));
  }

  video(image: Image, args: string[]): Promise<Problem> {
    return this.call((service) => service.video(transfer(image, [image.data.buffer]), args));
  }
}
