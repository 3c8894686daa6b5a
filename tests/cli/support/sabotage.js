// The real command, with its GPU device or a worker ended from outside at the first frame that is read back, or at the
// first after the file `AFTER` has appeared.
import { existsSync } from "node:fs";

const victims = {};
const { requestDevice } = GPUAdapter.prototype, { mapAsync } = GPUBuffer.prototype;
let isDone = false;

GPUAdapter.prototype.requestDevice = async function (...args) {
  const device = await requestDevice.apply(this, args);
  victims.device ??= () => device.destroy();
  return device;
};

globalThis.Worker = class extends Worker {
  constructor(entry, options) {
    super(entry, options);
    victims[options.name.replace("odori-", "")] ??= () => this.terminate();
  }
};

GPUBuffer.prototype.mapAsync = function (...args) {
  if (!isDone && existsSync(Deno.env.get("AFTER") ?? ".")) {
    isDone = true;
    victims[Deno.env.get("VICTIM")]();
  }
  return mapAsync.apply(this, args);
};

await import("../../../cli/main.ts");
