import { humanoidOf } from "../humanoid/humanoid.ts";
import { missingRoles } from "../humanoid/roles.ts";
import type { Vec3 } from "../math.ts";
import { withDefaults } from "./check_scene.ts";
import { SCENE_SETTINGS } from "./description.ts";
import type { ActorDescription, MotionDescription, SceneDescription } from "./description.ts";
import { motionsOf, movesModel } from "./load_actor.ts";
import type { SceneFiles } from "./scene_files.ts";

/** In a V, each rank stands this share of the spacing behind the one before. */
const V_DEPTH = 0.7;

/**
 * A scene's actors, with its formation worked out. The first humanoid leads from the middle, and the others take turns
 * at its left and right. Those with no motion of their own dance the leader's. Props and stages stay as they are.
 */
export async function inFormation(scene: SceneDescription, files: SceneFiles): Promise<ActorDescription[]> {
  const { actors = [{}], formation, spacing, stagger } = withDefaults(SCENE_SETTINGS, scene);
  if (formation === undefined) {
    if (scene.spacing ?? scene.stagger) files.warnOnce("spacing and stagger do nothing without a formation");
    return actors;
  }
  const members: number[] = [], dances: MotionDescription[][] = [];
  for (const [index, actor] of actors.entries()) {
    const model = await files.model(actor.file, actor.entry), own = [];
    for (const motion of motionsOf(actor)) if (movesModel(await files.motion(motion.file))) own.push(motion);
    dances.push(own);
    const isDancer = missingRoles(humanoidOf(model).bones).length === 0 || own.length > 0 ||
      actor.file === actors[members[0]]?.file && members.length > 0;
    if (isDancer && actor.attach === undefined) members.push(index);
  }
  const leader = actors[members[0]], shared = dances[members[0]];
  // A line of an even number has no middle, so all move over by half a place.
  const shift = formation === "line" && members.length % 2 === 0 ? -0.5 : 0;
  return actors.map((actor, index) => {
    const place = members.indexOf(index), rank = Math.ceil(place / 2);
    if (place < 0) return actor;
    const offset = [(place % 2 === 1 ? rank : -rank) + shift, 0, formation === "v" ? -rank * V_DEPTH : 0];
    const follows = place > 0 && dances[index].length === 0 && !actor.clip;
    return {
      ...actor,
      ...follows && { motions: [...shared, ...actor.motions ?? []], loop: actor.loop ?? leader.loop },
      ...follows && actor.file === leader.file && { clip: leader.clip },
      at: offset.map((places, axis) => places * spacing! + (actor.at?.[axis] ?? 0)) as Vec3,
      delay: (actor.delay ?? 0) + rank * stagger!,
    };
  });
}
