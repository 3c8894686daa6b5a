// Runs in Deno and in a page.

const GPU_CLASSES = ["GPU", "GPUAdapter", "GPUDevice", "GPUQueue", "GPUBuffer", "GPUTexture", "GPUCommandEncoder"];

/** Times every call on WebGPU, and returns a function that gives their sum so far. */
function timeGpuCalls() {
  let total = 0;
  for (const { prototype } of GPU_CLASSES.map((name) => globalThis[name])) {
    for (const [name, { value: method }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (typeof method !== "function" || name === "constructor") continue;
      prototype[name] = function (...args) {
        const start = performance.now(), result = method.apply(this, args);
        total += performance.now() - start;
        return result;
      };
    }
  }
  return () => total;
}

/** The longest that a timer had to wait, less WebGPU's own calls, from asking for a model until its first picture. */
export async function longestStall({ createStage, loadModel, loadMotion }, files) {
  await using stage = await createStage({ onWarning() {} });
  const gpuMs = timeGpuCalls(), now = () => performance.now() - gpuMs();
  let last = now(), stallMs = 0;
  const tick = () => {
    stallMs = Math.max(stallMs, now() - last);
    last = now();
  };
  const timer = setInterval(tick, 1);
  const [model, motion] = await Promise.all([loadModel(files.model), loadMotion(files.motion)]);
  await stage.add(model, { motion });
  await stage.capture();
  tick();
  clearInterval(timer);
  return { stallMs, texels: model.textures.reduce((sum, { image }) => sum + (image?.data.length ?? 0) / 4, 0) };
}

if (import.meta.main) {
  const [odori, model, motion] = Deno.args;
  console.log(JSON.stringify(await longestStall(await import(odori), { model, motion })));
}
