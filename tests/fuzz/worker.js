// Runs the cases from `first` up to `end`, and reports each.
import { makeCase } from "./cases.js";
import { Checker } from "./check_case.js";

const ready = Checker.create();

/** Counts buffers that were allocated and never touched too, which the process's size does not show. */
function heldBytes() {
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

self.onmessage = async ({ data: { first, end } }) => {
  const checker = await ready;
  for (let number = first; number < end; number++) {
    const fuzzCase = makeCase(number);
    const start = performance.now(), held = heldBytes();
    const result = await checker.check(fuzzCase).then((stages) => ({ stages }), (error) => ({ fault: error.stack }));
    const cost = { milliseconds: performance.now() - start, bytes: heldBytes() - held };
    self.postMessage({ number, target: fuzzCase.target, ...result, ...cost });
  }
};
