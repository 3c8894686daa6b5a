import { messageOf, OdoriError } from "../../core/errors.ts";

/** Turns a device's loss or first error into one `OdoriError` that ends all work on it. */
export class DeviceMonitor {
  readonly #failure = Promise.withResolvers<OdoriError>();
  /** Racing against `failure` instead would keep every result alive for as long as the device lives. */
  readonly #waiting = new Set<(error: OdoriError) => void>();
  #error?: OdoriError;

  constructor(device: GPUDevice) {
    device.addEventListener("uncapturederror", (event) => {
      this.#fail(`The GPU reported an error: ${(event as GPUUncapturedErrorEvent).error.message}`);
    });
    device.lost.then(({ message, reason }) => this.#fail(`The GPU device was lost: ${message || reason}`));
  }

  get failure(): Promise<OdoriError> {
    return this.#failure.promise;
  }

  /** Throws if the device has failed or been closed. */
  check(): void {
    if (this.#error) throw this.#error;
  }

  /** Settles as `work` does, unless the device fails or is closed first. */
  guard<T>(work: Promise<T>): Promise<T> {
    const { promise, resolve, reject } = Promise.withResolvers<T>();
    if (this.#error) reject(this.#error);
    this.#waiting.add(reject);
    work.then(resolve, (cause) => {
      // A read may hear of the device's loss before `lost` does.
      if (cause instanceof OdoriError) reject(cause);
      else this.#fail(`The GPU device failed or was lost: ${messageOf(cause)}`, cause);
    }).finally(() => this.#waiting.delete(reject));
    return promise;
  }

  /** Ends all work on purpose, which is no failure. */
  close(): void {
    this.#end(new OdoriError("usage", "The renderer has been disposed"));
  }

  #fail(problem: string, cause?: unknown): void {
    const error = new OdoriError("gpu", problem, { cause });
    if (!this.#error) this.#failure.resolve(error);
    this.#end(error);
  }

  #end(error: OdoriError): void {
    this.#error ??= error;
    for (const reject of this.#waiting) reject(this.#error);
  }
}
