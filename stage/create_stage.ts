import { OdoriError } from "../core/errors.ts";
import { openRenderer } from "../render/create_renderer.ts";
import { defaultRenderSettings } from "../render/scene.ts";
import { PosePool } from "../workers/pose_pool.ts";
import { checkSettings } from "./check_settings.ts";
import type { Stage, StageOptions, StageSettings } from "./stage.ts";
import { GpuStage } from "./gpu_stage.ts";

/**
 * Opens a stage, with a WebGPU device and a first animation worker. Dispose of it to let the process end.
 *
 * ```ts
 * import { createDance, createDancer, createStage } from "../mod.ts";
 *
 * await using stage = await createStage({ width: 160, height: 90 });
 * await stage.add(createDancer(), { motion: createDance() });
 * const image = await stage.capture(0.5);
 * ```
 */
export async function createStage(options: StageOptions = {}): Promise<Stage> {
  const { width, height, canvas, supersample, workers } = options;
  const settings = settingsOf(options);
  checkSettings(settings);
  if (workers !== undefined && !(Number.isInteger(workers) && workers > 0)) {
    throw new OdoriError("usage", `The number of workers must be a whole number from 1 up, not ${workers}`);
  }

  const onWarning = onceEach(options.onWarning ?? console.warn);
  const workerFailure = Promise.withResolvers<OdoriError>();
  const pool = new PosePool({ size: workers, onWarning, onFailure: workerFailure.resolve });
  try {
    const renderer = await openRenderer({ width, height, canvas, supersample, onWarning });
    const failure = Promise.race([workerFailure.promise, renderer.failure]);
    return Object.assign(new GpuStage(pool, renderer, failure), settings);
  } catch (error) {
    pool[Symbol.dispose]();
    throw error;
  }
}

function settingsOf(options: StageOptions): StageSettings {
  const own = { camera: "auto", sun: "auto", lightMotion: null, floor: false, shadows: true, focus: null };
  const unset = { cameraFov: null, adjustCamera: null, placeActors: null, backdrop: null, motionBlur: null, end: null };
  const defaults = Object.entries({ ...defaultRenderSettings(), ...own, ...unset });
  const settings = defaults.map(([key, value]) => [key, options[key as keyof StageSettings] ?? value]);
  return Object.fromEntries(settings);
}

/** A crowd of one model would otherwise repeat each warning for every actor. */
function onceEach(warn: (message: string) => void): (message: string) => void {
  const said = new Set<string>();
  return (message) => {
    if (said.has(message)) return;
    said.add(message);
    warn(message);
  };
}
