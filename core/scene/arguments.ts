// A description as the arguments of the command.
import { checkScene } from "./check_scene.ts";
import { entriesOf } from "./compound_values.ts";
import { ACTOR_SETTINGS, MOTION_SETTINGS, SCENE_SETTINGS } from "./description.ts";
import type { SceneDescription } from "./description.ts";
import { motionsOf } from "./load_actor.ts";
import { DANCER } from "./scene_files.ts";
import { formatKeyPath } from "./value_type.ts";
import type { KeyPath } from "./value_type.ts";

/** The name of a key's flag, as `ground-shadow` is of `groundShadow`. */
export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The arguments from which the command builds this description. */
export function sceneArguments(description: SceneDescription): string[] {
  const { version: _, actors = [], ...settings } = checkScene(description);
  return [
    ...actors.flatMap(({ file = DANCER, motions, ...own }, index) => [
      ...index > 0 ? ["--add"] : [],
      asOperand(file),
      ...motionsOf({ motions }).flatMap((
        { file, ...timing },
      ) => [asOperand(file), ...flags(MOTION_SETTINGS, timing, [])]),
      ...flags(ACTOR_SETTINGS, own, ["actors", index]),
    ]),
    ...flags(SCENE_SETTINGS, settings, []),
  ];
}

function flags(settings: object, values: Record<string, unknown>, path: KeyPath): string[] {
  return entriesOf(settings).filter(([key]) => key in values).flatMap(([key, { type, group }]) => {
    const value = values[key];
    if (!group) return ["--set", `${formatKeyPath([...path, key])}=${JSON.stringify(value)}`];
    if (typeof value === "boolean") return `--${value ? "" : "no-"}${flagName(key)}`;
    return type.toTexts(value).flatMap((text) => [`--${flagName(key)}`, text]);
  });
}

/** A leading dash would be read as a flag. */
function asOperand(path: string): string {
  return path.startsWith("-") ? `./${path}` : path;
}
