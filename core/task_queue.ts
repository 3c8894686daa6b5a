/** Runs tasks one after another, in the order that they were given. One that fails does not stop the rest. */
export class TaskQueue {
  /** Settles when the last task has; none while the queue is idle. */
  #last?: Promise<void>;

  get isIdle(): boolean {
    return !this.#last;
  }

  /** Runs `task` in its turn, which on an idle queue is at once. */
  run<T>(task: () => T | Promise<T>): Promise<T> {
    const result = this.#last ? this.#last.then(task) : (async () => await task())();
    const release = (): void => void (this.#last === last && (this.#last = undefined));
    const last = this.#last = result.then(release, release);
    return result;
  }
}
