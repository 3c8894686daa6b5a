import { humanoidOf } from "../humanoid/humanoid.ts";
import { missingRoles } from "../humanoid/roles.ts";
import { isOnlyClips, motionOfModel } from "../load/file_motion.ts";
import type { Model, Rig } from "../model.ts";
import type { Motion } from "../motion.ts";
import type { SceneFiles } from "./scene_files.ts";

export function isHumanoid(rig: Pick<Rig, "bones" | "morphs" | "roles">): boolean {
  return missingRoles(humanoidOf(rig).bones).length === 0;
}

/**
 * Loads files that have been given together. A glTF among them is taken for its clips if it has nothing to show, and
 * there is a model to play them. So is an animated character, as Mixamo exports them, that follows a character which
 * has been given nothing else to play.
 */
export async function loadGiven(
  given: readonly { file: string; entry?: string }[],
  { files, hasActors }: { files: SceneFiles; hasActors: boolean },
): Promise<(Model | Motion)[]> {
  const values = await Array.fromAsync(given, ({ file, entry }) => files.either(file, entry));
  const models = values.filter((value) => value.kind === "model"),
    shown = models.filter((model) => !isOnlyClips(model));
  const hasDance = shown.length < models.length ||
    values.some((value) => value.kind === "motion" && value.bones.length > 0);
  const lendsClips = (model: Model): boolean => {
    if (isOnlyClips(model)) return hasActors || shown.length > 0;
    const before = shown[shown.indexOf(model) - 1];
    return !!before && !hasDance && model.clips[0]?.skeleton !== undefined && !model.roles && isHumanoid(model) &&
      isHumanoid(before);
  };
  return values.map((value, index) =>
    value.kind === "model" && lendsClips(value) ? motionOfModel(value, given[index].file) : value
  );
}
