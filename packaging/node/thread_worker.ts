import { Worker as Thread } from "node:worker_threads";
import type { Transferable } from "node:worker_threads";

/** A web `Worker` on one of Node's threads. thread.ts is its other end. */
export class ThreadWorker extends EventTarget {
  readonly #thread: Thread;

  constructor(entry: URL) {
    super();
    const fail = (message: string): boolean => this.dispatchEvent(Object.assign(new Event("error"), { message }));
    // The program's own flags, such as `--input-type` or a loader, are not for this file.
    this.#thread = new Thread(new URL("thread.js", entry), { workerData: entry.href, execArgv: [] })
      .on("message", (data) => this.dispatchEvent(new MessageEvent("message", { data })))
      .on("messageerror", () => this.dispatchEvent(new Event("messageerror")))
      .on("error", (error: Error) => fail(error.message))
      .on("exit", () => fail("it was ended"));
  }

  postMessage(message: unknown, transfer?: Transferable[]): void {
    this.#thread.postMessage(message, transfer);
  }

  terminate(): void {
    this.#thread.terminate();
  }
}
