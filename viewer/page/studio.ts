import { lookUpBone, sampleSun } from "../../mod.ts";
import type { Stage } from "../../mod.ts";
import { CameraControls } from "../camera_controls.ts";
import { arrange, inDropOrder } from "./arrange.ts";
import { droppedCandidates, loadCandidates, servedCandidates } from "./candidates.ts";
import type { Candidate } from "./candidates.ts";
import type { Files, OpenMode } from "./drop.ts";
import { LiveStage } from "./live_stage.ts";
import { notify, notifyOfError, Warnings } from "./notices.ts";
import { defaultSettings, fileNameOf, motionsOf, spanOf } from "./production.ts";
import type { Performer, Production } from "./production.ts";
import { Transport } from "./transport.ts";

/** The page's state, and what can be done to it. It fires `change` when the stage, cast or selection is another. */
export class Studio extends EventTarget {
  readonly settings = defaultSettings();
  readonly transport = new Transport();
  readonly controls = new CameraControls(() =>
    this.shown?.camera ?? { position: [0, 1, 4], target: [0, 1, 0], fov: 30 }
  );
  readonly warnings = new Warnings();
  readonly live: LiveStage;
  /** The camera and the sun of the last frame; none before the first. */
  shown?: Stage["shown"];
  /** Whether the production's camera motion, if it has one, is used until the user takes over. */
  #prefersMotion = true;
  #selected = 0;
  #last: Production;

  constructor(canvas: HTMLCanvasElement) {
    super();
    this.live = new LiveStage(canvas, {
      settings: this.settings,
      onChange: () => this.#catchUp(),
      onWarning: (message) => this.warnings.add("While playing", [message]),
    });
    this.#last = this.production;
  }

  get production(): Production {
    return this.live.production;
  }

  /** The one that the panel shows, and that dropped motions go to. None only until the first files have loaded. */
  get performer(): Performer | undefined {
    return this.production.performers[this.#selected];
  }

  get followsMotion(): boolean {
    return this.#prefersMotion && !!this.production.camera && !this.controls.camera;
  }

  select(index: number): void {
    this.#selected = index;
    this.#catchUp();
  }

  /** Gives the camera back: to the camera motion, or else to a view that fits the scene. */
  releaseCamera(to: "motion" | "fit"): void {
    this.controls.release();
    this.#prefersMotion = to === "motion";
  }

  openServed(): Promise<void> {
    return this.#open(servedCandidates(), "open");
  }

  openFiles(files: Files | Promise<Files>, mode: OpenMode): Promise<void> {
    return this.#open(Promise.resolve(files).then(droppedCandidates), mode);
  }

  /** Loads files and puts them on the stage. If any is bad, it says why and changes nothing. */
  async #open(candidates: Promise<Candidate[]>, mode: OpenMode): Promise<void> {
    using _busy = notify("Loading…", { kind: "busy" });
    try {
      const loaded = await loadCandidates(await candidates);
      const arrivals = loaded.some(({ source }) => source?.dropped) ? inDropOrder(loaded) : loaded;
      const before = this.production;
      if (arrivals.length === 0 && before.performers.length > 0) return;
      for (const file of arrivals) {
        if ("warnings" in file.value) this.warnings.add(fileNameOf(file), file.value.warnings);
      }
      await this.live.change((production) => arrange(production, arrivals, { mode, selected: this.#selected }));
      this.#welcome(before);
    } catch (error) {
      notifyOfError(error);
      if (this.production.performers.length === 0) {
        await this.change((empty) => arrange(empty, [], { mode, selected: 0 }));
      }
    }
  }

  change(change: (production: Production) => Production): Promise<void> {
    return this.live.change(change).catch(notifyOfError);
  }

  /** Changes the selected performer in a way that takes a new actor. */
  recast(changes: Partial<Performer>): Promise<void> {
    const index = this.#selected;
    return this.change(({ performers, ...rest }) => ({
      ...rest,
      performers: performers.with(index, { ...performers[index], ...changes }),
    }));
  }

  /** Draws a frame if the stage is ready to, and returns whether it did. */
  draw(width: number, height: number): boolean {
    const { stage, production: { camera, performers } } = this.live;
    if (!stage || performers.length === 0) return false;
    const { physics: _, ...look } = this.settings;
    this.transport.steer();
    stage.clock.playing &&= this.shown !== undefined;
    Object.assign(stage, look, { camera: this.controls.camera ?? (this.followsMotion ? camera!.value : "fit") });
    // A stage would drop a camera motion's light along with its camera.
    if (look.sun === "auto" && camera?.value.light) stage.sun = sampleSun(camera.value.light, this.transport.time);
    try {
      if (width !== stage.width || height !== stage.height) stage.resize(width, height);
      if (!stage.draw()) return false;
    } catch (error) {
      this.#fallBack(error);
      return false;
    }
    const isFirst = !this.shown;
    this.shown = stage.shown;
    if (isFirst) this.#catchUp();
    return true;
  }

  /** A stage that fails is replaced before it is drawn again, so this is a scene that could not be prepared. */
  #fallBack(error: unknown): void {
    notifyOfError(error);
    if (this.settings.effects.length === 0 && !this.settings.view) return;
    Object.assign(this.settings, { effects: [], view: null });
    this.#catchUp();
  }

  /** Shows off what has just been opened. */
  #welcome(before: Production): void {
    const { performers, camera, sound } = this.production;
    const isKnown = ({ model }: Performer): boolean => before.performers.some((old) => old.model === model);
    const motions = new Set(before.performers.flatMap((performer) => performer.motions));
    const hasNewMotion = performers.some((performer) => performer.motions.some((motion) => !motions.has(motion)));
    if (camera !== before.camera || !performers.some(isKnown)) this.releaseCamera("motion");
    if (hasNewMotion || camera !== before.camera || sound !== before.sound) {
      this.transport.seek(0);
      this.transport.play();
    }
    const newcomers = performers.filter((performer) => !isKnown(performer));
    if (newcomers.length === 0) return;
    // A figure stands on the floor. Scenery brings its own ground, and a prop may be centred on the origin.
    const areFigures = newcomers.every(({ model }) => lookUpBone(model.value, "head") >= 0);
    const areMoving = newcomers.every((performer) => motionsOf(performer).length > 0);
    this.settings.floor = performers.some(isKnown) ? this.settings.floor && (areFigures || areMoving) : areFigures;
    this.select(performers.indexOf(newcomers.find(({ motions }) => motions.length > 0) ?? newcomers[0]));
  }

  #catchUp(): void {
    const { stage, production } = this.live;
    if (this.#last.sound !== production.sound) this.#last.sound?.value[Symbol.dispose]();
    this.#last = production;
    this.#selected = Math.max(0, Math.min(this.#selected, production.performers.length - 1));
    if (stage) this.transport.attach(stage.clock, { ...spanOf(production), sound: production.sound?.value });
    this.dispatchEvent(new Event("change"));
  }
}
