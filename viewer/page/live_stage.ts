import { messageOf } from "../../core/errors.ts";
import { radians } from "../../core/math.ts";
import { createStage, withToon } from "../../mod.ts";
import type { Actor, Stage } from "../../mod.ts";
import { closeCurtain, notify } from "./notices.ts";
import { motionsOf } from "./production.ts";
import type { Performer, Production, Settings } from "./production.ts";

/** Failures closer together than this are taken to have one cause, which rebuilding has not cured. */
const RELAPSE_MS = 15_000;
const MOST_RELAPSES = 2;

/** Keeps a stage showing a production, and builds a new one when a worker dies or the GPU is lost. */
export class LiveStage {
  /** None while it is being built. */
  stage?: Stage;
  production: Production = { performers: [], toon: false };
  readonly #canvas: HTMLCanvasElement;
  readonly #settings: Settings;
  readonly #onChange: () => void;
  readonly #onWarning: (message: string) => void;
  #actors = new Map<Performer, Actor>();
  #previous = this.production;
  #queue: Promise<unknown> = Promise.resolve();
  #relapses = 0;
  #lastFailure = -Infinity;

  /** `onChange` is called when there is another stage or production. */
  constructor(
    canvas: HTMLCanvasElement,
    { settings, onChange, onWarning }: { settings: Settings; onChange(): void; onWarning(message: string): void },
  ) {
    this.#onWarning = onWarning;
    this.#canvas = canvas;
    this.#settings = settings;
    this.#onChange = onChange;
    this.#build();
  }

  actorOf(performer: Performer): Actor | undefined {
    return this.stage && this.#actors.get(performer);
  }

  /** Shows what `change` makes of the production. If that rejects, what was there stays. */
  change(change: (production: Production) => Production): Promise<void> {
    return this.#inTurn(async () => {
      const next = change(this.production);
      const isRecast = next.toon !== this.production.toon || next.performers !== this.production.performers;
      if (this.stage && isRecast) await this.#mount(this.stage, next);
      [this.#previous, this.production] = [this.production, next];
      this.#onChange();
    });
  }

  /** Brings a performer's actor up to date with it. */
  direct(performer: Performer): void {
    const actor = this.actorOf(performer);
    if (actor) direct(actor, performer, this.#settings);
  }

  #build(): Promise<void> {
    return this.#inTurn(async () => {
      let stage: Stage | undefined;
      try {
        stage = await createStage({ canvas: this.#canvas, onWarning: this.#onWarning });
        await this.#mount(stage, this.production);
      } catch (error) {
        await stage?.[Symbol.asyncDispose]();
        return closeCurtain("The scene cannot be shown", messageOf(error), () => this.#build());
      }
      this.stage = stage;
      stage.failure.then((error) => this.#recover(error));
      this.#onChange();
    });
  }

  /** The new actors join unseen, and the old ones leave only once all have. */
  async #mount(stage: Stage, { performers, toon }: Production): Promise<void> {
    const arrivals = await Promise.allSettled(performers.map((performer) => {
      const { model: { value: model }, loop } = performer;
      return stage.add(toon ? withToon(model) : model, { motion: motionsOf(performer), loop, visible: false });
    }));
    const actors = arrivals.flatMap((arrival) => arrival.status === "fulfilled" ? arrival.value : []);
    const refusal = arrivals.find((arrival) => arrival.status === "rejected");
    for (const actor of stage.actors) if (actors.includes(actor) === !!refusal) actor.remove();
    if (refusal) throw refusal.reason;
    this.#actors = new Map(performers.map((performer, index) => [performer, actors[index]]));
    for (const [performer, actor] of this.#actors) direct(actor, performer, this.#settings);
  }

  async #recover(error: Error): Promise<void> {
    const failed = this.stage;
    this.stage = undefined;
    await failed?.[Symbol.asyncDispose]();
    this.#relapses = performance.now() - this.#lastFailure < RELAPSE_MS ? this.#relapses + 1 : 0;
    this.#lastFailure = performance.now();
    if (this.#relapses > MOST_RELAPSES) {
      return closeCurtain("The scene keeps failing", error.message, () => this.#build());
    }

    const goesBack = this.#relapses === MOST_RELAPSES && this.#previous.performers.length > 0;
    if (goesBack) this.production = this.#previous;
    await this.#build();
    const outcome = goesBack ? "The scene before the last change was restored." : "The scene was restored.";
    if (this.stage) notify(`${error.message.replace(/\.$/, "")}. ${outcome}`, { kind: "error" });
  }

  #inTurn(task: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(task);
    this.#queue = done.catch(() => {});
    return done;
  }
}

function direct(actor: Actor, performer: Performer, { physics }: Settings): void {
  const { bones, ikChains, materials } = actor.model;
  const { position, turn, scale, ik, hiddenMaterials } = performer;
  Object.assign(actor, { position, rotation: [0, radians(turn), 0], scale, visible: true });
  actor.setPhysics({ enabled: physics });
  materials.forEach((_, index) => actor.showMaterial(index, !hiddenMaterials.has(index)));
  for (const { goal } of ikChains) actor.setIk(bones[goal].name, ik ? null : false);
  for (const [morph, weight] of performer.morphs) actor.setMorph(morph, weight);
  for (const [bone, pose] of performer.bones) actor.setBone(bone, pose);
  for (const [bone, options] of performer.reaches) actor.reach(bone, options);
}
