import { humanoidOf } from "../humanoid/humanoid.ts";
import { missingRoles } from "../humanoid/roles.ts";
import { isOnlyClips } from "../load/file_motion.ts";
import type { Model } from "../model.ts";

export function isHumanoid(model: Model): boolean {
  return missingRoles(humanoidOf(model).bones).length === 0;
}

/**
 * Whether a glTF that is given after the model `before` is there for its clips. It is if it has nothing to show. So is
 * an animated character, as Mixamo exports them, after a character that has been given nothing else to play.
 */
export function lendsClips(model: Model, before: Model, { hasDance }: { hasDance: boolean }): boolean {
  if (isOnlyClips(model)) return true;
  return model.format === "gltf" && model.clips.length > 0 && !model.roles && !hasDance && isHumanoid(model) &&
    isHumanoid(before);
}
