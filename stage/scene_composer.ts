import { mmdCamera, sampleCamera, sampleSelfShadow, sampleSun } from "../anim/scene_tracks.ts";
import { emptyBox, includeBox, isEmptyBox } from "../core/bounds.ts";
import type { Vec3 } from "../core/math.ts";
import { defaultSun } from "../core/view.ts";
import type { Camera, Sun } from "../core/view.ts";
import type { Scene } from "../render/scene.ts";
import type { ActorList } from "./actor_list.ts";
import { checkSettings } from "./check_settings.ts";
import { fitCamera } from "./fit_camera.ts";
import { Framing, headOf, isCharacter } from "./framing.ts";
import type { Cue } from "./repertoire.ts";
import type { StageSettings } from "./stage.ts";

/** Turns a stage's settings, and the camera and light keys of its motions, into the renderer's scene for one time. */
export class SceneComposer {
  readonly #settings: StageSettings;
  readonly #list: ActorList;
  readonly #framing = new Framing();

  constructor(settings: StageSettings, list: ActorList) {
    this.#settings = settings;
    this.#list = list;
  }

  /** Resolves when `compose` can answer for `time`. */
  async prepare(time: number): Promise<void> {
    checkSettings(this.#settings);
    if (!this.#chosenCamera(time)) await this.#framing.measure(this.#list.actors);
  }

  /** Places the actors and gives the scene; or undefined while the `fit` camera waits for a measurement. */
  compose(time: number, aspect: number): Scene | undefined {
    checkSettings(this.#settings);
    for (const actor of this.#list.actors) actor.place();
    const camera = this.#chosenCamera(time) ?? this.#fittedCamera(aspect);
    if (!camera) return;
    const { lights, background, floor, shadows, groundShadow, effects, view } = this.#settings;
    const shadowCue = this.#cue("selfShadow", time);
    return {
      time,
      camera,
      focus: this.#focus() ?? camera.target,
      sun: this.#sun(time),
      lights,
      background,
      floor: floor === true ? {} : floor || null,
      shadows: shadows && (!shadowCue || sampleSelfShadow(shadowCue.motion.selfShadow!, shadowCue.time)),
      groundShadow,
      effects,
      view,
    };
  }

  /** The camera, unless it is to be fitted. */
  #chosenCamera(time: number): Camera | undefined {
    const { camera } = this.#settings;
    if (camera === "fit") return;
    if (camera === "mmd") return mmdCamera();
    if (camera !== "auto" && !("kind" in camera)) return camera;
    const cue = this.#cue("camera", time);
    return cue && sampleCamera(cue.motion.camera!, cue.time);
  }

  #fittedCamera(aspect: number): Camera | undefined {
    const subject = this.#framing.subject(this.#list.actors);
    return subject && fitCamera(subject, aspect);
  }

  #sun(time: number): Sun {
    if (this.#settings.sun !== "auto") return this.#settings.sun;
    const cue = this.#cue("light", time);
    return cue ? sampleSun(cue.motion.light!, cue.time) : defaultSun();
  }

  /** The motion to take `tracks` from: the camera's own, or else the first actor's that has them. */
  #cue(tracks: "camera" | "light" | "selfShadow", time: number): Cue | undefined {
    const { camera } = this.#settings;
    if (typeof camera === "object" && "kind" in camera && camera[tracks]) return { motion: camera, time };
    for (const { repertoire } of this.#list.actors) {
      const cue = repertoire.cue(tracks, time);
      if (cue) return cue;
    }
  }

  #focus(): Vec3 | undefined {
    const { focus } = this.#settings;
    if (Array.isArray(focus)) return focus;
    if (focus) return positionOf(focus.actor.boneMatrix(focus.bone));
    const lead = this.#list.actors.find(isCharacter);
    if (!lead) return;
    if (headOf(lead.model) >= 0) return positionOf(lead.boneMatrix(headOf(lead.model)));
    const box = emptyBox();
    includeBox(box, lead.instance.pose.bounds, lead.instance.matrix);
    if (!isEmptyBox(box)) return [(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2];
  }
}

function positionOf(matrix: Float32Array): Vec3 {
  return [matrix[12], matrix[13], matrix[14]];
}
