// Long work that must not freeze a page or a player's window stops now and then, to let the thread's other tasks run.

const SLICE_MS = 12;

let sliceStart = 0;
let lastTurn = Promise.resolve();

/** Something to wait for, if it is over a slice since the other tasks last ran. Callers go on one at a time. */
export function pace(): Promise<void> | undefined {
  if (performance.now() - sliceStart < SLICE_MS) return;
  // The first task is asked for before the last caller's work, and so would go ahead of a timer that falls due in it.
  return lastTurn = lastTurn.then(nextTask).then(nextTask).then(() => void (sliceStart = performance.now()));
}

/** Work that yields wherever it can stop. */
export type Steps<T> = Generator<void, T>;

export async function paced<T>(steps: Steps<T>): Promise<T> {
  for (let step = steps.next();; step = steps.next()) {
    const rest = pace();
    if (rest) await rest;
    if (step.done) return step.value;
  }
}

export function atOnce<T>(steps: Steps<T>): T {
  for (let step = steps.next();; step = steps.next()) if (step.done) return step.value;
}

/** A timer would do, but a browser slows those to one a second in a hidden tab. */
function nextTask(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (task: () => void) => void };
  return new Promise((resolve) => {
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
