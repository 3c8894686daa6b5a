import { checkScene, pathsOf, SceneFiles } from "../../core/scene/mod.ts";
import type { Actor, ActorDescription, SceneDescription } from "../../mod.ts";
import { chooseFiles, playableAmong } from "./choose_files.ts";
import { sceneAmong } from "./choose_scene.ts";
import { playedBy, spanOf } from "./contents.ts";
import type { Files, OpenMode } from "./drop.ts";
import { FileStore } from "./file_store.ts";
import { History } from "./history.ts";
import { t } from "./language.ts";
import { LiveStage } from "./live_stage.ts";
import { notify, notifyOfError, Warnings } from "./notices.ts";
import { Transport } from "./transport.ts";
import { Viewpoint } from "./viewpoint.ts";
import { BLANK_SCENE, welcome } from "./welcome.ts";

/**
 * The page's scene description, and what can be done to it. It fires `change` when the page has to be laid out again:
 * for another stage, other files or another selection, `edit` for a value that a control has just set, and `files` as
 * the user opens some.
 */
export class Editor extends EventTarget {
  readonly transport = new Transport();
  readonly viewpoint = new Viewpoint();
  readonly warnings = new Warnings();
  readonly store = new FileStore();
  readonly files = new SceneFiles({
    files: this.store.files,
    limits: this.store.limits,
    onWarning: (message) => this.warnings.report(message),
  });
  readonly live: LiveStage;
  history = new History(BLANK_SCENE);
  /** The actor that the panel shows, and that dropped motions go to. */
  selected = 0;
  /** While an export has the GPU, the live view leaves it alone. */
  isResting = false;

  constructor(canvas: HTMLCanvasElement) {
    super();
    const onBuilt = (): void => (this.#retract(), this.#catchUp());
    this.live = new LiveStage(canvas, { files: this.files, onBuilt });
  }

  /** With every edit so far, which the stage shows a moment later. It has no actors until the first files load. */
  get scene(): SceneDescription {
    return this.history.current;
  }

  get actor(): ActorDescription {
    return this.scene.actors?.[this.selected] ?? {};
  }

  get actorOnStage(): Actor | undefined {
    return this.live.opened?.actors[this.selected];
  }

  select(index: number): void {
    this.selected = index;
    this.#catchUp();
  }

  /** Changes keys of the scene. With `what`, it is the work of a control that stays, as in `History.push`. */
  async edit(changes: Partial<SceneDescription>, what?: string): Promise<void> {
    try {
      const scene = checkScene({ ...this.scene, ...changes });
      if (JSON.stringify(scene) === JSON.stringify(this.scene)) return;
      this.history.push(scene, what);
    } catch (error) {
      return notifyOfError(error);
    }
    await this.#show({ laysOut: what === undefined });
  }

  editActor(changes: ActorDescription, what?: string): Promise<void> {
    const actors = this.scene.actors!.with(this.selected, { ...this.actor, ...changes });
    return this.edit({ actors }, what && `${this.selected} ${what}`);
  }

  /** Undoes for -1, and redoes for 1. */
  step(by: -1 | 1): Promise<void> {
    this.history.step(by);
    return this.#show({ laysOut: true });
  }

  openServed(): Promise<void> {
    return this.#loading(async () => {
      const { paths, scene: served } = await this.store.addServed();
      const scene = served ?? await sceneAmong(paths, this);
      await (scene ? this.#openScene(scene) : this.#openLoose(paths, "open"));
    });
  }

  openFiles(dropped: Files | Promise<Files>, mode: OpenMode): Promise<void> {
    this.dispatchEvent(new Event("files"));
    return this.#loading(async () => {
      const paths = this.store.add(await dropped), scene = await sceneAmong(paths, this);
      if (scene === undefined) await this.#openLoose(playableAmong(paths), mode);
      else if (scene) await this.#openScene(scene);
    });
  }

  /** Draws a frame if the stage is ready to, and returns whether it did. */
  draw(width: number, height: number): boolean {
    const stage = this.live.opened?.stage, isFirst = !this.viewpoint.shown;
    if (!stage || this.isResting) return false;
    this.transport.steer();
    stage.clock.playing &&= !isFirst;
    try {
      this.live.resize(width, height);
      if (!this.viewpoint.draw(stage)) return false;
    } catch (error) {
      // A stage that fails is replaced before it is drawn again, so this is a scene that could not be prepared.
      notifyOfError(error);
      this.edit({ look: undefined, effect: undefined, view: undefined });
      return false;
    }
    if (isFirst) this.#catchUp();
    return true;
  }

  /** If any file is bad, it says why and changes nothing. */
  async #loading(open: () => Promise<void>): Promise<void> {
    using _busy = notify(t("Loading…"), { kind: "busy" });
    await open().catch(notifyOfError);
    if (!this.scene.actors) await this.#openLoose([], "open").catch(notifyOfError);
    const { cache } = this.files.options, used = [...pathsOf(this.scene), "odori:"];
    for (const key of cache.keys()) if (!used.some((path) => key.startsWith(path))) cache.delete(key);
  }

  async #openScene(scene: SceneDescription): Promise<void> {
    await this.#commit({ ...scene, actors: scene.actors ?? [{}] }, 0);
    // MMD's projects often begin with a dummy: bones that carry lamps, with nothing to see.
    const firstSeen = this.live.contents!.actors.findIndex(({ model }) => model.mesh.vertexCount > 0);
    if (firstSeen > 0) this.select(firstSeen);
    this.viewpoint.release("scene");
    this.transport.seek(this.live.opened?.time ?? 0);
    if (scene.frame === undefined) this.transport.play();
    else this.transport.pause();
  }

  async #openLoose(paths: string[], mode: OpenMode): Promise<void> {
    const chosen = await chooseFiles(paths, this), before = this.live.contents;
    if (chosen.length === 0 && this.scene.actors) return;
    const { scene, selected } = await welcome(this.scene, chosen, { files: this.files, mode, selected: this.selected });
    await this.#commit(scene, selected);

    const { actors, camera, sound } = this.live.contents!, played = playedBy(before?.actors ?? []);
    const isAllNew = !actors.some(({ model }) => before?.actors.some((old) => old.model === model));
    if (isAllNew || camera !== before?.camera) this.viewpoint.release("scene");
    if (camera === before?.camera && sound === before?.sound && playedBy(actors).every((one) => played.includes(one))) {
      return;
    }
    this.transport.seek(0);
    this.transport.play();
  }

  /** The first scene is where history begins. */
  async #commit(description: SceneDescription, selected: number): Promise<void> {
    const scene = checkScene(description);
    await this.live.show(() => scene);
    if (this.scene.actors) this.history.push(scene);
    else this.history = new History(scene);
    this.select(selected);
  }

  async #show({ laysOut }: { laysOut: boolean }): Promise<void> {
    try {
      await this.live.show(() => this.scene);
    } catch (error) {
      notifyOfError(error);
      this.#retract();
      laysOut = true;
    }
    this.#catchUp(laysOut);
  }

  /** Goes back to what the stage shows. */
  #retract(): void {
    const shown = this.live.contents?.description;
    if (shown && shown !== this.scene) this.history.retract(shown);
  }

  #catchUp(laysOut = true): void {
    const { opened, contents } = this.live;
    if (!contents) return;
    this.selected = Math.min(this.selected, contents.actors.length - 1);
    if (opened) this.transport.attach(opened.stage.clock, { ...spanOf(contents, opened), sound: contents.sound });
    this.dispatchEvent(new Event(laysOut ? "change" : "edit"));
  }
}
