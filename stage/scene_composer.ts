import { mmdCamera, sampleCamera, sampleSelfShadow, sampleSun } from "../anim/scene_tracks.ts";
import { emptyBox, includeBox, isEmptyBox } from "../core/bounds.ts";
import type { Vec3 } from "../core/math.ts";
import type { Motion } from "../core/motion.ts";
import { defaultSun } from "../core/view.ts";
import type { Camera, Sun } from "../core/view.ts";
import { defaultRenderSettings } from "../render/scene.ts";
import type { RenderSettings, Scene } from "../render/scene.ts";
import type { ActorList } from "./actor_list.ts";
import { BackdropLayer } from "./backdrop/backdrop_layer.ts";
import { checkSettings } from "./check_settings.ts";
import { fitCamera } from "./fit_camera.ts";
import { Framing, headOf, isCharacter } from "./framing.ts";
import { placeLight } from "./place_light.ts";
import type { Stage, StageSettings } from "./stage.ts";
import type { StageActor } from "./stage_actor.ts";

/** A motion that is playing, and its own time. */
interface Cue {
  motion: Motion;
  time: number;
}

const PASSED_ON = Object.keys(defaultRenderSettings()) as (keyof RenderSettings)[];

/** Turns a stage's settings, and the camera and light keys of its motions, into the renderer's scene for one time. */
export class SceneComposer {
  readonly #settings: StageSettings & Pick<Stage, "width" | "height">;
  readonly #list: ActorList;
  readonly #framing = new Framing();
  readonly #backdropLayer = new BackdropLayer();

  constructor(settings: StageSettings & Pick<Stage, "width" | "height">, list: ActorList) {
    this.#settings = settings;
    this.#list = list;
  }

  /** Resolves when `compose` can answer for `time`. */
  async prepare(time: number): Promise<void> {
    checkSettings(this.#settings);
    const { backdrop } = this.#settings;
    if (backdrop) await this.#backdropLayer.fetch(backdrop, time, this.#settings);
    if (!this.#chosenCamera(time)) await this.#framing.measure(this.#list.actors);
  }

  /** The same for live play, which does not wait. */
  prepareLive(time: number): void {
    const { backdrop } = this.#settings;
    if (backdrop) this.#backdropLayer.request(backdrop, time, this.#settings);
  }

  /** The scene without what `prepare` waits for. It needs the same pipelines, which can so be made meanwhile. */
  sketch(time: number): Scene | undefined {
    checkSettings(this.#settings);
    if (this.#settings.backdrop) return;
    this.#placeActors(time);
    return this.#seenBy(mmdCamera(), time);
  }

  /** Places the actors and gives the scene; or undefined while it waits for a measurement or a backdrop. */
  compose(time: number, aspect: number): Scene | undefined {
    checkSettings(this.#settings);
    this.#placeActors(time);
    const camera = this.#chosenCamera(time) ?? this.#fittedCamera(aspect);
    return camera && this.#seenBy(camera, time);
  }

  #placeActors(time: number): void {
    this.#settings.placeActors?.(time);
    for (const actor of this.#list.actors) actor.place();
  }

  #seenBy(camera: Camera, time: number): Scene | undefined {
    const { floor, shadows, backdrop } = this.#settings;
    const shadowCue = this.#cue("selfShadow", time);
    const scene: Scene = {
      ...Object.fromEntries(PASSED_ON.map((key) => [key, this.#settings[key]])) as unknown as RenderSettings,
      lights: this.#settings.lights.map(placeLight),
      time,
      camera,
      focus: this.#focus() ?? camera.target,
      sun: this.#sun(time),
      floor: floor === true ? {} : floor || null,
      shadows: shadows && (!shadowCue || sampleSelfShadow(shadowCue.motion.selfShadow!, shadowCue.time)),
    };
    return backdrop ? this.#backdropLayer.behind(scene, backdrop) : scene;
  }

  /** The camera, unless it is to be fitted. */
  #chosenCamera(time: number): Camera | undefined {
    const { camera, cameraFov, adjustCamera } = this.#settings;
    if (camera === "fit") return;
    if (camera === "mmd") return mmdCamera();
    if (camera !== "auto" && !("kind" in camera)) return camera;
    const cue = this.#cue("camera", time);
    if (!cue) return;
    const keyed = { ...sampleCamera(cue.motion.camera!, cue.time), ...cameraFov && { fov: cameraFov } };
    return adjustCamera?.(keyed, time) ?? keyed;
  }

  #fittedCamera(aspect: number): Camera | undefined {
    const subject = this.#framing.subject(this.#list.actors);
    return subject && fitCamera(subject, aspect, this.#settings.cameraFov ?? undefined);
  }

  #sun(time: number): Sun {
    if (this.#settings.sun !== "auto") return this.#settings.sun;
    const cue = this.#cue("light", time);
    return cue ? sampleSun(cue.motion.light!, cue.time) : defaultSun();
  }

  /** The motion to take `tracks` from: the stage's own, or else the first actor's that has them. */
  #cue(tracks: "camera" | "light" | "selfShadow", time: number): Cue | undefined {
    const { camera, lightMotion } = this.#settings;
    if (tracks !== "camera" && lightMotion?.[tracks]) return { motion: lightMotion, time };
    if (typeof camera === "object" && "kind" in camera && camera[tracks]) return { motion: camera, time };
    for (const { schedule } of this.#list.actors) {
      let cue: Cue | undefined;
      for (const playing of schedule.playing(time)) {
        const motion = playing.playback.motions.findLast((motion) => motion[tracks]);
        if (motion) cue = { motion, time: playing.time };
      }
      if (cue) return cue;
    }
  }

  #focus(): Vec3 | undefined {
    const { focus } = this.#settings;
    if (Array.isArray(focus)) return focus;
    if (focus) return positionOf((focus.actor as StageActor).locate(focus.bone));
    const lead = this.#list.actors.find(isCharacter);
    if (!lead) return;
    if (headOf(lead.model) >= 0) return positionOf(lead.locate(headOf(lead.model)));
    const box = emptyBox();
    includeBox(box, lead.instance.pose.bounds, lead.instance.matrix);
    if (!isEmptyBox(box)) return [(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2];
  }
}

function positionOf(matrix: Float32Array): Vec3 {
  return [matrix[12], matrix[13], matrix[14]];
}
