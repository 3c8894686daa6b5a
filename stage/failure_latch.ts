import type { OdoriError } from "../core/errors.ts";

/** Remembers the error that ended a stage, and cuts short whatever was being waited for. */
export class FailureLatch {
  readonly #ended = new AbortController();

  trip(error: OdoriError): void {
    this.#ended.abort(error);
  }

  /** Throws if the stage has ended. */
  check(): void {
    this.#ended.signal.throwIfAborted();
  }

  /** `work`, unless the stage ends or `signal` aborts first. Unlike `Promise.race`, it keeps nothing afterwards. */
  guard<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
    const signals = signal ? [this.#ended.signal, signal] : [this.#ended.signal];
    const { promise, resolve, reject } = Promise.withResolvers<T>();
    const abort = (): void => reject(signals.find(({ aborted }) => aborted)!.reason);
    for (const signal of signals) {
      if (signal.aborted) abort();
      else signal.addEventListener("abort", abort);
    }
    work.then(resolve, reject);
    return promise.finally(() => signals.forEach((signal) => signal.removeEventListener("abort", abort)));
  }
}
