import { OdoriError } from "../core/errors.ts";
import { createRenderer } from "../render/create_renderer.ts";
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
    const renderer = await createRenderer({ width, height, canvas, supersample, onWarning });
    const failure = Promise.race([workerFailure.promise, renderer.failure]);
    return Object.assign(new GpuStage(pool, renderer, failure), settings);
  } catch (error) {
    pool[Symbol.dispose]();
    throw error;
  }
}

function settingsOf(options: StageOptions): StageSettings {
  return {
    camera: options.camera ?? "auto",
    sun: options.sun ?? "auto",
    lights: options.lights ?? [],
    background: options.background ?? [1, 1, 1, 1],
    floor: options.floor ?? false,
    shadows: options.shadows ?? true,
    groundShadow: options.groundShadow ?? false,
    effects: options.effects ?? [],
    focus: options.focus ?? null,
    view: options.view ?? null,
  };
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
