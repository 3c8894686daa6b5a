import { STEP_RATE } from "./simulator.ts";

/** Every run forgets its contacts at these steps, so that a few numbers a body are then all of its state. */
export const CHECKPOINT_STEPS = 3 * STEP_RATE;

/** For one character. It is a quarter of an hour of 300 bodies. */
const MOST_BYTES = 16 << 20;

/** The states that a run has passed through, by step. Past its bound on memory, it keeps every other one. */
export class Checkpoints {
  readonly #states = new Map<number, Float32Array>();
  #stride = CHECKPOINT_STEPS;

  constructor(readonly mostBytes: number = MOST_BYTES) {}

  keep(step: number, state: Float32Array): void {
    if (step % this.#stride !== 0) return;
    this.#states.set(step, state);
    if (this.#states.size * state.byteLength <= this.mostBytes) return;
    this.#stride *= 2;
    for (const kept of this.#states.keys()) if (kept % this.#stride !== 0) this.#states.delete(kept);
  }

  /** The last one before step `goal`. A run passes them in order, so none is missing below the newest. */
  before(goal: number): { step: number; state: Float32Array } | undefined {
    const step = Math.min(Math.ceil(goal / this.#stride) - 1, this.#states.size) * this.#stride;
    const state = this.#states.get(step);
    return state && { step, state };
  }

  clear(): void {
    this.#states.clear();
    this.#stride = CHECKPOINT_STEPS;
  }
}

/** Gives the next `count` numbers of a state, in the order in which they were saved. */
export type StateReader = (count: number) => Float32Array;

export function readerOf(state: Float32Array): StateReader {
  let at = 0;
  return (count) => state.subarray(at, at += count);
}
