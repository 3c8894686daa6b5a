import { radians, vec3 } from "../math.ts";
import { oncePer } from "../memo.ts";
import type { Rig } from "../model.ts";
import type { Bone } from "../skeleton.ts";
import { findExpressions } from "./expressions.ts";
import type { ExpressionName } from "./expressions.ts";
import { rolesByMmdName } from "./mmd_names.ts";
import { missingRoles } from "./roles.ts";
import type { HumanoidBones, HumanoidRole } from "./roles.ts";
import { rolesByName } from "./roles_by_name.ts";
import { rolesByShape } from "./roles_by_shape.ts";

/** What a rig's bones and morphs are to a human figure. It lacks whatever the rig does, so a prop's is empty. */
export interface Humanoid {
  /** The index of the bone that has each role, such as `head` or `leftUpperArm`. */
  readonly bones: Readonly<HumanoidBones>;
  /** The indices of the morphs that together make each expression, such as `aa` or `blink`. */
  readonly expressions: Readonly<Partial<Record<ExpressionName, readonly number[]>>>;
}

/** A rig as a humanoid: by the table that it comes with, or else by its names, or else by its skeleton's shape. */
export const humanoidOf: (rig: Pick<Rig, "bones" | "morphs" | "roles">) => Humanoid = oncePer((rig) => ({
  bones: rig.roles ?? withoutForelegs(guessRoles(rig.bones), rig.bones),
  expressions: findExpressions(rig.morphs),
}));

/** The first guess that gives a whole figure, or else the one that comes nearest. */
export const guessRoles: (bones: readonly Bone[]) => HumanoidBones = oncePer((bones) => {
  let best: HumanoidBones = {};
  for (const guess of [rolesByMmdName, rolesByName, rolesByShape]) {
    const roles = guess(bones);
    if (missingRoles(roles).length < missingRoles(best).length) best = roles;
    if (missingRoles(best).length === 0) break;
  }
  return best;
});

/** Animals' rigs borrow the names of arms. Their backs lie across their legs, and do not go on from them. */
function withoutForelegs(roles: HumanoidBones, bones: readonly Bone[]): HumanoidBones {
  if (missingRoles(roles).length > 0) return roles;
  const span = (from: HumanoidRole, to: HumanoidRole): Float32Array =>
    vec3.subtract(bones[roles[to]!].position, bones[roles[from]!].position);
  const back = vec3.add(span("leftUpperLeg", "leftUpperArm"), span("rightUpperLeg", "rightUpperArm"));
  const isAcross = vec3.angle(back, span("leftFoot", "leftUpperLeg")) > radians(65);
  if (!isAcross || Math.abs(back[1]) >= 0.5 * vec3.length(back)) return roles;
  return Object.fromEntries(Object.entries(roles).filter(([role]) => !/Shoulder|Arm|Hand/.test(role)));
}
