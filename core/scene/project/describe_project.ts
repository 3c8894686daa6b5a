// From an MMD project to a scene description.
import { OdoriError } from "../../errors.ts";
import type { BoneReference, ParentKey, Project, ProjectAccessory, ProjectModel } from "../../formats/pmm/project.ts";
import { clamp } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import { MMD_METRES_PER_UNIT } from "../../model.ts";
import type { Model } from "../../model.ts";
import { checkScene } from "../check_scene.ts";
import { SCENE_VERSION } from "../description.ts";
import type { ActorDescription, SceneDescription } from "../description.ts";
import type { AttachmentKey } from "../key_settings.ts";
import { effectsOf } from "./mme_effects.ts";
import type { ProjectFile } from "./project_file.ts";
import { CAMERA_MOTION, motionName, namesIn } from "./project_motions.ts";

/** MMD writes no larger picture. */
const LARGEST_SIDE = 16_384;

/** A project's model that has been found. */
interface FoundModel {
  readonly model: ProjectModel;
  readonly rig: Model;
  /** The rig's index of each of the project's bones. */
  readonly bones: (number | undefined)[];
}

/** The scene of a project, with paths as `loadModel` takes them. What cannot be found is listed and left out. */
export async function describeProject(file: ProjectFile): Promise<SceneDescription> {
  const project = await file.read(), { warn, file: name } = file.context, { missing } = file;
  const need = async (reference: string | undefined, isAccessory = false): Promise<string | undefined> => {
    const path = reference && await (isAccessory ? file.locateAccessory(reference) : file.locate(reference));
    if (reference && !path) missing.add(reference);
    return path || undefined;
  };

  const found: FoundModel[] = [], actors: ActorDescription[] = [];
  for (const model of project.models) {
    const path = await need(model.path), rig = path && await file.rig(model.path);
    if (!rig) continue;
    found.push({ model, rig, bones: namesIn(rig.bones, model.boneNames) });
    actors.push({ file: path, motions: [`${name}/${motionName(model, project.models.indexOf(model))}`] });
  }
  found.forEach((model, index) => Object.assign(actors[index], describeModel(model, project, found)));
  for (const accessory of project.accessories) {
    const path = await need(accessory.path, true);
    if (path) actors.push({ file: path, ...describeAccessory(accessory, project, found) });
  }
  const audio = await need(project.sound), background = await need(project.background);

  const where = "not found near it; name the folder to look in with --search:";
  if (actors.length === 0) {
    const problem = missing.size === 0
      ? ["has no model or accessory"]
      : [`has nothing to show, as its files are ${where}`];
    throw new OdoriError("io", [...problem, ...missing].join("\n  "), { file: name });
  }
  if (missing.size > 0) warn([`It is drawn without these files, which are ${where}`, ...missing].join("\n  "));
  const effects = await effectsOf(project, file);
  if (effects.length > 0) warn(`Its MME effects are left out: ${effects.join(", ")}. See --effect for Odori's own`);
  if (project.gravity?.some(({ isNoisy }) => isNoisy)) warn("Its gravity's noise is left out: --wind is the nearest");

  const cameraKeys = attachmentKeys(project.cameraParents, found);
  return checkScene({
    version: SCENE_VERSION,
    actors,
    camera: `${name}/${CAMERA_MOTION}`,
    cameraParents: cameraKeys.some(({ attach }) => attach) ? cameraKeys : undefined,
    shadow: project.selfShadow !== false,
    groundShadow: project.groundShadow,
    background: background ?? (project.blackBackground ? "black" : undefined),
    physics: project.physics,
    audio,
    size: project.size.every((side) => side > 0 && side <= LARGEST_SIDE) ? project.size : undefined,
  });
}

function describeModel({ model, rig, bones }: FoundModel, project: Project, found: FoundModel[]): ActorDescription {
  const gravity = (project.gravity ?? []).map(({ frame, gravity }) => ({
    frame: frameOf(frame),
    gravity: tidyVector(gravity),
  }));
  const whole = model.outsideParents.find(({ bone }) => bone < 0);
  return {
    keys: whole && attachmentKeys(whole.keys, found),
    outsideParents: model.outsideParents.filter(({ bone }) => rig.bones[bones[bone]!]?.name).flatMap(({ bone, keys }) =>
      attachmentKeys(keys, found).map((key) => ({ bone: rig.bones[bones[bone]!].name, ...key }))
    ),
    ...gravity.length > 1 ? { gravityKeys: gravity } : { gravity: gravity[0]?.gravity },
    groundCollision: project.groundCollision,
    renderOrder: model.drawOrder,
    additive: model.additive,
    edgeScale: Math.max(tidy(model.edgeScale), 0),
    shadow: model.selfShadow,
  };
}

/** A model's draw order is a byte, so accessories that come before or after all models lie outside its range. */
function describeAccessory(
  { keys: given, drawOrder, additive }: ProjectAccessory,
  { accessoriesBeforeModels }: Project,
  found: FoundModel[],
): ActorDescription {
  const keys = given.map(({ frame, parent, position, angles, scale, opacity, visible }) => {
    const attachment = attachmentOf(parent, found);
    return {
      frame: frameOf(frame),
      ...attachment,
      ...position.some(Boolean) && { at: tidyVector(position, MMD_METRES_PER_UNIT) },
      ...angles.some(Boolean) && { rotate: tidyVector(angles, 180 / Math.PI) },
      ...scale !== 1 && { scale: Math.max(tidy(scale), 0) },
      ...opacity !== 1 && { opacity },
      // What rides a model that is missing would lie on the floor.
      ...(!visible || parent && !attachment) && { visible: false },
    };
  });
  const { frame: _, ...first } = keys[0];
  const isPlain = keys.length === 1 && !("visible" in first) && !("opacity" in first) && first.scale !== 0;
  return {
    ...isPlain ? first : { keys },
    renderOrder: drawOrder + (drawOrder < accessoriesBeforeModels ? -256 : 256),
    additive,
    groundShadow: given.some(({ groundShadow }) => groundShadow),
  };
}

/** Only the keys at which something changes. */
function attachmentKeys(keys: readonly ParentKey[], found: FoundModel[]): AttachmentKey[] {
  return keys.map(({ frame, parent }): AttachmentKey => ({ frame: frameOf(frame), ...attachmentOf(parent, found) }))
    .filter(({ attach, attachTo }, key, all) =>
      key === 0 || attach !== all[key - 1].attach || attachTo !== all[key - 1].attachTo
    );
}

function attachmentOf(
  parent: BoneReference | undefined,
  found: FoundModel[],
): Omit<AttachmentKey, "frame"> | undefined {
  const attachTo = found.findIndex(({ model }) => model.id === parent?.model);
  const attach = found[attachTo]?.rig.bones[found[attachTo].bones[parent!.bone]!]?.name;
  return attach ? { attach, attachTo } : undefined;
}

function frameOf(frame: number): number {
  return Math.min(frame, 1e7);
}

/** To the digits that a 32-bit float has, so that the scene file reads well. What is no number becomes 0. */
function tidy(value: number): number {
  return clamp(Number(value.toPrecision(6)), -1e9, 1e9) || 0;
}

function tidyVector(vector: Vec3, scale = 1): Vec3 {
  return vector.map((part) => tidy(part * scale)) as Vec3;
}
