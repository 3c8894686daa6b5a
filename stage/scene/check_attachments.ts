import { OdoriError } from "../../core/errors.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import { findBone } from "../../core/names.ts";
import type { SceneDescription } from "../../core/scene/description.ts";
import type { AttachmentKey } from "../../core/scene/key_settings.ts";
import { placementAt } from "./actor_placement.ts";
import type { ActorPlan } from "./actor_plan.ts";

/** Throws a `usage` error for an actor or a bone that is not there, and for actors that would carry each other. */
export function checkAttachments(
  { cameraParents = [], lights = [] }: SceneDescription,
  actors: readonly ActorPlan[],
): void {
  const ridden = actors.map((
    { description },
  ) => [description, ...description.keys ?? [], ...description.outsideParents ?? []]);
  const check = ({ attach, attachTo = 0 }: Omit<AttachmentKey, "frame">): number[] => {
    if (attach === undefined) return [];
    if (!actors[attachTo]) {
      throw new OdoriError("usage", `there is no actor ${attachTo} to attach to: they count from 0`);
    }
    findBone(actors[attachTo].model, attach);
    return [attachTo];
  };
  cameraParents.forEach(check);
  lights.forEach(({ actor = 0, bone }, index) => {
    const problem = `lights[${index}].actor must be from 0 to ${actors.length - 1}, as there are no more actors`;
    if (!actors[actor]) throw new OdoriError("usage", problem);
    if (bone !== undefined) findBone(actors[actor].model, bone);
  });
  const carriers = ridden.map((keys) => keys.flatMap(check));
  actors.forEach(({ model, description: { outsideParents = [], keys = [] } }, index) => {
    for (const { bone } of outsideParents) findBone(model, bone);
    for (const { frame } of carriers[index].length > 0 ? [{ frame: 0 }, ...keys] : []) {
      for (let above = index, steps = 0;; steps++) {
        const { attach, attachTo = 0 } = placementAt(actors[above].description, frame / FRAME_RATE);
        if (attach === undefined) break;
        if (steps === actors.length) {
          throw new OdoriError(
            "usage",
            `actor ${index} would ride itself: attach a model that is added after the first`,
          );
        }
        above = attachTo;
      }
    }
  });
}
