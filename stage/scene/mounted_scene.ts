import { OdoriError } from "../../core/errors.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import { withDefaults } from "../../core/scene/check_scene.ts";
import { SCENE_SETTINGS } from "../../core/scene/description.ts";
import type { ActorDescription, SceneDescription } from "../../core/scene/description.ts";
import type { SceneFiles } from "../../core/scene/scene_files.ts";
import { parseFrameRange } from "../../core/scene/time_values.ts";
import { isPath } from "../../core/scene/values.ts";
import { TaskQueue } from "../../core/task_queue.ts";
import type { Effect } from "../../render/post/effect.ts";
import type { Actor } from "../actor.ts";
import type { Backdrop } from "../backdrop/backdrop.ts";
import type { Stage } from "../stage.ts";
import { applyControls, startMotions } from "./actor_controls.ts";
import { placeActor } from "./actor_placement.ts";
import { isSameActor } from "./actor_plan.ts";
import type { ActorPlan } from "./actor_plan.ts";
import { cameraAdjustment } from "./camera_adjustment.ts";
import { openBackdrop } from "./open_backdrop.ts";
import type { OpenedScene } from "./opened_scene.ts";
import { planScene } from "./scene_plan.ts";
import type { ScenePlan } from "./scene_plan.ts";

/** How far short of the next frame a range stops, in frames: too little for any frame rate to fit a picture in. */
const JUST_BEFORE = 1e-3;

/** Keeps a stage in step with a description. */
export class MountedScene implements OpenedScene {
  readonly stage: Stage;
  actors: readonly Actor[] = [];
  #plan?: ScenePlan;
  #backdrop: Backdrop & Partial<AsyncDisposable> | null = null;
  readonly #files: SceneFiles;
  readonly #owns: { stage: boolean; size: boolean };
  readonly #updates = new TaskQueue();

  /** `owns` says whether the stage is this scene's to dispose of, and to resize. */
  constructor(stage: Stage, files: SceneFiles, owns: { stage: boolean; size: boolean }) {
    this.stage = stage;
    this.#files = files;
    this.#owns = owns;
  }

  get description(): SceneDescription {
    return this.#plan!.description;
  }

  get time(): number {
    const { frame, frames = "0" } = this.description;
    return (frame ?? parseFrameRange(frames)!.first) / FRAME_RATE;
  }

  /** Each frame lasts until the next, so at any frame rate 0-99 and 100-199 together are 0-199. */
  get range(): OpenedScene["range"] {
    const { frame, frames, fps = FRAME_RATE } = this.description;
    if (frame !== undefined && frames === undefined) return { from: this.time, to: this.time, fps };
    const end = this.#lastFrame(), { first, last = end } = parseFrameRange(frames ?? "0-")!;
    if (first > last) throw new OdoriError("usage", `the motion ends at frame ${end}, before frame ${first}`);
    return { from: first / FRAME_RATE, to: (Math.floor(last) + 1 - JUST_BEFORE) / FRAME_RATE, fps };
  }

  update(description: SceneDescription): Promise<void> {
    const aspect = this.#owns.size ? undefined : this.stage.width / this.stage.height;
    return this.#updates.run(async () => this.mount(await planScene(description, this.#files, aspect)));
  }

  /** New actors join unseen, and the old ones leave only once all have. */
  async mount(plan: ScenePlan): Promise<void> {
    const { stage } = this, { size, focus } = withDefaults(SCENE_SETTINGS, plan.description);
    const before = this.#plan?.actors ?? [];
    // Actors are drawn in the order that they were added, so all after the first that differs are made anew.
    let kept = 0;
    while (before[kept] && plan.actors[kept] && isSameActor(before[kept], plan.actors[kept])) kept++;
    const arrivals = await Promise.allSettled(plan.actors.slice(kept).map((actor) => this.#add(actor)));
    const added = arrivals.flatMap((arrival) => arrival.status === "fulfilled" ? arrival.value : []);
    const actors = [...this.actors.slice(0, kept), ...added];
    let backdrop = this.#backdrop;
    try {
      for (const arrival of arrivals) if (arrival.status === "rejected") throw arrival.reason;
      if (this.#owns.size) stage.resize(...size!);
      backdrop = await this.#backdropFor(plan.description);
      placeAll(actors, plan, 0);
      actors.forEach((actor, index) =>
        configure(actor, plan.actors[index].description, index < kept ? before[index].description : undefined)
      );
    } catch (error) {
      for (const actor of added) actor.remove();
      throw error;
    }
    for (const actor of this.actors.slice(kept)) actor.remove();
    Object.assign(stage, plan.settings, {
      effects: reusing(stage.effects, plan.settings.effects),
      lights: plan.settings.lights.map((light, index) => {
        const { actor, bone } = plan.description.lights![index];
        return actor === undefined && bone === undefined
          ? light
          : { ...light, parent: { actor: actors[actor ?? 0], bone } };
      }),
      focus: focus === undefined ? null : { actor: actors[0], bone: focus },
      adjustCamera: cameraAdjustment(plan.description, plan.actors, actors),
      placeActors: plan.actors.some(({ description }) => description.keys)
        ? (time: number) => placeAll(actors, plan, time)
        : null,
      backdrop,
    });
    const replaced = backdrop === this.#backdrop ? null : this.#backdrop;
    this.actors = actors;
    this.#plan = plan;
    this.#backdrop = backdrop;
    await replaced?.[Symbol.asyncDispose]?.();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    Object.assign(this.stage, { backdrop: null, placeActors: null, adjustCamera: null, end: null });
    await this.#backdrop?.[Symbol.asyncDispose]?.();
    if (this.#owns.stage) return await this.stage[Symbol.asyncDispose]();
    try {
      for (const actor of this.actors) actor.remove();
    } catch { /* A stage that has failed holds nothing, and its own error must not be hidden. */ }
  }

  async #add(plan: ActorPlan): Promise<Actor> {
    const actor = await this.stage.add(plan.model, { motion: [], physics: plan.physics, visible: false });
    startMotions(actor, plan);
    return actor;
  }

  async #backdropFor({ background = "", fps = FRAME_RATE }: SceneDescription): Promise<Backdrop | null> {
    const before = this.#plan?.description;
    if (background === before?.background && fps === (before.fps ?? FRAME_RATE)) return this.#backdrop;
    return isPath(background) ? await openBackdrop(background, { files: this.#files, fps }) : null;
  }

  /** The last frame of a loop would repeat its first. */
  #lastFrame(): number {
    const { duration } = this.stage, { stop } = this.#plan!;
    if (stop !== undefined) return Math.max(0, Math.ceil(stop * FRAME_RATE - 0.01) - 1);
    const loops = ({ calls }: ActorPlan): boolean => calls.some(({ layer, loop }) => loop && layer !== "idle");
    const isLoop = this.#plan!.actors.some((plan, index) => loops(plan) && this.actors[index].duration === duration);
    return Math.max(0, Math.round(duration * FRAME_RATE) - (isLoop ? 1 : 0));
  }
}

/** All are freed first, since two actors may swap which carries which. */
function placeAll(actors: readonly Actor[], plan: ScenePlan, time: number): void {
  for (const actor of actors) actor.attachTo(null);
  actors.forEach((actor, index) => placeActor(actor, plan.actors[index].description, time, actors));
}

function configure(actor: Actor, description: ActorDescription, before?: ActorDescription): void {
  const { hide = [] } = description;
  for (const material of before?.hide ?? []) actor.showMaterial(material, true);
  for (const material of hide) actor.showMaterial(material, false);
  applyControls(actor, actor.model, { actor: description, before });
}

/** A new effect has to be prepared, which a slider that is being dragged should not wait for. */
function reusing(old: readonly Effect[], effects: readonly Effect[]): Effect[] {
  return effects.map((effect, index) => {
    if (old[index]?.definition !== effect.definition) return effect;
    Object.assign(old[index].params, effect.params);
    return old[index];
  });
}
