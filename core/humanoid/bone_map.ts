import { messageOf, OdoriError } from "../errors.ts";
import { decodeText } from "../formats/text.ts";
import type { Model } from "../model.ts";
import type { Motion, MotionSkeleton } from "../motion.ts";
import { nearestNames } from "../names.ts";
import type { Bone } from "../skeleton.ts";
import { guessRoles } from "./humanoid.ts";
import { isRole, ROLES } from "./roles.ts";
import type { HumanoidBones, HumanoidRole } from "./roles.ts";

/** The names of the bones that have some roles. `null` leaves a role empty. */
export type BoneMap = Readonly<Partial<Record<HumanoidRole, string | null>>>;

/** A model, or a motion that has a skeleton, with some of its humanoid's roles set by the names of their bones. */
export function withRoles<Rigged extends Model | Motion>(rigged: Rigged, map: BoneMap): Rigged {
  const owner: MotionSkeleton | undefined = rigged.kind === "model" ? rigged as Model : rigged.skeleton;
  if (!owner) throw new OdoriError("usage", `withRoles: the motion "${rigged.name}" has no skeleton of its own`);
  const roles: HumanoidBones = { ...owner.roles ?? guessRoles(owner.bones) };
  for (const [role, name] of Object.entries(map)) {
    if (!isRole(role)) throw new OdoriError("usage", unknownRole(role));
    const bone = name === null ? -1 : indexOfBone(owner.bones, name);
    if (name !== null && bone < 0) throw new OdoriError("usage", unknownBone(name, owner.bones));
    for (const other of ROLES) if (other === role || roles[other] === bone) delete roles[other];
    if (bone >= 0) roles[role] = bone;
  }
  return rigged.kind === "model" ? { ...rigged, roles } : { ...rigged, skeleton: { ...owner, roles } };
}

/**
 * Corrects a model and its motions by a file of roles and names. A name is for whichever of them has such a bone,
 * unless it stands under `model` or `motion`.
 */
export function applyBoneMap(
  { model, motions }: { model: Model; motions: readonly Motion[] },
  { file, bytes }: { file: string; bytes: Uint8Array },
): { model: Model; motions: Motion[] } {
  const refuse = (problem: string): never => {
    throw new OdoriError("usage", problem, { file });
  };
  const { model: ofModel = {}, motion: ofMotion = {}, ...ofBoth } = parse(bytes, file);
  const motionBones = motions.flatMap(({ skeleton }) => skeleton?.bones ?? []);
  const entriesOf = (part: unknown, bones: readonly Bone[]): [string, string | null][] =>
    Object.entries(isObject(part) ? part : refuse(SHAPE)).map(([key, value]) => {
      if (typeof value !== "string" && value !== null) refuse(SHAPE);
      const [role, name] = (!isRole(key) && isRole(value) ? [value, key] : [key, value]) as [string, string | null];
      if (!isRole(role)) refuse(unknownRole(role));
      return name === null || indexOfBone(bones, name) >= 0 ? [role, name] : refuse(unknownBone(name, bones));
    });
  const shared = entriesOf(ofBoth, [...model.bones, ...motionBones]);
  const corrected = <Rigged extends Model | Motion>(
    rigged: Rigged,
    bones: readonly Bone[],
    own: typeof shared,
  ): Rigged => {
    const entries = [...shared, ...own].filter(([, name]) => name === null || indexOfBone(bones, name) >= 0);
    return entries.length > 0 && bones.length > 0 ? withRoles(rigged, Object.fromEntries(entries)) : rigged;
  };
  const forMotions = entriesOf(ofMotion, motionBones);
  return {
    model: corrected(model, model.bones, entriesOf(ofModel, model.bones)),
    motions: motions.map((motion) => corrected(motion, motion.skeleton?.bones ?? [], forMotions)),
  };
}

const SHAPE = 'a bone map is an object of roles and the names of their bones, such as { "hips": "Pelvis" }';

function parse(bytes: Uint8Array, file: string): Record<string, unknown> {
  let json: unknown;
  try {
    json = JSON.parse(decodeText(bytes));
  } catch (cause) {
    throw new OdoriError("format", `is not valid JSON: ${messageOf(cause)}`, { file, cause });
  }
  if (isObject(json)) return json;
  throw new OdoriError("usage", SHAPE, { file });
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function indexOfBone(bones: readonly Bone[], name: string): number {
  return bones.findIndex((bone) => bone.name === name);
}

function unknownRole(role: string): string {
  return `"${role}" is not a humanoid's role; the nearest is "${nearestNames(role, ROLES, 1)}"`;
}

function unknownBone(name: string, bones: readonly Bone[]): string {
  const near = nearestNames(name, bones.map(({ name }) => name), 3).map((each) => JSON.stringify(each));
  return `there is no bone named "${name}"${near.length > 0 ? `; the nearest names are ${near.join(", ")}` : ""}`;
}
