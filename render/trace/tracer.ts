import { clamp } from "../../core/math.ts";
import { oncePer } from "../../core/memo.ts";
import type { Lens } from "../draw/lens.ts";
import { View } from "../draw/view.ts";
import type { Context } from "../gpu/context.ts";
import { bindGroup, writableBuffer, writeBuffer } from "../gpu/resources.ts";
import type { Size } from "../gpu/resources.ts";
import { structLayout, writeStruct } from "../gpu/struct_layout.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import type { Frame } from "../passes/frame.ts";
import type { LightingPlan } from "../passes/lighting_plan.ts";
import type { WholeScene } from "../scene.ts";
import { Film } from "./film.ts";
import jobWgsl from "./job.wgsl" with { type: "text" };
import { bandLamps, listEmitters, skyChances } from "./light_tables.ts";
import type { Emitters } from "./light_tables.ts";
import { RefitPass } from "./refit_pass.ts";
import { FrameSnapshot } from "./snapshot.ts";
import { TRACE_SHADER, traceFlags } from "./trace_shader.ts";
import { TracedScene } from "./traced_scene.ts";

const JOB = structLayout(jobWgsl, "Job");
/** As in path.wgsl. */
const TILE_SIDE = 8;
/** The tiles of the first slice of work, before any has been timed, and of the longest dispatch. */
const FIRST_PACE = 64, MOST_TILES = 8192;
/** In whites, at the picture's exposure. */
const BRIGHTEST_BOUNCE = 10;

const skyChancesOf = oncePer(skyChances);

/**
 * Reads the deformed vertices, the lamps and the sky. Writes a path-traced picture, in slices of work that are each
 * short. How the work is sliced makes no difference to the picture.
 */
export class Tracer {
  /** The samples that every pixel has. */
  samples = 0;
  readonly #context: Context;
  readonly #plan: LightingPlan;
  readonly #tiles: number;
  readonly #view: View;
  readonly #film: Film;
  readonly #refit: RefitPass;
  readonly #layout: GPUBindGroupLayout;
  readonly #job = new Uint32Array(JOB.size);
  readonly #jobBuffer: GPUBuffer;
  readonly #pipelines = new Map<string, GPUComputePipeline>();
  #scene?: TracedScene;
  #choices?: GPUBuffer;
  #loaded?: { pipeline: GPUComputePipeline; groups: GPUBindGroup[] };
  #snapshot?: FrameSnapshot;
  #nextTile = 0;
  #pace = FIRST_PACE;
  #denoised = 0;

  constructor(context: Context, size: Size, plan: LightingPlan) {
    this.#context = context;
    this.#plan = plan;
    this.#tiles = Math.ceil(size.width / TILE_SIDE) * Math.ceil(size.height / TILE_SIDE);
    this.#view = new View(context, size);
    this.#jobBuffer = writableBuffer(context.device, this.#job.byteLength, GPUBufferUsage.UNIFORM);
    this.#film = new Film(context, size, this.#jobBuffer, plan.traced === "denoised");
    this.#refit = new RefitPass(context);
    const stored = Array(6).fill({ buffer: { type: "read-only-storage" } });
    this.#layout = context.pipelines.bindings(GPUShaderStage.COMPUTE, [...stored, {
      texture: { viewDimension: "2d-array" },
    }, { sampler: {} }]);
  }

  /** Whether it has been loaded with the frame that it last looked at. */
  get isLoaded(): boolean {
    return !!this.#loaded;
  }

  /** The samples so far, with the share of the next that has been taken. */
  get progress(): number {
    return this.samples + this.#nextTile / this.#tiles;
  }

  async prepare(instanceSet: InstanceSet, scene: WholeScene): Promise<void> {
    const { pipelines, layouts } = this.#context,
      groups = [layouts.view, layouts.lighting, this.#layout, this.#film.layout];
    const shader = { source: TRACE_SHADER, flags: traceFlags(instanceSet, scene, this.#plan), groups };
    const [pipeline] = await Promise.all([
      pipelines.compute(shader, "takeSamples"),
      this.#film.prepare(),
      this.#refit.prepare(),
    ]);
    this.#pipelines.set(variantOf(scene), pipeline);
    this.#snapshot = undefined;
  }

  /** Looks at a frame, and returns whether it is the last one again. If not, the samples so far are dropped. */
  watch(scene: WholeScene, instanceSet: InstanceSet): boolean {
    const snapshot = new FrameSnapshot(scene, instanceSet);
    if (snapshot.equals(this.#snapshot) && this.progress <= scene.trace) return true;
    this.#snapshot = snapshot;
    this.#loaded = undefined;
    this.samples = this.#nextTile = this.#denoised = 0;
    return false;
  }

  /** Takes in the frame that it last looked at. Submit the frame's encoder before `advance`. */
  load(frame: Frame, lens: Lens, clear: readonly number[]): void {
    const { device, sampler } = this.#context, { groups, bounds } = frame.instanceSet;
    if (!this.#scene?.holds(groups)) {
      this.#scene?.destroy();
      this.#scene = undefined; // The next may be refused.
      this.#scene = new TracedScene(this.#context, groups);
    }
    const scene = this.#scene, emitters = listEmitters(scene.patches);
    this.#view.aim(lens, bounds, clear);
    scene.load(frame.encoder, groups, emitters.densities);
    this.#refit.encode(frame, this.#view.bindGroup, scene);
    this.#writeLights(frame, emitters);
    const { time, aperture, exposure } = frame.scene;
    // Times that differ only by rounding, as those of two shards may, have one seed.
    writeStruct(this.#job, JOB, { root: scene.topSize, seed: Math.round(time * 6000) });
    writeStruct(new Float32Array(this.#job.buffer), JOB, {
      lensRadius: aperture / 2,
      brightest: BRIGHTEST_BOUNCE / 2 ** exposure,
    });
    const atlas = scene.atlas.texture.createView({ dimension: "2d-array" });
    this.#loaded = {
      pipeline: this.#pipelines.get(variantOf(frame.scene))!,
      groups: [
        this.#view.bindGroup,
        frame.lighting,
        bindGroup(device, this.#layout, [...scene.buffers, this.#choices!, atlas, sampler]),
      ],
    };
  }

  /** Works towards `samples` for about as long as it is told, and resolves when the GPU has finished. */
  async advance(samples: number, milliseconds: number): Promise<void> {
    const { device } = this.#context, { pipeline, groups } = this.#loaded!, start = performance.now();
    let left = this.#pace;
    while (left > 0 && this.samples < samples) {
      const count = Math.min(left, this.#tiles - this.#nextTile, MOST_TILES);
      writeStruct(this.#job, JOB, { sample: this.samples, firstTile: this.#nextTile });
      writeBuffer(device, this.#jobBuffer, this.#job);
      const encoder = device.createCommandEncoder(), pass = encoder.beginComputePass({ label: "trace" });
      pass.setPipeline(pipeline);
      [...groups, this.#film.exposing(this.samples)].forEach((group, index) => pass.setBindGroup(index, group));
      pass.dispatchWorkgroups(count);
      pass.end();
      device.queue.submit([encoder.finish()]);
      left -= count;
      this.#nextTile = (this.#nextTile + count) % this.#tiles;
      if (this.#nextTile === 0) this.samples++;
    }
    await device.queue.onSubmittedWorkDone();
    // Empty tiles are quick, and may be followed by full ones, so the pace rises only by steps.
    const change = clamp(milliseconds / (performance.now() - start), 0.25, left > 0 ? 1 : 2);
    this.#pace = Math.max(Math.round(this.#pace * change), FIRST_PACE / 4);
  }

  /** Draws the samples so far, of which there must be at least one. */
  develop(frame: Frame, target: GPUTextureView): void {
    if (this.#denoised !== this.samples) this.#film.denoise(frame, this.#view.bindGroup, this.#denoised = this.samples);
    this.#film.develop(frame, this.#view.bindGroup, this.samples, target);
  }

  destroy(): void {
    for (const each of [this.#view, this.#film, this.#refit, this.#jobBuffer, this.#scene, this.#choices]) {
      each?.destroy();
    }
  }

  #writeLights({ lamps, skyOutline }: Frame, { chances, triangles }: Emitters): void {
    const { device } = this.#context, bands = bandLamps(lamps);
    const tables = [skyOutline ? skyChancesOf(skyOutline) : new Float32Array(), chances, triangles, bands.masks];
    let end = 0;
    const starts = tables.map(({ length }) => (end += length) - length);
    this.#choices?.destroy();
    const choices = this.#choices = writableBuffer(device, end * 4, GPUBufferUsage.STORAGE);
    tables.forEach((table, index) => writeBuffer(device, choices, table, starts[index] * 4));
    const [, emitterChances, emitterTriangles, lampMasks] = starts,
      skySize = [skyOutline?.width ?? 0, skyOutline?.height ?? 0];
    writeStruct(this.#job, JOB, {
      skySize,
      emitterCount: chances.length / 2,
      emitterChances,
      emitterTriangles,
      lampMasks,
    });
    writeStruct(new Float32Array(this.#job.buffer), JOB, { lampCorner: bands.corner, lampScale: bands.scale });
  }
}

/** What of a scene, besides its plan and its instances, the shader depends on. */
function variantOf({ environment, showEnvironment, shadows, floor, shadowCatcher }: WholeScene): string {
  return [typeof environment, showEnvironment, shadows, !!floor, shadowCatcher].join();
}
