import { OdoriError } from "../../core/errors.ts";
import type { Image } from "../../core/image.ts";
import { transfer, wrap } from "../../workers/comlink.ts";
import { Breaker } from "../breaker.ts";
import type { EncoderService } from "./encoder_worker.ts";
import type { GifOptions } from "./gif/gif_encoder.ts";

/** One encoding worker. Images are moved to it, not copied. If it dies, or is disposed of, its calls reject. */
export class Encoder implements Disposable {
  readonly #worker = new Worker(new URL("./encoder_worker.ts", import.meta.url), { type: "module", name: "encoder" });
  readonly #service = wrap<EncoderService>(this.#worker);
  readonly #breaker = new Breaker();

  constructor() {
    this.#worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.#breaker.trip(new OdoriError("worker", `The worker that encodes pictures failed: ${event.message}`));
    });
  }

  png(image: Image): Promise<Uint8Array> {
    return this.#breaker.guard(this.#service.png(transfer(image, [image.data.buffer])));
  }

  gif(image: Image, options: GifOptions): Promise<Uint8Array> {
    return this.#breaker.guard(this.#service.gif(transfer(image, [image.data.buffer]), options));
  }

  [Symbol.dispose](): void {
    this.#breaker.trip(new OdoriError("worker", "The worker that encodes pictures was stopped"));
    this.#worker.terminate();
  }
}
