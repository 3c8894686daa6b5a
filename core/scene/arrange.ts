// How loose files become a scene, for the command's arguments and the page's drops alike.
import { bindMotion } from "../binding.ts";
import { kindOfName } from "../file_kinds.ts";
import type { Model } from "../model.ts";
import type { Motion } from "../motion.ts";
import { isHumanoid, loadGiven } from "./clip_files.ts";
import { CAMERA_PARTS } from "./description.ts";
import type { ActorDescription, MotionDescription, SceneDescription } from "./description.ts";
import { motionsOf, movesModel } from "./load_actor.ts";
import { DANCER } from "./scene_files.ts";
import type { SceneFiles } from "./scene_files.ts";

/** A file that has been given. `entry` is for a model, and the timing for a motion. */
export type GivenFile = MotionDescription & { entry?: string };

export interface ArrangeOptions {
  files: SceneFiles;
  /**
   * - `open`: a model takes the selected actor's place, and a dance the place of its dances.
   * - `add`: a model joins the scene, and a motion merges with the selected actor's.
   */
  mode: "open" | "add";
  selected: number;
}

interface GivenModel {
  actor: ActorDescription;
  model: Model;
  motions: MotionDescription[];
}

/** Takes files into a scene. A camera, a light and a sound each take the place of the one that was there. */
export async function arrange(
  scene: SceneDescription,
  given: readonly GivenFile[],
  { files, mode, selected }: ArrangeOptions,
): Promise<SceneDescription> {
  const { models, loose, roles } = await sortOut(given.filter(({ file }) => kindOfName(file) !== "sound"), {
    files,
    hasActors: !!scene.actors?.length,
  });
  const keep = (actor: ActorDescription, isSelected: boolean): Promise<MotionDescription[]> =>
    filterAsync(motionsOf(actor), async ({ file }) => {
      const role = roleOf(await files.motion(file));
      return !roles.has(role) || (role === "dance" && !(isSelected && mode === "open"));
    });
  const actors: ActorDescription[] = await Array.fromAsync(
    scene.actors ?? [],
    async (actor, index) => ({ ...actor, motions: await keep(actor, index === selected) }),
  );

  const current = actors.at(selected), newcomers = models.map(({ actor, motions }) => ({ ...actor, motions }));
  if (models.length === 0 && loose.length > 0) {
    actors[current ? selected : 0] = { ...current, motions: [...current?.motions ?? [], ...loose] };
  } else if (models.length > 0 && mode === "open" && current) {
    // What the old model played passes to the one that is most like a dancer.
    const boneCounts = models.map(({ model }) => model.bones.length);
    const heir = boneCounts.lastIndexOf(Math.max(...boneCounts)), { at, turn, loop, motions = [] } = current;
    const successor = { at, turn, loop, ...newcomers[heir], motions: [...motions, ...newcomers[heir].motions] };
    actors.splice(selected, 1, ...(newcomers as ActorDescription[]).with(heir, successor));
  } else actors.push(...newcomers);

  const cameraKeys = roles.has("camera") ? ["camera", ...CAMERA_PARTS] : [];
  const audio = given.findLast(({ file }) => kindOfName(file) === "sound")?.file ?? scene.audio;
  return { ...scene, ...Object.fromEntries(cameraKeys.map((key) => [key, undefined])), actors, audio };
}

function roleOf(motion: Motion): "dance" | "camera" | "light" {
  if (movesModel(motion)) return "dance";
  return motion.camera ? "camera" : motion.light || motion.selfShadow ? "light" : "dance";
}

/** Gives each motion to a model. With no model, they are `loose`. */
async function sortOut(
  given: readonly GivenFile[],
  { files, hasActors }: { files: SceneFiles; hasActors: boolean },
): Promise<{ models: GivenModel[]; loose: MotionDescription[]; roles: Set<string> }> {
  const models: GivenModel[] = [], motions: { described: MotionDescription; motion: Motion; before: number }[] = [];
  const values = await loadGiven(given, { files, hasActors });
  for (const [index, { file, entry, ...timing }] of given.entries()) {
    const value = values[index];
    if (value.kind === "model") {
      models.push({ actor: file === DANCER ? {} : { file, entry }, model: value, motions: [] });
    } else {
      const described = {
        file: entry !== undefined && kindOfName(file) === "zip" ? `${file}/${entry}` : file,
        ...timing,
      };
      motions.push({ described, motion: value, before: Math.max(models.length - 1, 0) });
    }
  }
  for (const { described, motion, before } of motions) models[ownerOf(motion, models, before)]?.motions.push(described);
  const roles = new Set(motions.map(({ motion }) => roleOf(motion)));
  return { models, loose: models.length > 0 ? [] : motions.map(({ described }) => described), roles };
}

/** The model before a motion, unless another has over twice as much for it to move, as a dancer has beside a stage. */
function ownerOf(motion: Motion, models: GivenModel[], before: number): number {
  if (models.length <= 1) return before;
  const suitsHumanoids = isBodyMotion(motion);
  const scores = models.map(({ model }) => {
    const { bones, morphs } = bindMotion(model, motion);
    const bound = [...bones, ...morphs].filter((target) => target >= 0).length;
    return suitsHumanoids && isHumanoid(model) ? bones.length + morphs.length : bound;
  });
  const suits = (score: number): boolean => 2 * score >= Math.max(...scores);
  const earlier = scores.slice(0, before + 1).findLastIndex(suits);
  return earlier >= 0 ? earlier : scores.findIndex(suits);
}

/** Whether a motion is a whole figure's, and so suits any humanoid. */
function isBodyMotion({ skeleton, bones }: Motion): boolean {
  return skeleton
    ? isHumanoid({ ...skeleton, morphs: [] })
    : bones.some(({ name }) => /^([左右]腕|上半身)$/.test(name));
}

async function filterAsync<T>(items: T[], passes: (item: T) => Promise<boolean>): Promise<T[]> {
  const verdicts = await Array.fromAsync(items, passes);
  return items.filter((_, index) => verdicts[index]);
}
