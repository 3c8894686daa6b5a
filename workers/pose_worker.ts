import { messageOf, OdoriError } from "../core/errors.ts";
import { wrap } from "./comlink.ts";
import type { Remote } from "./comlink.ts";
import type { Figure } from "./pose_service.ts";
// Taken from the entry, which puts that file in the module graph that `deno pack` compiles.
import type { PoseService } from "./worker.ts";
import type { Motion } from "../core/motion.ts";

/** A bundle or a package holds the worker as JavaScript, beside the code that starts it. */
const ENTRY = new URL(
  new URL(import.meta.url).pathname.endsWith(".ts") ? "./worker.ts" : "./worker.js",
  import.meta.url,
);

/** One worker, as the main thread sees it. Once it has thrown, died or been disposed of, every call rejects. */
export class PoseWorker implements Disposable {
  readonly #worker: Worker;
  readonly #service: Remote<PoseService>;
  readonly #onFailure: (error: OdoriError) => void;
  readonly #waiting = new Set<(error: OdoriError) => void>();
  readonly #ids = new WeakMap<Figure | Motion, number>();
  readonly #unused = new FinalizationRegistry<number>((id) => this.send((service) => service.forget(id)));
  #nextId = 0;
  #ended?: OdoriError;

  constructor(onFailure: (error: OdoriError) => void, entry: URL = ENTRY) {
    this.#onFailure = onFailure;
    this.#worker = new Worker(entry, { type: "module", name: "odori" });
    this.#service = wrap<PoseService>(this.#worker);
    this.#worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.#fail(event.message ?? `cannot load ${entry}`);
    });
    this.#worker.addEventListener("messageerror", () => this.#fail("its reply could not be read"));
    this.#watchForDeath();
  }

  /** Makes a call. Calls run in the order that they were made. */
  call<T>(call: (service: Remote<PoseService>) => Promise<T>): Promise<T> {
    if (this.#ended) return Promise.reject(this.#ended);
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      call(this.#service).then((result) => {
        this.#waiting.delete(reject);
        resolve(result);
      }, (error) => this.#fail(messageOf(error), error));
    });
  }

  /** Makes a call whose result nobody waits for. If it fails, so does the next call. */
  send(call: (service: Remote<PoseService>) => Promise<unknown>): void {
    this.call(call).catch(() => {});
  }

  /** The id under which the worker keeps `value`. It is posted once, and forgotten when this thread drops it. */
  idOf(value: Figure | Motion): number {
    if (!this.#ids.has(value)) {
      const id = this.#nextId++;
      this.#ids.set(value, id);
      this.#unused.register(value, id);
      this.send((service) => service.keep(id, value));
    }
    return this.#ids.get(value)!;
  }

  [Symbol.dispose](): void {
    this.#end(new OdoriError("usage", "The stage has been disposed of"));
  }

  /** A worker that is ended from outside raises no event, but it does let go of its locks. */
  #watchForDeath(): void {
    if (!navigator.locks) return;
    this.call((service) => service.holdLock())
      .then((lock) => navigator.locks.request(lock, () => this.#fail("it was ended")))
      .catch(() => {});
  }

  #fail(problem: string, cause?: unknown): void {
    if (this.#ended) return;
    const error = new OdoriError("worker", `An animation worker failed: ${problem}`, { cause });
    this.#end(error);
    this.#onFailure(error);
  }

  #end(error: OdoriError): void {
    this.#ended ??= error;
    this.#worker.terminate();
    for (const reject of this.#waiting) reject(this.#ended);
    this.#waiting.clear();
  }
}
