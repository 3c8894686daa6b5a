// Whether a motion plays on a rig by its names, or has to be carried over by way of the humanoid.
import { bindMotion } from "../../core/binding.ts";
import { OdoriError } from "../../core/errors.ts";
import { guessRoles, humanoidOf } from "../../core/humanoid/humanoid.ts";
import { missingRoles, REQUIRED_ROLES } from "../../core/humanoid/roles.ts";
import type { HumanoidBones } from "../../core/humanoid/roles.ts";
import { vec3, vec4 } from "../../core/math.ts";
import { oncePer } from "../../core/memo.ts";
import { completeModel, MMD_METRES_PER_UNIT } from "../../core/model.ts";
import type { Rig } from "../../core/model.ts";
import type { BoneTracks, Motion, MotionSkeleton } from "../../core/motion.ts";
import { restTransform } from "../../core/skeleton.ts";
import { leavesRest } from "../sampling/track_values.ts";
import type { HumanoidRig } from "./figure.ts";
import { standardMmdRig } from "./mmd_rig.ts";

export interface Route {
  /** The rig to pose the motion on, if it is to be carried over. */
  readonly source?: HumanoidRig;
  /** Whether the motion is another kind of rig's, so that its face is carried over too. */
  readonly isForeign: boolean;
  /** Why a motion that does not bind soundly is not carried over either. */
  readonly problem?: string;
  /** Whether that is an error. A dance may be offered to every prop of a scene, and only earns a warning there. */
  readonly isRefused?: boolean;
}

const sourceOf = oncePer(({ bones, roles }: MotionSkeleton): HumanoidRig => ({
  rig: completeModel({ bones }),
  roles: roles ?? guessRoles(bones),
}));

const routes = oncePer((rig: Rig) => oncePer((motion: Motion) => (motion.skeleton ? ownRoute : mmdRoute)(rig, motion)));

export function routeOf(rig: Rig, motion: Motion): Route {
  return routes(rig)(motion);
}

/** Throws a `usage` error for a motion that can move the rig neither by name nor as a humanoid. */
export function checkRoute(rig: Rig, motion: Motion): void {
  const { problem, isRefused } = routeOf(rig, motion);
  if (isRefused) throw new OdoriError("usage", problem!);
}

function ownRoute(rig: Rig, motion: Motion): Route {
  const skeleton = motion.skeleton!, { bindsByName } = skeleton;
  if (motion.bones.length === 0) return { isForeign: true };
  const share = boundShare(rig, motion, motion.bones);
  if (bindsByName && share >= 0.5) return { isForeign: false };
  const source = sourceOf(skeleton), roles = humanoidOf(rig).bones;
  const problem = notHumanoid(motion, `the model "${rig.name}"`, roles) ??
    notHumanoid(motion, "its skeleton", source.roles);
  if (!problem) {
    return share >= 0.5 && restsAlike(source, { rig, roles }) ? { isForeign: true } : { isForeign: true, source };
  }
  return share >= 0.5 || (bindsByName && share > 0)
    ? { isForeign: false }
    : { isForeign: false, problem, isRefused: !bindsByName };
}

/** A VMD or a VPD, or a motion made in code with MMD's names. */
function mmdRoute(rig: Rig, motion: Motion): Route {
  if (isMmdInNameOnly(rig, motion)) {
    // A VRM is in metres for sure. A glTF may be in any unit, and plays by name unless a bone map says otherwise.
    if (rig.roles) return { isForeign: true, source: sourceOfMmd(standardMmdRig()) };
    if (boundShare(rig, motion, motion.bones.filter(moves)) >= 0.5) {
      return { isForeign: false, problem: noIk(rig, motion) };
    }
  }
  if (rig.bones.some(({ name }) => name === "センター" || name === "上半身")) return { isForeign: false };
  const standard = standardMmdRig(), names = new Set(standard.bones.map(({ name }) => name));
  const tracks = motion.bones.filter(({ name }) => names.has(name));
  if (!tracks.some(moves)) return { isForeign: true };
  if (boundShare(rig, motion, tracks) >= 0.5) return { isForeign: false };
  const roles = humanoidOf(rig).bones, problem = notHumanoid(motion, `the model "${rig.name}"`, roles);
  if (!problem) return { isForeign: true, source: sourceOfMmd(standard) };
  const bindsAny = boundShare(rig, motion, motion.bones) > 0, hasLimbs = Object.keys(roles).length >= 4;
  return { isForeign: true, ...!bindsAny && { problem, isRefused: hasLimbs } };
}

/**
 * A VRM or a glTF that was converted from MMD keeps the names, but not the unit or the leg IK that a VMD's steps need.
 * A VMD that was baked on that very rig needs neither.
 */
function isMmdInNameOnly(rig: Rig, { bones, modelName }: Motion): boolean {
  if (rig.metresPerUnit === MMD_METRES_PER_UNIT || rig.ikChains.length > 0) return false;
  const takesSteps = bones.some(({ name, nameBytes, translation }) =>
    nameBytes && /^(センター|[左右]足ＩＫ)$/.test(name) && translation && leavesRest(translation, [0, 0, 0])
  );
  const isBaked = bones.length === rig.bones.length && rig.name.startsWith(modelName.replace(/\ufffd$/, ""));
  return takesSteps && !isBaked && missingRoles(humanoidOf(rig).bones).length === 0;
}

function noIk(rig: Rig, { name }: Motion): string {
  return `${
    name || "the motion"
  } binds by name to the model "${rig.name}", which has no leg IK and may sink or slide. ` +
    `To retarget it, give a bone map, such as { "head": "頭" }`;
}

const sourceOfMmd = oncePer((rig: Rig): HumanoidRig => ({ rig, roles: humanoidOf(rig).bones }));

export function moves({ translation, rotation }: BoneTracks): boolean {
  return [translation, rotation].some((track) => track && leavesRest(track, [0, 0, 0]));
}

function boundShare(rig: Rig, motion: Motion, tracks: readonly BoneTracks[]): number {
  return bindMotion(rig, { ...motion, bones: tracks }).bones.filter((bone) => bone >= 0).length / tracks.length;
}

function notHumanoid({ name }: Motion, what: string, roles: HumanoidBones): string | undefined {
  const missing = missingRoles(roles);
  if (missing.length === 0) return undefined;
  return `${
    name || "the motion"
  } does not bind by name and cannot be retargeted: ${what} is not a humanoid, as it has ` +
    `no bone for ${missing.join(", ")}. If it has such bones, name them in a bone map`;
}

/** Whether two rigs are the same skeleton, from the roots to the ends of the limbs. */
function restsAlike(source: HumanoidRig, target: HumanoidRig): boolean {
  const [ours, theirs] = [source.rig.bones, target.rig.bones];
  return REQUIRED_ROLES.every((role) => {
    const [one, other] = [source.roles[role]!, target.roles[role]!];
    const [a, b] = [restTransform(ours, one), restTransform(theirs, other)],
      [here, there] = [ours[one].position, theirs[other].position];
    return ours[one].name === theirs[other].name && Math.abs(vec4.dot(a.rotation, b.rotation)) > 1 - 1e-6 &&
      vec3.distance(a.translation, b.translation) <= 1e-3 * vec3.length(a.translation) &&
      vec3.distance(here, there) <= 1e-3 * vec3.length(here);
  });
}
