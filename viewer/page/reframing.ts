import type { OpenedScene, SceneDescription } from "../../mod.ts";

/** How long a size has to hold, so that dragging a window's edge makes one camera and not hundreds. */
const SETTLE_MS = 300;

/** Whether a scene's camera is keys that were made for the shape of the picture. */
export function hasAutomaticCamera({ camera, turntable }: SceneDescription): boolean {
  return camera === "follow" || camera === "direct" || !!turntable;
}

/** Keeps a live scene at the size of its canvas, and has an automatic camera made again for each new shape. */
export class Reframing {
  readonly #update: (opened: OpenedScene) => void;
  #timer?: ReturnType<typeof setTimeout>;

  /** `update` has to mount the scene's description again, if it is still on show. */
  constructor(update: (opened: OpenedScene) => void) {
    this.#update = update;
  }

  resize(opened: OpenedScene, width: number, height: number): void {
    const { stage } = opened, isReshaped = width * stage.height !== height * stage.width;
    if (width !== stage.width || height !== stage.height) stage.resize(width, height);
    if (!isReshaped) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => hasAutomaticCamera(opened.description) && this.#update(opened), SETTLE_MS);
  }
}
