// Edits of a scene that take more than the one key with them.
import type { ActorDescription, SceneDescription } from "../../mod.ts";

type Changes = Partial<SceneDescription>;

/** The changes that remove an actor. What rode it is let go, and what rides a later one still does. */
export function withoutActor({ actors = [], cameraParents, lights, focus }: SceneDescription, gone: number): Changes {
  const renumbered = (index?: number): number | undefined => index !== undefined && index > gone ? index - 1 : index;
  const rider = <T extends { attach?: string; attachTo?: number }>(each: T, carrier = 0): T =>
    (each.attachTo ?? carrier) === gone
      ? { ...each, attach: undefined, attachTo: undefined }
      : { ...each, attachTo: renumbered(each.attachTo) };
  return {
    actors: actors.toSpliced(gone, 1).map((actor) => ({
      ...rider(actor),
      keys: actor.keys?.map((key) => rider(key, actor.attachTo)),
      outsideParents: actor.outsideParents?.map((key) => rider(key)),
    })),
    cameraParents: cameraParents?.map((key) => rider(key)),
    lights: lights?.map((light) =>
      (light.actor ?? 0) === gone
        ? { ...light, actor: undefined, bone: undefined }
        : { ...light, actor: renumbered(light.actor) }
    ),
    // The focus is a bone of the first model.
    focus: gone === 0 ? undefined : focus,
  };
}

/**
 * The page stands added models side by side, but a formation counts `at` from the place that it gives. So when one
 * begins, those whom it moves lose their `at`.
 */
export function lineUp(scene: SceneDescription, changes: Changes, isCharacter: (index: number) => boolean): Changes {
  if (scene.formation !== undefined || changes.formation === undefined) return changes;
  const actors = scene.actors?.map((actor, index) =>
    isCharacter(index) && actor.attach === undefined ? { ...actor, at: undefined } : actor
  );
  return { ...changes, actors };
}

/** Likewise, `at` counts from the bone once a prop rides one. */
export function takeHold(actor: ActorDescription, changes: ActorDescription): ActorDescription {
  return actor.attach === undefined && changes.attach !== undefined ? { at: undefined, ...changes } : changes;
}
