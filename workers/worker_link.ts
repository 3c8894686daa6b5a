import { messageOf, OdoriError } from "../core/errors.ts";
import { wrap } from "./comlink.ts";
import type { Remote } from "./comlink.ts";

/** What every worker of ours answers to. */
export class Service {
  /** Takes a lock that is released only when this worker ends, and returns its name. */
  holdLock(): Promise<string> {
    const name = `odori-worker-${crypto.randomUUID()}`;
    return new Promise((held, failed) =>
      navigator.locks.request(name, () => new Promise(() => held(name))).catch(failed)
    );
  }
}

/** The worker entry `name` beside the module at `base`. In a bundle or a package, both are JavaScript. */
export function entryBeside(base: string, name: string): URL {
  return new URL(`./${name}.${new URL(base).pathname.endsWith(".ts") ? "ts" : "js"}`, base);
}

/** One worker, as the thread that started it sees it. Once it has thrown, died or been disposed of, every call rejects. */
export class WorkerLink<S extends Service> implements Disposable {
  /** Told if the worker throws or dies. */
  onFailure?: (error: OdoriError) => void;
  readonly #worker: Worker;
  readonly #service: Remote<S>;
  readonly #role: string;
  readonly #waiting = new Set<(error: OdoriError) => void>();
  #ended?: OdoriError;

  /** `role` names the worker in errors, as in `animation`. */
  constructor(entry: URL, role: string) {
    this.#role = role;
    this.#worker = new Worker(entry, { type: "module", name: `odori-${role}` });
    this.#service = wrap<S>(this.#worker);
    this.#worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.#fail(event.message ?? `cannot load ${entry}`);
    });
    this.#worker.addEventListener("messageerror", () => this.#fail("its reply could not be read"));
    this.#watchForDeath();
  }

  /** Makes a call. Calls run in the order that they were made. */
  call<T>(call: (service: Remote<S>) => Promise<T>): Promise<T> {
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
  send(call: (service: Remote<S>) => Promise<unknown>): void {
    this.call(call).catch(() => {});
  }

  [Symbol.dispose](): void {
    this.#end(new OdoriError("usage", `The ${this.#role} worker has been disposed of`));
  }

  /** A worker that is ended from outside raises no event, but it does let go of its locks. */
  #watchForDeath(): void {
    if (!navigator.locks) return;
    this.call((service) => (service as Remote<Service>).holdLock())
      .then((lock) => navigator.locks.request(lock, () => this.#fail("it was ended")))
      .catch(() => {});
  }

  #fail(problem: string, cause?: unknown): void {
    if (this.#ended) return;
    const error = new OdoriError("worker", `The ${this.#role} worker failed: ${problem}`, { cause });
    this.#end(error);
    this.onFailure?.(error);
  }

  #end(error: OdoriError): void {
    this.#ended ??= error;
    this.#worker.terminate();
    for (const reject of this.#waiting) reject(this.#ended);
    this.#waiting.clear();
  }
}
