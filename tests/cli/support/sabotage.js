// The real command, with its GPU device or its first worker ended from outside once frames are flowing.
const FRAMES_BEFORE = 8;

const victims = {};
const { requestDevice } = GPUAdapter.prototype, { mapAsync } = GPUBuffer.prototype;
let reads = 0;

GPUAdapter.prototype.requestDevice = async function (...args) {
  const device = await requestDevice.apply(this, args);
  victims.device ??= () => device.destroy();
  return device;
};

globalThis.Worker = class extends Worker {
  constructor(...args) {
    super(...args);
    victims.worker ??= () => this.terminate();
  }
};

GPUBuffer.prototype.mapAsync = function (...args) {
  if (++reads === Number(Deno.env.get("AFTER") ?? FRAMES_BEFORE)) victims[Deno.env.get("VICTIM")]();
  return mapAsync.apply(this, args);
};

await import("../../../cli/main.ts");
