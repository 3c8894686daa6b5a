import { messageOf, OdoriError } from "../../core/errors.ts";
import type { Image } from "../../core/image.ts";
import { transfer, wrap } from "../../workers/comlink.ts";
import { Breaker } from "../breaker.ts";
import type { EncoderService } from "./encoder_worker.ts";
import type { GifOptions } from "./gif/gif_encoder.ts";

/** A package holds the worker as JavaScript, beside the code that starts it. */
const ENTRY = new URL(
  `./encoder_worker.${new URL(import.meta.url).pathname.endsWith(".ts") ? "ts" : "js"}`,
  import.meta.url,
);

/** One encoding worker. Images are moved to it, not copied. If it fails, dies or is disposed of, its calls reject. */
export class Encoder implements Disposable {
  readonly #worker = new Worker(ENTRY, { type: "module", name: "odori-encoder" });
  readonly #service = wrap<EncoderService>(this.#worker);
  readonly #breaker = new Breaker();

  constructor() {
    this.#worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.#fail(event.message);
    });
    // A worker that is ended from outside raises no event, but it does let go of its locks.
    this.#call(this.#service.holdLock())
      .then((lock) => navigator.locks.request(lock, () => this.#fail("it was ended")))
      .catch(() => {});
  }

  png(image: Image): Promise<Uint8Array> {
    return this.#call(this.#service.png(transfer(image, [image.data.buffer])));
  }

  gif(image: Image, options: GifOptions): Promise<Uint8Array> {
    return this.#call(this.#service.gif(transfer(image, [image.data.buffer]), options));
  }

  [Symbol.dispose](): void {
    this.#fail("it was stopped");
  }

  #call<T>(call: Promise<T>): Promise<T> {
    // This handler comes first, so the breaker's error is the one that the caller gets.
    call.catch((error) => this.#fail(messageOf(error)));
    return this.#breaker.guard(call);
  }

  #fail(problem: string): void {
    this.#breaker.trip(new OdoriError("worker", `An encoding worker failed: ${problem}`));
    this.#worker.terminate();
  }
}
