import type { Motion } from "../core/motion.ts";
import type { BoundedRig } from "./bounded_rig.ts";
import { plainData } from "./plain_data.ts";
// Taken from the entry, which puts that file in the module graph that `deno pack` compiles.
import type { PoseService } from "./worker.ts";
import { entryBeside, WorkerLink } from "./worker_link.ts";

/** An animation worker, and a record of the rigs and motions that it has been given. */
export class PoseWorker extends WorkerLink<PoseService> {
  readonly #ids = new WeakMap<BoundedRig | Motion, number>();
  readonly #unused = new FinalizationRegistry<number>((id) => this.send((service) => service.forget(id)));
  #nextId = 0;

  constructor(entry: URL = entryBeside(import.meta.url, "worker")) {
    super(entry, "animation");
  }

  /** The id under which the worker keeps `value`. It is posted once, and forgotten when this thread drops it. */
  idOf(value: BoundedRig | Motion): number {
    if (!this.#ids.has(value)) {
      const id = this.#nextId++;
      this.#ids.set(value, id);
      this.#unused.register(value, id);
      this.send((service) => service.keep(id, plainData(value)));
    }
    return this.#ids.get(value)!;
  }
}
