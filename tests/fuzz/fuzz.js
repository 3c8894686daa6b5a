import { TARGETS } from "./cases.js";

/** What one case, of a few kilobytes, may cost. The time is no benchmark: it is there to end a hang. */
const CAPS = { milliseconds: 30_000, bytes: 256 * 2 ** 20 };

/**
 * Runs `count` cases from number `first` in a worker, which is replaced if it hangs or dies. It gives the faults, how
 * far each target's cases got, and the dearest cases.
 */
export async function fuzz({ first = 0, count, onResult }) {
  const faults = [], end = first + count;
  const tally = Object.fromEntries(
    TARGETS.map((target) => [target, { refused: 0, loaded: 0, simulated: 0, drawn: 0 }]),
  );
  const dearest = { milliseconds: undefined, bytes: undefined };
  let next = first;
  const record = (result) => {
    if (result.bytes > CAPS.bytes) result.fault ??= `It took ${result.bytes} bytes`;
    if (result.fault) faults.push(result);
    for (const stage of result.stages ?? []) tally[result.target][stage]++;
    for (const cost in dearest) if (result[cost] > (dearest[cost]?.[cost] ?? 0)) dearest[cost] = result;
    next = result.number + 1;
    onResult?.(result);
  };
  while (next < end) {
    const fault = await runWorker({ first: next, end }, record);
    if (fault) record({ number: next, fault });
  }
  return { faults, tally, dearest };
}

/** Resolves when the cases are done, or to what stopped the worker. */
function runWorker(range, record) {
  const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  const { promise, resolve } = Promise.withResolvers();
  let timer;
  const watch = () => {
    clearTimeout(timer);
    timer = setTimeout(resolve, CAPS.milliseconds, "It hung");
  };
  worker.onmessage = ({ data }) => {
    record(data);
    if (data.number + 1 === range.end) resolve();
    else watch();
  };
  worker.onerror = (event) => {
    event.preventDefault();
    resolve(`It escaped: ${event.message}`);
  };
  worker.postMessage(range);
  watch();
  return promise.finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}
