import { OdoriError } from "../core/errors.ts";
import { vec3 } from "../core/math.ts";
import type { Camera } from "../core/view.ts";
import { DEBUG_VIEWS } from "../core/view.ts";
import { checkLightSettings } from "../render/check_settings.ts";
import type { StageSettings } from "./stage.ts";

const NAMED_CAMERAS = ["auto", "fit", "mmd"];

/** Throws a `usage` error for a setting that would otherwise give a blank picture. It is cheap enough for each frame. */
export function checkSettings(settings: StageSettings): void {
  const { camera, cameraFov, motionBlur, sun, background, view } = settings;
  checkLightSettings(settings);
  if (typeof camera === "string") {
    insist(NAMED_CAMERAS.includes(camera), () => `Unknown camera "${camera}": use ${NAMED_CAMERAS.join(", ")}`);
  } else if ("kind" in camera) {
    insist(camera.camera !== undefined, () => `${camera.name || "The motion"} has no camera keys`);
  } else checkCamera(camera);

  if (typeof cameraFov === "number") checkCamera({ position: [0, 0, 1], target: [0, 0, 0], fov: cameraFov });
  insist(
    !motionBlur || Number.isInteger(motionBlur.samples) && motionBlur.samples > 0 && motionBlur.seconds >= 0,
    () => "Motion blur needs a whole number of samples from 1 up, and seconds from 0 up",
  );
  if (sun !== "auto") {
    insist(areNumbers(sun.color, 3), () => `The sun's colour must be three numbers, not [${sun.color}]`);
    const hasDirection = areNumbers(sun.direction, 3) && vec3.length(sun.direction) > 0;
    insist(hasDirection, () => `The sun's direction must be three numbers, not all zero, not [${sun.direction}]`);
  }
  insist(areNumbers(background, 4), () => `A background must be four numbers, RGBA from 0 to 1, not [${background}]`);
  insist(view === null || DEBUG_VIEWS.includes(view), () => `Unknown view "${view}": use ${DEBUG_VIEWS.join(", ")}`);
}

function checkCamera({ position, target, fov, orthographicHeight }: Camera): void {
  const isAimed = areNumbers(position, 3) && areNumbers(target, 3) && vec3.distance(position, target) > 0;
  insist(
    isAimed,
    () => `A camera's position and target must be two different points, not [${position}] and [${target}]`,
  );
  insist(
    fov === undefined || fov > 0 && fov < 180,
    () => `A field of view must be between 0 and 180 degrees, not ${fov}`,
  );
  insist(
    orthographicHeight === undefined || orthographicHeight > 0,
    () => `An orthographic height must be above 0, not ${orthographicHeight}`,
  );
}

function areNumbers(values: ArrayLike<number> | undefined, count: number): boolean {
  return values?.length === count && Array.prototype.every.call(values, Number.isFinite);
}

function insist(condition: boolean, problem: () => string): void {
  if (!condition) throw new OdoriError("usage", problem());
}
