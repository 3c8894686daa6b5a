// The page of browser_bench.js. It does with a live stage what the peer's page does with babylon-mmd.
import { createStage, FRAME_RATE, loadModel, loadMotion } from "./odori.js";

const COPIES_PER_ROW = 5;
/** The peer's 8 MMD units, in metres. */
const SPACING = 0.64;

const canvas = document.querySelector("canvas");
const gpuIdle = () => spy.device.queue.onSubmittedWorkDone();
let stage;

/** Loads everything and draws `frame` completely. As for the peer, getting a device is left out. */
export async function load({ modelUrl, motionUrl, frame, width, height, count }) {
  stage = await createStage({ canvas, width, height, camera: "mmd", shadows: false, onWarning() {} });
  const start = performance.now();
  Object.assign(stage.clock, { playing: false, time: frame / FRAME_RATE });
  const [model, motion] = await Promise.all([loadModel(modelUrl), loadMotion(motionUrl)]);
  const add = (_, index) => stage.add(model, { motion, physics: false, position: gridPosition(index, count) });
  await Promise.all(Array.from({ length: count }, add));
  while (!stage.draw() || stage.stats.instances < count) await new Promise((resolve) => setTimeout(resolve));
  await gpuIdle();
  return {
    loadToFirstFrameMs: performance.now() - start,
    triangles: count * model.mesh.indices.length / 3,
  };
}

/** Draws consecutive frames in live play, waiting for the GPU after each. Returns their wall times. */
export async function play({ first, frames }) {
  Object.assign(stage.clock, { playing: true, time: first / FRAME_RATE });
  const times = [];
  for (let index = 0; index < frames; index++) {
    // However long the last frame took, the clock moves on by one frame of the motion.
    stage.clock.speed = 1000 / FRAME_RATE / (times.at(-1) ?? Infinity);
    const start = performance.now();
    if (!stage.draw()) throw new Error("A frame was not drawn");
    await gpuIdle();
    times.push(performance.now() - start);
  }
  return { times, reached: stage.clock.time * FRAME_RATE };
}

/** Frames that only clear the canvas, `gapMs` apart: what the browser spends on any page that draws. */
export async function clear({ frames, gapMs }) {
  for (let index = 0; index < frames; index++) {
    const encoder = spy.device.createCommandEncoder();
    const view = canvas.getContext("webgpu").getCurrentTexture().createView();
    encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: "clear", storeOp: "store" }] }).end();
    spy.device.queue.submit([encoder.finish()]);
    await Promise.all([gpuIdle(), new Promise((resolve) => setTimeout(resolve, gapMs))]);
  }
}

/** `frame` as a PNG data URL, from the canvas. */
export async function capture(frame) {
  await stage.capture(frame / FRAME_RATE);
  Object.assign(stage.clock, { playing: false, time: frame / FRAME_RATE });
  stage.draw();
  return canvas.toDataURL("image/png");
}

function gridPosition(index, count) {
  const columns = Math.min(count, COPIES_PER_ROW);
  return [(index % columns - (columns - 1) / 2) * SPACING, 0, -Math.floor(index / columns) * SPACING];
}
