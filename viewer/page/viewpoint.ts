import { values } from "../../core/scene/mod.ts";
import type { SceneDescription, Stage, Vec3 } from "../../mod.ts";
import { CameraControls } from "../camera_controls.ts";

/** Where the user is looking from. It lies over the scene's own camera, and is no edit: undo leaves it alone. */
export class Viewpoint {
  /** The camera and the sun of the last frame; none before the first. */
  shown?: Stage["shown"];
  readonly controls = new CameraControls(() =>
    this.shown?.camera ?? { position: [0, 1, 4], target: [0, 1, 0], fov: 30 }
  );
  #fits = false;

  get isScenesOwn(): boolean {
    return !this.#fits && !this.controls.camera;
  }

  /** Gives the camera back to the scene, or else to a view that fits it. */
  release(to: "scene" | "fit"): void {
    this.controls.release();
    this.#fits = to === "fit";
  }

  draw(stage: Stage): boolean {
    const own = stage.camera;
    stage.camera = this.controls.camera ?? (this.#fits ? "fit" : own);
    try {
      if (!stage.draw()) return false;
    } finally {
      stage.camera = own;
    }
    this.shown = stage.shown;
    return true;
  }

  /** `scene`, with the camera that is on show. A camera VMD stays, for its light keys. */
  appliedTo(scene: SceneDescription): SceneDescription {
    if (this.isScenesOwn || !this.shown) return scene;
    const { position, target, fov, orthographicHeight } = this.controls.camera ?? this.shown.camera;
    return {
      ...scene,
      camera: values.isPath(scene.camera ?? "") ? scene.camera : undefined,
      cameraPosition: rounded(position),
      cameraTarget: rounded(target),
      cameraUp: undefined,
      turntable: undefined,
      fov: orthographicHeight ? undefined : Number(fov.toFixed(5)),
      orthographic: orthographicHeight && Number(orthographicHeight.toPrecision(6)),
    };
  }
}

/** To a hundredth of a millimetre, which keeps a scene file readable. */
export function rounded(point: ArrayLike<number>): Vec3 {
  return Array.from(point, (value) => Number(value.toFixed(5)) + 0) as Vec3;
}
