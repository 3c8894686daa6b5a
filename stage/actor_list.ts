import { Timing } from "../anim/blending/timing.ts";
import { checkControl } from "../anim/check_controls.ts";
import { measureExtents } from "../core/bounds.ts";
import { OdoriError } from "../core/errors.ts";
import { mat4 } from "../core/math.ts";
import type { Model } from "../core/model.ts";
import { pace } from "../core/pacing.ts";
import { TaskQueue } from "../core/task_queue.ts";
import type { GpuRenderer } from "../render/gpu_renderer.ts";
import type { PosePool } from "../workers/pose_pool.ts";
import type { Actor, Placement } from "./actor.ts";
import { placementMatrix } from "./placement.ts";
import type { ActorOptions } from "./stage.ts";
import { StageActor } from "./stage_actor.ts";
import type { ActorHost } from "./stage_actor.ts";

/** The actors on a stage, and their comings and goings. */
export class ActorList implements ActorHost {
  time = 0;
  /** Replaced, never changed, so that a caller may remove actors while walking it. */
  actors: readonly StageActor[] = [];
  readonly #present = new Set<Actor>();
  readonly #pool: PosePool;
  readonly #renderer: GpuRenderer;
  readonly #uploads = new TaskQueue();
  readonly #arrivals = new TaskQueue();

  constructor(pool: PosePool, renderer: GpuRenderer) {
    this.#pool = pool;
    this.#renderer = renderer;
  }

  has(actor: Actor): boolean {
    return this.#present.has(actor);
  }

  remove(actor: StageActor): void {
    if (!this.#present.delete(actor)) return;
    this.actors = this.actors.filter((other) => other !== actor);
    for (const other of this.actors) if (other.parent?.actor === actor) other.attachTo(null);
    this.#pool.remove(actor.character);
    this.#renderer.remove(actor.instance);
  }

  /** Actors load side by side, but join in the order of the calls, which is their drawing order. */
  async add(model: Model, options: ActorOptions): Promise<StageActor> {
    if (model?.kind !== "model") throw new OdoriError("usage", "A stage takes a model, such as loadModel gives");
    const { motion = model.clips.slice(0, 1), physics, speed, offset, loop, screen } = options;
    const { position = [0, 0, 0], rotation = [0, 0, 0, 1], scale = 1, tint = [1, 1, 1, 1], visible = true } = options;
    const placement: Placement = { position, rotation, scale, tint, visible, renderOrder: options.renderOrder ?? 0 };
    const motions = [motion].flat(), timing = { speed, offset, loop };
    placementMatrix(placement, model.metresPerUnit, mat4.create());
    checkControl(model, "play", [motions, timing]);
    if (typeof physics === "object") checkControl(model, "setPhysics", [physics]);

    // The worker builds the character while this thread uploads the model.
    const measuring = measured(model);
    const loading = measuring.then(() => this.#pool.add(model, motions, { ...timing, physics }));
    const uploading = this.#uploads.run(() => measuring.then(() => this.#renderer.addPaced(model, screen)));
    const both = Promise.all([loading, uploading]);
    both.catch(() => loading.then((character) => this.#pool.remove(character))).catch(() => {});
    const [character, instance] = await this.#arrivals.run(() => both);

    const actor = Object.assign(new StageActor(this, character, instance), placement);
    actor.schedule.play(new Timing(motions, timing), { at: 0 });
    this.#present.add(actor);
    this.actors = [...this.actors, actor];
    return actor;
  }
}

/** Both the worker and the renderer need a model's extents, which take a task of their own to measure. */
async function measured(model: Model): Promise<void> {
  await pace();
  measureExtents(model);
  await pace();
}
