import { SCENE_SETTINGS } from "../../../core/scene/mod.ts";

function* settingsIn(settings, prefix) {
  for (const [key, setting] of Object.entries(settings)) {
    yield [prefix + key, setting];
    const { control } = setting.type, inner = (control?.item?.control ?? control)?.settings;
    if (inner) yield* settingsIn(inner, `${prefix}${key}.`);
  }
}

/** Every setting that a user may set, by its path, as in `actors.motions.start`. */
export const SETTINGS = new Map([...settingsIn(SCENE_SETTINGS, "")].filter(([path]) => path !== "version"));
