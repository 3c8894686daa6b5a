import { messageOf } from "../../core/errors.ts";
import type { SceneFiles } from "../../core/scene/mod.ts";
import { TaskQueue } from "../../core/task_queue.ts";
import { createStage, openScene } from "../../mod.ts";
import type { OpenedScene, SceneDescription, Stage } from "../../mod.ts";
import { contentsOf } from "./contents.ts";
import type { Contents } from "./contents.ts";
import { t } from "./language.ts";
import { closeCurtain, closeCurtainForWebGpu, notify, notifyOfError } from "./notices.ts";
import { Reframing } from "./reframing.ts";

/** Failures closer together than this are taken to have one cause, which rebuilding has not cured. */
const RELAPSE_MS = 15_000;
const MOST_RELAPSES = 2;

/** Keeps a stage showing a description, and builds a new one when a worker dies or the GPU is lost. */
export class LiveStage {
  /** None before the first description, and while the stage is being built. */
  opened?: OpenedScene;
  /** Of the description that was last shown. */
  contents?: Contents;
  readonly #canvas: HTMLCanvasElement;
  readonly #files: SceneFiles;
  readonly #onBuilt: () => void;
  readonly #tasks = new TaskQueue();
  readonly #reframing = new Reframing(() =>
    this.#tasks.run(() => this.opened?.update(this.opened.description)).catch(notifyOfError)
  );
  #stage?: Stage;
  #previous?: SceneDescription;
  #relapses = 0;
  #lastFailure = -Infinity;

  /** `onBuilt` is called when there is another stage. */
  constructor(canvas: HTMLCanvasElement, { files, onBuilt }: { files: SceneFiles; onBuilt(): void }) {
    this.#canvas = canvas;
    this.#files = files;
    this.#onBuilt = onBuilt;
    this.#build();
  }

  /** Shows the description that `latest` gives when its turn comes. If that rejects, what was there stays. */
  show(latest: () => SceneDescription): Promise<void> {
    return this.#tasks.run(async () => {
      const description = latest();
      if (description !== this.contents?.description) await this.#mount(description);
    });
  }

  resize(width: number, height: number): void {
    if (this.opened) this.#reframing.resize(this.opened, width, height);
  }

  async #mount(description: SceneDescription): Promise<void> {
    const before = this.contents, stage = this.#stage;
    const contents = await contentsOf(description, this.#files, before);
    if (contents.sound) contents.sound.plead = () => notify(t("Click anywhere to hear the sound."), { kind: "plea" });
    if (this.opened) await this.opened.update(description);
    else if (stage) this.opened = await openScene(description, { ...this.#files.options, stage });
    if (before?.sound !== contents.sound) before?.sound?.[Symbol.dispose]();
    if (before?.description !== description) this.#previous = before?.description;
    this.contents = contents;
  }

  #build(description = this.contents?.description): Promise<void> {
    return this.#tasks.run(async () => {
      try {
        this.#stage = await createStage({ canvas: this.#canvas, onWarning: this.#files.options.onWarning });
        if (description) await this.#mount(description);
      } catch (error) {
        await this.#dropStage();
        if (!await navigator.gpu?.requestAdapter()) return closeCurtainForWebGpu(() => this.#build());
        return closeCurtain(t("The scene cannot be shown"), messageOf(error), () => this.#build());
      }
      this.#stage.failure.then((error) => this.#recover(error));
      this.#onBuilt();
    });
  }

  async #dropStage(): Promise<void> {
    const stage = this.#stage;
    this.#stage = this.opened = undefined;
    await stage?.[Symbol.asyncDispose]();
  }

  async #recover(error: Error): Promise<void> {
    await this.#dropStage();
    this.#relapses = performance.now() - this.#lastFailure < RELAPSE_MS ? this.#relapses + 1 : 0;
    this.#lastFailure = performance.now();
    if (this.#relapses > MOST_RELAPSES) {
      return closeCurtain(t("The scene keeps failing"), error.message, () => this.#build());
    }

    const earlier = this.#relapses === MOST_RELAPSES ? this.#previous : undefined;
    await this.#build(earlier);
    const outcome = earlier ? t("The scene before the last change was restored.") : t("The scene was restored.");
    if (this.opened) notify(`${error.message.replace(/\.$/, "")}. ${outcome}`, { kind: "error" });
  }
}
