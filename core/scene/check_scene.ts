import { OdoriError } from "../errors.ts";
import type { ErrorPlace } from "../errors.ts";
import { entriesOf, record } from "./compound_values.ts";
import type { Settings } from "./compound_values.ts";
import { FIXED_CAMERA, SCENE_SETTINGS, SCENE_VERSION } from "./description.ts";
import type { SceneDescription } from "./description.ts";
import { isRecord, SceneFault } from "./value_type.ts";
import type { KeyPath } from "./value_type.ts";
import { isPath } from "./values.ts";

export const SCENE = record(SCENE_SETTINGS);

/**
 * A description in its one form: keys in order, and no defaults. A mistake throws an error that names its key: a
 * `format` error if `placeOf` says where in a file that is, and else a `usage` error.
 */
export function checkScene(value: unknown, placeOf?: (path: KeyPath) => ErrorPlace): SceneDescription {
  try {
    // Before the keys, of which a newer version has others.
    if (isRecord(value) && typeof value.version === "number" && value.version > SCENE_VERSION) {
      throw new SceneFault(["version"], `is ${value.version}, and this Odori reads up to ${SCENE_VERSION}: update it`);
    }
    const scene = SCENE.read(isRecord(value) ? { ...value, $schema: undefined } : value, []);
    checkCamera(scene);
    return scene;
  } catch (error) {
    if (!(error instanceof SceneFault)) throw error;
    throw new OdoriError(placeOf ? "format" : "usage", error.message, placeOf?.(error.path));
  }
}

/** A camera VMD may stay beside a fixed eye, for its light keys. */
function checkCamera(scene: SceneDescription): void {
  const { camera, cameraPosition, fov, orthographic } = scene;
  if (fov && orthographic) throw new SceneFault(["orthographic"], 'cannot be used with "fov"');
  const fixed = FIXED_CAMERA.find((key) => key in scene && key !== "fov");
  if (fixed && camera && !(isPath(camera) && cameraPosition)) {
    throw new SceneFault([fixed], 'is part of a fixed camera, and cannot be used with "camera"');
  }
  if (scene.turntable && (orthographic || camera && camera !== "fit" && camera !== "mmd")) {
    throw new SceneFault(
      ["turntable"],
      `is a camera, and cannot be used with "${orthographic ? "orthographic" : "camera"}"`,
    );
  }
}

/** The value of every key, where a description that has been checked leaves out the defaults. */
export function withDefaults<Description>(settings: Settings<Description>, description: Description): Description {
  const defaults = entriesOf(settings).map(([key, setting]) => [key, structuredClone(setting.default)]);
  return { ...Object.fromEntries(defaults), ...description };
}

/** The JSON Schema of a scene file. */
export function sceneSchema(): Record<string, unknown> {
  const properties = { $schema: { type: "string" }, ...SCENE.schema.properties as object };
  return { $schema: "http://json-schema.org/draft-07/schema#", title: "Odori scene", ...SCENE.schema, properties };
}
