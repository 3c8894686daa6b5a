/** Changes to one thing that come closer together than this are one step, as those of a drag are. */
const PAUSE_MS = 700;
const MOST_STEPS = 200;

/** The states that a document has been through, for undo and redo. */
export class History<State> {
  #states: State[];
  #at = 0;
  #last = { what: undefined as string | undefined, time: 0 };

  constructor(first: State) {
    this.#states = [first];
  }

  get current(): State {
    return this.#states[this.#at];
  }

  get canUndo(): boolean {
    return this.#at > 0;
  }

  get canRedo(): boolean {
    return this.#at < this.#states.length - 1;
  }

  /** `what` names the thing that changed, if more changes to it may follow as part of the same step. */
  push(state: State, what?: string, time = performance.now()): void {
    const goesOn = what !== undefined && what === this.#last.what && time - this.#last.time < PAUSE_MS;
    this.#states = [...this.#states.slice(0, this.#at + (goesOn ? 0 : 1)).slice(-MOST_STEPS), state];
    this.#at = this.#states.length - 1;
    this.#last = { what, time };
  }

  /** One step back for -1, or on for 1, if there is one. */
  step(by: -1 | 1): void {
    if (by < 0 ? this.canUndo : this.canRedo) this.#at += by;
    this.#last.what = undefined;
  }

  /** Puts `state` in the place of one that turned out not to work. */
  retract(state: State): void {
    if (this.#states[this.#at - 1] === state) this.#states.splice(this.#at--, 1);
    else this.#states[this.#at] = state;
    this.#last.what = undefined;
  }
}
