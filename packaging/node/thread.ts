// Makes one of Node's threads look like a web worker to its entry. Messages wait until that listens.
import { parentPort, workerData } from "node:worker_threads";

const port = parentPort as unknown as MessagePort;
for (const name of ["addEventListener", "removeEventListener", "postMessage"] as const) {
  Object.assign(globalThis, { [name]: port[name].bind(port) });
}
await import(workerData);
