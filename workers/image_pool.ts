import type { Image } from "../core/image.ts";
import type { Limits } from "../core/limits.ts";
import type { ImageService } from "./image_worker.ts";
import { entryBeside, WorkerLink } from "./worker_link.ts";

const MOST_WORKERS = 4;

/** A worker takes about as long to start as a file of this size does to decode. */
const WORTH_A_WORKER = 1 << 20;

/** Decodes textures on other cores. Workers start as the work calls for them. */
export class ImagePool implements Disposable {
  readonly #lanes: { worker: WorkerLink<ImageService>; bytes: number }[] = [];
  readonly #size = Math.min(navigator.hardwareConcurrency, MOST_WORKERS);
  readonly #isBusy: boolean;

  /** With `isBusy`, this thread has other work, and is given no image, however small. */
  constructor({ isBusy = false } = {}) {
    this.#isBusy = isBusy;
  }

  /** For `LoadOptions.decodeImage`. If a worker fails, the loader does the work itself. */
  readonly decode = async (bytes: Uint8Array, limits: Limits): Promise<Image | undefined> => {
    if (!this.#lanes.some((lane) => lane.bytes === 0) && this.#lanes.length < this.#size) {
      if (!this.#isBusy && bytes.length < WORTH_A_WORKER) return;
      this.#lanes.push({ worker: new WorkerLink(entryBeside(import.meta.url, "image_worker"), "decoding"), bytes: 0 });
    }
    const [lane] = this.#lanes.toSorted((one, other) => one.bytes - other.bytes);
    if (!lane) return;
    // A view would be posted with all of its buffer, which may be a whole zip.
    const own = bytes.slice();
    lane.bytes += own.length;
    try {
      return await lane.worker.call((service) => service.decode(own, limits));
    } catch {
      return undefined;
    } finally {
      lane.bytes -= own.length;
    }
  };

  [Symbol.dispose](): void {
    for (const { worker } of this.#lanes) worker[Symbol.dispose]();
  }
}
