import { mmdCamera } from "../anim/scene_tracks.ts";
import { OdoriError } from "../core/errors.ts";
import type { Image } from "../core/image.ts";
import type { Model } from "../core/model.ts";
import { TaskQueue } from "../core/task_queue.ts";
import { DEFAULT_FOV, defaultSun } from "../core/view.ts";
import type { GpuRenderer } from "../render/gpu_renderer.ts";
import type { Scene } from "../render/scene.ts";
import type { PosePool } from "../workers/pose_pool.ts";
import { POSES_AHEAD, READS_IN_FLIGHT } from "../workers/pose_ring.ts";
import type { Actor } from "./actor.ts";
import { FailureLatch } from "./failure_latch.ts";
import { ActorList } from "./actor_list.ts";
import { checkTime, LiveClock } from "./clock.ts";
import { SceneComposer } from "./scene_composer.ts";
import { lookAhead } from "./look_ahead.ts";
import { exposures, exposureTimes } from "./motion_blur.ts";
import type { ActorOptions, FramesOptions, Stage, StageSettings, StageStats } from "./stage.ts";
import type { ActorState, StageActor } from "./stage_actor.ts";

/** A frame that has been drawn, and what a program may ask about it. */
interface PendingFrame {
  image: Promise<Image>;
  shown: Stage["shown"];
  states: Map<StageActor, ActorState>;
}

/** A base whose instances have every setting, which `createStage` assigns. */
const Settings = Object as unknown as new () => StageSettings;

/** A stage at work: it takes poses from the pool, a scene from the composer, and has the renderer draw them. */
export class GpuStage extends Settings implements Stage {
  shown: Stage["shown"] = { camera: { fov: DEFAULT_FOV, ...mmdCamera() }, sun: defaultSun() };
  readonly clock: LiveClock;
  readonly failure: Promise<OdoriError>;
  readonly #pool: PosePool;
  readonly #renderer: GpuRenderer;
  readonly #list: ActorList;
  readonly #composer: SceneComposer;
  readonly #latch = new FailureLatch();
  /** Tasks that have the renderer to themselves. */
  readonly #turns = new TaskQueue();
  /** Why live play could not prepare its scene. The next `draw` throws it. */
  #drawError?: { error: unknown };
  #drawMs = 0;
  #traced?: number;

  constructor(pool: PosePool, renderer: GpuRenderer, failure: Promise<OdoriError>) {
    super();
    this.#pool = pool;
    this.#renderer = renderer;
    this.#list = new ActorList(pool, renderer);
    this.#composer = new SceneComposer(this, this.#list);
    this.clock = new LiveClock(() => pool.seek());
    this.failure = failure.then((error) => (this.#latch.trip(error), error));
  }

  get width(): number {
    return this.#renderer.width;
  }

  get height(): number {
    return this.#renderer.height;
  }

  get actors(): readonly Actor[] {
    return this.#list.actors;
  }

  get duration(): number {
    if (typeof this.end === "number") return this.end;
    const camera = typeof this.camera === "object" && "kind" in this.camera ? this.camera.duration : 0;
    const lights = this.lightMotion?.duration ?? 0;
    return this.actors.reduce((longest, actor) => Math.max(longest, actor.duration), Math.max(camera, lights));
  }

  get stats(): StageStats {
    return {
      ...this.#renderer.stats,
      poseMs: this.#pool.poseMs,
      drawMs: this.#drawMs,
      ...this.#traced !== undefined && { traced: this.#traced },
    };
  }

  async add(model: Model, options: ActorOptions = {}): Promise<Actor> {
    this.#latch.check();
    return await this.#latch.guard(this.#list.add(model, options));
  }

  resize(width: number, height: number): void {
    this.#latch.check();
    this.#renderer.resize(width, height);
  }

  async capture(time = 0, { signal, onTrace }: Pick<FramesOptions, "signal" | "onTrace"> = {}): Promise<Image> {
    const [image] = await Array.fromAsync(this.frames([time], { signal, onTrace }));
    return image;
  }

  frames(times: Iterable<number>, options: FramesOptions = {}): AsyncGenerator<Image, void> {
    const blur = this.motionBlur;
    return blur ? exposures(this.#moments(exposureTimes(times, blur), options), blur) : this.#moments(times, options);
  }

  async *#moments(times: Iterable<number>, { update, signal, onTrace }: FramesOptions): AsyncGenerator<Image, void> {
    const pending: PendingFrame[] = [];
    let onward = false;
    try {
      for (const upcoming of lookAhead(times, update ? 1 : POSES_AHEAD)) {
        signal?.throwIfAborted();
        upcoming.forEach(checkTime);
        this.#list.time = upcoming[0];
        await update?.(upcoming[0]);
        const drawn = this.#turns.run(() => this.#shoot(upcoming, { onward, signal }, onTrace));
        pending.push(await this.#latch.guard(drawn, signal));
        onward = true;
        // A traced frame takes so long that nothing is gained by keeping it waiting.
        while (pending.length >= (this.trace ? 1 : READS_IN_FLIGHT)) yield* this.#handOver(pending, signal);
      }
      while (pending.length > 0) yield* this.#handOver(pending, signal);
    } finally {
      this.#pool.seek();
    }
  }

  draw(): boolean {
    this.#latch.check();
    const failed = this.#drawError;
    this.#drawError = undefined;
    if (failed) throw failed.error;

    const start = performance.now();
    const step = this.clock.tick(), { time } = this.clock;
    if (!this.#turns.isIdle) return false;
    // The poses asked for now are shown by the next draw, so they are for the time that it will have.
    this.#pool.poseLive(Math.max(time + step, 0));
    this.#composer.prepareLive(time);
    const scene = this.#composer.compose(time, this.width / this.height);
    if (!scene) return false;
    if (!this.#renderer.isPrepared(scene)) {
      this.#turns.run(() => this.#renderer.prepare(scene)).catch((error) => this.#drawError = { error });
      return false;
    }
    this.#traced = undefined;
    if (scene.trace && !this.clock.playing) this.#traced = this.#renderer.refine(scene);
    else this.#renderer.draw(scene);
    this.#record(scene, start);
    return true;
  }

  [Symbol.asyncDispose](): Promise<void> {
    this.#latch.trip(new OdoriError("usage", "The stage has been disposed of"));
    this.#pool[Symbol.dispose]();
    this.#renderer[Symbol.dispose]();
    return Promise.resolve();
  }

  /** Draws the first of `upcoming` times with its repeatable poses, and starts to read it back. */
  async #shoot(
    upcoming: number[],
    options: { onward: boolean; signal?: AbortSignal },
    onProgress?: FramesOptions["onTrace"],
  ): Promise<PendingFrame> {
    this.#latch.check();
    const [time] = upcoming;
    await Promise.all([this.#pool.poseInOrder(upcoming, options), this.#prepare(time)]);
    const start = performance.now();
    // The poses, or a call that was made meanwhile, may have changed what the scene needs.
    let scene = this.#composer.compose(time, this.width / this.height);
    while (!scene || !this.#renderer.isPrepared(scene)) {
      await this.#prepare(time);
      scene = this.#composer.compose(time, this.width / this.height);
    }
    if (scene.trace) await this.#renderer.trace(scene, { signal: options.signal, onProgress });
    const image = scene.trace ? this.#renderer.read() : this.#renderer.capture(scene);
    image.catch(() => {}); // Awaited when its turn comes, or never.
    this.#record(scene, start);
    return { image, shown: this.shown, states: new Map(this.#list.actors.map((actor) => [actor, actor.record()])) };
  }

  /** Yields the oldest frame's picture. Until the caller asks for more, the stage and its actors answer for that frame. */
  async *#handOver(pending: PendingFrame[], signal?: AbortSignal): AsyncGenerator<Image, void> {
    const { image, shown, states } = pending.shift()!;
    if (pending.length === 0) this.#renderer.flush();
    const picture = await this.#latch.guard(image, signal);
    this.shown = shown;
    for (const [actor, state] of states) actor.held = state;
    yield picture;
    this.#release();
  }

  #release(): void {
    for (const actor of this.#list.actors) actor.held = undefined;
  }

  /** Pipelines and textures are made while a worker measures for the camera. */
  async #prepare(time: number): Promise<void> {
    const sketch = this.#composer.sketch(time);
    await Promise.all([this.#composer.prepare(time), sketch && this.#renderer.prepare(sketch)]);
    const scene = this.#composer.compose(time, this.width / this.height);
    if (scene) await this.#renderer.prepare(scene);
  }

  #record(scene: Scene, start: number): void {
    this.#list.time = scene.time;
    this.#release();
    this.shown = { camera: { ...scene.camera, fov: scene.camera.fov ?? DEFAULT_FOV }, sun: scene.sun };
    this.#drawMs = performance.now() - start;
  }
}
