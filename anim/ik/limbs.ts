// What a program's IK needs to know about a rig's anatomy.
import { OdoriError } from "../../core/errors.ts";
import { mat4, vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import { oncePer } from "../../core/memo.ts";
import type { Rig } from "../../core/model.ts";
import { findBone } from "../../core/names.ts";
import { restMatrices } from "../../core/skeleton.ts";
import type { Bone } from "../../core/skeleton.ts";
import type { BendOptions } from "../controls.ts";
import { Vector } from "../math/vector.ts";
import { isWithin, skeletonOf } from "../skeleton.ts";

const restMatricesOf = oncePer((rig: Rig) => restMatrices(rig.bones));

/** The joints above `tip`, from its side: those that are named, or that many ancestors that are not twist bones. */
export function findJoints(rig: Rig, tip: number, links: BendOptions["links"]): number[] {
  if (typeof links === "number") return nearestJoints(rig, tip, links);
  const joints = links.map((link) => findBone(rig, typeof link === "string" ? link : link.bone));
  joints.forEach((joint, index) => {
    const below = index === 0 ? tip : joints[index - 1];
    if (joint !== below && isWithin(skeletonOf(rig), below, joint)) return;
    const [upper, lower] = [joint, below].map((bone) => rig.bones[bone].name);
    throw new OdoriError("usage", `"${upper}" is not above "${lower}": list a chain's joints from its tip upwards`);
  });
  return joints;
}

function nearestJoints({ bones }: Rig, tip: number, count: number): number[] {
  const joints: number[] = [];
  for (let bone = bones[tip].parent; bone >= 0 && joints.length < count; bone = bones[bone].parent) {
    if (!isTwistBone(bones[bone])) joints.push(bone);
  }
  if (joints.length === count) return joints;
  throw new OdoriError("usage", `IK needs ${count} joints above "${bones[tip].name}", but it has ${joints.length}`);
}

function isTwistBone({ name, fixedAxis }: Bone): boolean {
  return fixedAxis !== undefined || /捩|twist/i.test(name);
}

/** The way that a joint's name says it points when bent, in its own axes: knees forwards, elbows back, others zero. */
export function naturalSide(rig: Rig, joint: number): Vector {
  const { name } = rig.bones[joint];
  const isKnee = /ひざ|膝|knee|shin|calf|lower.?leg|(left|right)leg$/i.test(name);
  const isElbow = /ひじ|肘|elbow|fore.?arm|lower.?arm/i.test(name);
  return inBoneAxes(rig, joint, [0, 0, isKnee ? 1 : isElbow ? -1 : 0]);
}

/** A direction in model space at rest, as a unit vector in the axes that the bone's local rotation turns. */
export function inBoneAxes(rig: Rig, bone: number, direction: Vec3): Vector {
  const unscaled = vec3.transformMat4Upper3x3(direction, mat4.inverse(restMatricesOf(rig)[bone]));
  const scaled = vec3.multiply(unscaled, rig.bones[bone].rest?.scale ?? [1, 1, 1]);
  return scaled.every(Number.isFinite) ? Vector.of(scaled).normalize() : new Vector();
}
